use lv2_sdk::extend::with_host;
use lv2_sdk::midnam::{__note_names, MidiNames};
use lv2_sdk::prelude::*;
use lv2_test::Instance;

#[derive(Plugin)]
#[plugin(uri = "urn:test:kit?a&b", name = "Tom & <Jerry>")]
struct Kit {
    #[property]
    name: Property<String>,
    #[host(notes = [(0, "Lowest")], notes_from = (126, &["High", "Highest"]), controllers = [(4, "Pedal")])]
    names: MidiNames,
}

impl Process for Kit {
    fn run(&mut self, _: Io<Self>) {
        self.names.set_note(Note::clamped(60), self.name.get());
        self.names
            .set_controller(Controller::VOLUME, format_args!("{:.3}", self.name.get()));
    }
}

/// The numbers and names of the elements with this tag, as an XML parser reads them.
fn listed(kit: &mut Instance, tag: &str) -> Vec<(u8, String)> {
    let text = kit.midnam();
    let document = roxmltree::Document::parse(&text).unwrap();
    let elements = document.descendants().filter(|it| it.has_tag_name(tag));
    let read = |it: roxmltree::Node| {
        (
            it.attribute("Number").unwrap().parse().unwrap(),
            it.attribute("Name").unwrap().into(),
        )
    };
    elements.map(read).collect()
}

fn rename(kit: &mut Instance, name: &str) -> Option<String> {
    let notes = listed(kit.set_property("name", 0, name).run(16), "Note");
    notes.into_iter().find(|it| it.0 == 60).map(|it| it.1)
}

#[test]
fn the_keys_name_notes_before_the_first_run() {
    let mut kit = Instance::new::<Kit>();
    let notes = [
        (0, "Lowest".into()),
        (126, "High".into()),
        (127, "Highest".into()),
    ];
    assert_eq!(listed(&mut kit, "Note"), notes);
    assert_eq!(listed(&mut kit, "Control"), [(4, "Pedal".into())]);
    // SAFETY: the instance is live.
    let for_adapters = unsafe { with_host(kit.__host().handle(), "reading", __note_names) };
    assert_eq!(for_adapters.flatten().unwrap(), notes);
}

#[test]
fn the_host_is_told_once_of_each_change() {
    let mut kit = Instance::new::<Kit>();
    assert_eq!(kit.run(16).__host().name_updates(), 0);
    assert_eq!(rename(&mut kit, "Cowbell").unwrap(), "Cowbell");
    assert_eq!(listed(&mut kit, "Control")[1], (7, "Cow".into()));
    assert_eq!(kit.run(16).run(16).__host().name_updates(), 1);
    assert_eq!(rename(&mut kit, ""), None);
    assert_eq!(kit.__host().name_updates(), 2);
}

#[test]
fn any_name_stays_text() {
    let parts = [
        "<",
        ">",
        "&",
        "\"",
        "'",
        "]]>",
        "&amp;",
        "\"/><Note Number=\"1",
        "é",
        "🥁",
        " ",
        "\n",
        "\u{1}",
        "\u{FFFF}",
    ];
    let (mut kit, mut random) = (Instance::new::<Kit>(), fastrand::Rng::with_seed(1));
    for _ in 0..300 {
        let name: String = (0..random.usize(1..30))
            .map(|_| parts[random.usize(..parts.len())])
            .collect();
        let expected =
            name[..name.floor_char_boundary(63)].replace(['\n', '\u{1}', '\u{FFFF}'], " ");
        assert_eq!(rename(&mut kit, &name), Some(expected));
    }
}

#[test]
fn each_instance_has_its_own_model_and_states_it() {
    let mut kits = [Instance::new::<Kit>(), Instance::new::<Kit>()];
    let [first, second] = kits.each_mut().map(|kit| {
        let (text, model) = (
            kit.midnam(),
            kit.__host().extensions().midnam_model().unwrap(),
        );
        let document = roxmltree::Document::parse(&text).unwrap();
        let text_of = |tag| {
            document
                .descendants()
                .find(|it| it.has_tag_name(tag))?
                .text()
        };
        assert_eq!(text_of("Model").unwrap().as_bytes(), model);
        assert_eq!(text_of("Manufacturer"), Some("Tom & <Jerry>"));
        model
    });
    assert_ne!(first, second);
}
