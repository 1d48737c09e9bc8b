use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost};

#[derive(Choice, Debug, PartialEq)]
enum Ratio {
    #[choice(value = 0.5)]
    Half,
    #[default]
    #[choice(value = 2.0)]
    Double,
    #[choice(value = 1.0)]
    Same,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:echo")]
struct Echo {
    #[port(range = -1.0..=2.0, default = 0.5)]
    float: Control<f32>,
    #[port]
    unbounded: Control<f32>,
    #[port(range = 1..=8)]
    whole: Control<i32>,
    #[port(default = true)]
    toggle: Control<bool>,
    #[port]
    ratio: Control<Ratio>,
    #[port(range = 0.0..=0.5, default = 0.25, sample_rate)]
    cutoff: Control<f32>,
    #[port]
    spare: Option<Control<f32>>,
    #[port]
    button: Trigger,
    #[port]
    export: FreeWheeling,
    #[port]
    seen: [ControlOut<f32>; 8],
    #[port]
    changes: ControlOut<i32>,
    #[port]
    presses: ControlOut<i32>,
    #[port(range = -60.0..=6.0, default = -60.0)]
    meter: ControlOut<f32>,
    #[port]
    latency: Latency,
    #[port]
    audio: Stereo,
}

impl Process for Echo {
    fn run(&mut self, _: Io<Self>) {
        let values = [
            self.float.get(),
            self.unbounded.get(),
            self.whole.get() as f32,
            f32::from(self.toggle.get()),
            self.ratio.get().index() as f32,
            self.cutoff.get(),
            self.spare.as_ref().map_or(-1.0, Control::get),
            f32::from(self.export.get()),
        ];
        self.seen
            .iter_mut()
            .zip(values)
            .for_each(|(port, value)| port.set(value));
        self.changes
            .set(self.changes.get() + i32::from(self.float.changed()));
        self.presses
            .set(self.presses.get() + i32::from(self.button.fired()));
        self.meter.set(self.float.raw());
        self.latency.set(64);
    }
}

fn echo(port: &str, slot: usize, value: f32) -> f32 {
    Instance::new::<Echo>()
        .set(port, value)
        .run(1)
        .get(&format!("seen[{slot}]"))
}

#[test]
fn a_float_is_finite_and_in_range() {
    for (sent, seen) in [
        (1.5, 1.5),
        (9.0, 2.0),
        (f32::NEG_INFINITY, -1.0),
        (f32::NAN, 0.5),
    ] {
        assert_eq!(echo("float", 0, sent), seen);
    }
    assert_eq!(echo("unbounded", 1, f32::INFINITY), f32::MAX);
    assert_eq!(echo("unbounded", 1, f32::NAN), 0.0);
}

#[test]
fn an_integer_is_rounded() {
    for (sent, seen) in [
        (2.49, 2.0),
        (2.9999, 3.0),
        (-4.0, 1.0),
        (1e30, 8.0),
        (f32::NAN, 1.0),
    ] {
        assert_eq!(echo("whole", 2, sent), seen);
    }
}

#[test]
fn a_toggle_is_on_above_zero() {
    for (sent, seen) in [(0.01, 1.0), (0.0, 0.0), (-1.0, 0.0), (f32::NAN, 1.0)] {
        assert_eq!(echo("toggle", 3, sent), seen);
    }
    assert_eq!(echo("export", 7, 1.0), 1.0);
}

#[test]
fn a_choice_is_the_nearest_variant() {
    for (sent, seen) in [
        (0.6, Ratio::Half),
        (1.4, Ratio::Same),
        (f32::INFINITY, Ratio::Double),
        (-3.0, Ratio::Half),
        (f32::NAN, Ratio::Double),
    ] {
        assert_eq!(Ratio::from_index(echo("ratio", 4, sent) as usize), seen);
    }
}

#[test]
fn sample_rate_scales_the_bounds_and_the_default() {
    let mut plugin = TestHost::new()
        .sample_rate(8000.0)
        .instantiate::<Echo>()
        .unwrap();
    assert_eq!(plugin.set("cutoff", 1e6).run(1).get("seen[5]"), 4000.0);
    assert_eq!(plugin.set("cutoff", f32::NAN).run(1).get("seen[5]"), 2000.0);
}

#[test]
fn an_unconnected_control_has_its_default_and_an_optional_one_is_none() {
    let mut plugin = Instance::new::<Echo>();
    plugin.set("float", 2.0).set("spare", 3.0).run(1);
    assert_eq!([plugin.get("seen[0]"), plugin.get("seen[6]")], [2.0, 3.0]);
    for port in ["float", "spare", "meter"] {
        plugin.set_connected(port, false);
    }
    plugin.run(1);
    assert_eq!([plugin.get("seen[0]"), plugin.get("seen[6]")], [0.5, -1.0]);
    assert_eq!(plugin.set("spare", 4.0).run(1).get("seen[6]"), 4.0);
}

#[test]
fn changed_is_true_once_for_each_new_value_even_in_a_block_of_several_pieces() {
    let mut plugin = Instance::new::<Echo>();
    plugin.share_buffer("audio_out_left", "audio_in_right");
    assert_eq!(plugin.run(5000).run(5000).get("changes"), 1.0);
    assert_eq!(plugin.set("float", 2.0).run(5000).get("changes"), 2.0);
    assert_eq!(
        plugin.set("float", 3.0).run(1).get("changes"),
        2.0,
        "both clamp to 2"
    );
    assert_eq!(plugin.restart().run(1).get("changes"), 1.0);
}

#[test]
fn a_trigger_fires_once_where_the_host_leaves_it_set() {
    let mut plugin = Instance::new::<Echo>();
    plugin.share_buffer("audio_out_left", "audio_in_right");
    assert_eq!(plugin.run(1).get("presses"), 0.0);
    assert_eq!(
        plugin.set("button", true).run(5000).run(1).get("presses"),
        1.0
    );
    assert_eq!(
        plugin
            .set("button", false)
            .run(1)
            .set("button", true)
            .run(1)
            .get("presses"),
        2.0
    );
    assert_eq!(plugin.restart().run(1).get("presses"), 0.0);
}

#[test]
fn an_output_is_finite_and_in_range() {
    for (sent, shown) in [(-12.0, -12.0), (f32::INFINITY, 6.0), (f32::NAN, -60.0)] {
        assert_eq!(
            Instance::new::<Echo>()
                .set("float", sent)
                .run(1)
                .get("meter"),
            shown
        );
    }
}

#[test]
fn an_empty_block_updates_the_outputs() {
    assert_eq!(Instance::new::<Echo>().run(0).get("latency"), 64.0);
}
