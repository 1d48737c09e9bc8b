use lv2_sdk::prelude::*;
use lv2_test::{Instance, TestHost};

#[derive(Plugin)]
#[plugin(uri = "urn:test:organ", programs, presets = [
    preset!("Init", Organ {}),
    preset!("Jazz", Organ { drive: 0.75, bars[1]: 8, speed: 6.0, mode: "rotor" }).bank("Live"),
    preset!("Hotter", Organ { drive: 1.0 }).partial(),
])]
struct Organ {
    #[port(range = 0.0..=1.0, default = 0.25)]
    drive: Control<f32>,
    #[port(range = 0..=8, default = 4)]
    bars: [Option<Control<i32>>; 2],
    #[port(range = 400.0..=480.0, default = 440.0, kept_by_presets)]
    tuning: Control<f32>,
    #[port]
    enabled: Enabled,
    #[property(range = 0.0..=10.0, default = 1.0)]
    speed: Property<f32>,
    #[property(default = "plain")]
    mode: Property<String>,
    /// The drive plus the speed, as `run` sees them.
    #[port]
    sum: ControlOut<f32>,
}

impl Process for Organ {
    fn run(&mut self, _: Io<Self>) {
        self.sum.set(self.drive.get() + self.speed.get());
    }
}

/// An instance that is off its defaults in every way.
fn edited() -> Instance {
    let mut organ = Instance::new::<Organ>();
    organ
        .set("drive", 0.5)
        .set("bars[0]", 1)
        .set("tuning", 432.0)
        .set("enabled", false);
    organ
        .set_property("speed", 0, 3.0f32)
        .set_property("mode", 0, "mine")
        .run(16);
    organ
}

fn controls(organ: &mut Instance) -> Vec<f32> {
    organ.__host().ports()[..5]
        .iter()
        .map(|it| it.floats[0])
        .collect()
}

#[test]
fn a_program_is_the_preset_of_its_index() {
    for (index, label) in (0..).zip(["Init", "Jazz", "Hotter"]) {
        let (mut by_program, mut by_preset) = (edited(), edited());
        let listed = by_program.__host().extensions().program(index).unwrap();
        assert_eq!(
            (listed.bank, listed.program, listed.name.unwrap()),
            (0, index, label.into())
        );
        // The host reads the controls back before it runs the plugin again.
        assert_eq!(
            controls(by_program.select_program(0, index)),
            controls(by_preset.load_preset(label))
        );
        assert_eq!(by_program.run(16).get("sum"), by_preset.run(16).get("sum"));
        assert_eq!(by_program.save(), by_preset.save());
    }
    assert!(edited().__host().extensions().program(3).is_none());
}

#[test]
fn the_host_hears_of_what_has_changed() {
    let mut organ = edited();
    organ.select_program(0, 1).run(16);
    assert_eq!(controls(&mut organ), [0.75, 4.0, 8.0, 432.0, 0.0]);
    assert_eq!(organ.__host().changed_controls(), [0, 1, 2]);
    assert_eq!(organ.notified("speed"), Some(6.0f32));
    assert_eq!(
        organ
            .select_program(0, 1)
            .run(16)
            .__host()
            .changed_controls(),
        [0usize; 0]
    );
}

#[test]
fn it_needs_no_change_requests_and_no_connection() {
    let host = TestHost::new()
        .without_feature("http://kx.studio/ns/lv2ext/control-input-port-change-request");
    let mut organ = host.instantiate::<Organ>().unwrap();
    organ
        .run(16)
        .set_connected("bars[1]", false)
        .select_program(0, 1);
    assert_eq!(organ.run(16).get("sum"), 6.75);
    assert_eq!(controls(&mut organ)[2], 4.0);
}

#[test]
fn an_unknown_program_changes_nothing() {
    let mut organ = edited();
    for (bank, program) in [(0, 3), (1, 0), (1 << 25, 1), (u32::MAX, 129), (0, u32::MAX)] {
        organ.__host().extensions().select_program(bank, program);
        assert_eq!(organ.run(16).get("sum"), 3.5);
    }
}

/// Carla selects a program and then restores a project, with no `run` between.
#[test]
fn the_later_of_a_program_and_a_restore_wins() {
    let project = edited().save();
    let mut organ = Instance::new::<Organ>();
    organ
        .select_program(0, 1)
        .set("drive", 0.5)
        .restore(&project);
    assert_eq!(organ.run(16).run(16).get("sum"), 3.5);
    organ.restore(&project);
    assert_eq!(organ.select_program(0, 1).run(16).get("sum"), 6.75);
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:many", programs, presets = MANY)]
struct Many {
    #[port(range = 0..=1)]
    is_last: Control<i32>,
}

const MANY: &[Preset] = &{
    const LABELS: &str = match str::from_utf8(&[b'x'; 130]) {
        Ok(text) => text,
        Err(_) => unreachable!(),
    };
    let mut presets = [preset!("Any", Many {}); 130];
    presets[129] = preset!("Last", Many { is_last: 1 });
    let mut index = 0;
    while index < presets.len() {
        presets[index] = presets[index].bank(LABELS.split_at(index).1);
        index += 1;
    }
    presets
};

impl Process for Many {
    fn run(&mut self, _: Io<Self>) {}
}

#[test]
fn a_bank_has_128_programs() {
    let mut many = Instance::new::<Many>();
    let last = many.__host().extensions().program(129).unwrap();
    assert_eq!((last.bank, last.program), (1, 1));
    many.__host().extensions().select_program(0, 129);
    assert_eq!(many.__host().ports()[0].floats, [0.0]);
    assert_eq!(many.select_program(1, 1).__host().ports()[0].floats, [1.0]);
}

#[test]
fn a_partial_program_adds_to_a_whole_one_that_no_run_has_seen() {
    let mut organ = edited();
    organ.select_program(0, 1).select_program(0, 2);
    assert_eq!(organ.run(16).get("sum"), 7.0);
}

struct Present;

impl Load for Present {
    fn load(_: &std::path::Path, _: &Host) -> Result<Self, Error> {
        Ok(Self)
    }
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:cabinet", programs, presets = [
    preset!("Off", Cabinet {}),
    preset!("On", Cabinet { file: "Cargo.toml" }),
])]
struct Cabinet {
    #[property]
    file: File<Present>,
    #[port]
    is_loaded: ControlOut<bool>,
}

impl Process for Cabinet {
    fn run(&mut self, _: Io<Self>) {
        self.is_loaded.set(self.file.get().is_some());
    }
}

#[test]
fn a_program_loads_its_file() {
    let mut cabinet = Instance::new::<Cabinet>();
    for program in [1, 0] {
        cabinet.select_program(0, program).run(8).finish_work();
        assert_eq!(cabinet.run(8).get("is_loaded"), program as f32);
    }
}
