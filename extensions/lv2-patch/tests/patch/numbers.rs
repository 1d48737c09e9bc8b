//! What a numeric property shares with a control.

use lv2_sdk::patch::SmoothedProperty;
use lv2_sdk::prelude::*;
use lv2_test::Instance;

#[derive(Plugin)]
#[plugin(uri = "urn:test:numbers", presets = [preset!("First", Numbers { hertz[1]: 2000.0 }).initial()])]
struct Numbers {
    #[property(range = 20.0..=20_000.0, default = 200.0, logarithmic)]
    hertz: [Property<f64>; 2],
    #[property(range = 0.0..=1.0, smoothing_ms = 4.0 / 48.0)]
    level: SmoothedProperty,
    #[property]
    swap: Property<bool>,
    #[port]
    levels: CvOut,
    #[port]
    position: ControlOut<f32>,
    #[port]
    default: ControlOut<f32>,
}

impl Process for Numbers {
    fn run(&mut self, io: Io<Self>) {
        io.levels.fill_with(|| self.level.next());
        self.position.set(3.0 * self.hertz[1].normalized());
        self.default.set(self.hertz[1].default_value() as f32);
        if self.swap.get() {
            self.hertz.swap(0, 1);
            self.swap.set(false);
        }
    }
}

#[test]
fn each_element_has_its_own_default_even_after_a_swap() {
    let mut plugin = Instance::new::<Numbers>();
    let shown = |plugin: &mut Instance| ["position", "default"].map(|it| plugin.run(1).get(it));
    assert_eq!(shown(&mut plugin), [2.0, 2000.0]);
    plugin.set_property("swap", 0, true).run(1);
    assert_eq!(shown(&mut plugin), [1.0, 2000.0]);
}

#[test]
fn a_glide_starts_at_the_frame_of_its_message_but_not_at_a_restart() {
    let mut plugin = Instance::new::<Numbers>();
    plugin.set_property("level", 2, 1.0f32);
    assert_eq!(
        plugin.run(7).read("levels"),
        [0.0, 0.0, 0.25, 0.5, 0.75, 1.0, 1.0]
    );
    let loud = plugin.save();
    assert_eq!(
        plugin
            .set_property("level", 0, 0.0f32)
            .run(2)
            .read("levels"),
        [0.75, 0.5]
    );
    assert_eq!(plugin.restart().run(1).read("levels"), [0.0]);
    let mut reopened = Instance::new::<Numbers>();
    assert_eq!(reopened.restore(&loud).run(1).read("levels"), [1.0]);
}

#[test]
fn a_glide_fills_slices_with_its_values_or_their_gains() {
    #[derive(Plugin)]
    #[plugin(uri = "urn:test:slices")]
    struct Slices {
        #[property(range = -80.0..=0.0, default = 0.0, smoothing_ms = 4.0 / 48.0)]
        level: SmoothedProperty,
        #[port]
        levels: CvOut,
    }

    impl Process for Slices {
        fn run(&mut self, io: Io<Self>) {
            let (values, gains) = io.levels.split_at_mut(2);
            self.level.fill(values);
            self.level.fill_gain(gains);
        }
    }

    let mut plugin = Instance::new::<Slices>();
    plugin.run(2).set_property("level", 0, -80.0f32);
    let levels = plugin.run(4).read("levels");
    assert_eq!(levels[..2], [-20.0, -40.0]);
    assert!((levels[2] - 1e-3).abs() < 1e-9 && levels[3] == db_to_gain(-80.0));
}
