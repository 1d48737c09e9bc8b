use super::*;

#[test]
fn a_note_is_named_after_its_pad_or_its_own_sample() {
    let (folder, mut drums) = (Folder::new(), Instance::new::<Drums>());
    let names_snare = |drums: &mut Instance, name: &str| {
        let line = format!(r#"<Note Number="{SNARE}" Name="{name}"/>"#);
        drums.midnam().contains(&line)
    };
    drums.set_worker(WorkerMode::Immediate);
    assert!(names_snare(&mut drums, "Snare"));
    write_wav(&folder.path("Bell & Pipe.wav"), 48_000, 1, [1000; 8]);
    for (file, name) in [
        (folder.path("Bell & Pipe.wav"), "Bell &amp; Pipe"),
        (PathBuf::new(), "Snare"),
    ] {
        drums.set_property("pads[2].sample", 0, file);
        assert!(names_snare(drums.run(64).run(64).run(64), name), "{name}");
    }
}
