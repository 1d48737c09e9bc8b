use std::fs;

use support::{Bundle, Run, ardour_export, host};
use tempfile::TempDir;

/// The range to export: 37.75 quarter notes, in Ardour's ticks. Its Lua has no call that makes one.
const RANGE: &str = r#"<Locations><Location id="9999" name="session" start="b0" end="b72480"
    flags="IsSessionRange" locked="0" timestamp="0" cue="0"/></Locations>"#;

#[test]
fn metro_lands_on_ardours_beats_through_changes_of_tempo_and_meter() {
    let bundle = Bundle::example("metro");
    let home = TempDir::new().unwrap();
    let (home, song) = (home.path(), home.path().join("song"));
    fs::write(home.join("tempo_map.lua"), include_str!("tempo_map.lua")).unwrap();
    let mut lua = host("ardour7-lua", bundle.lv2_path(), home);
    let printed = lua
        .arg("tempo_map.lua")
        .arg(&song)
        .arg("urn:lv2-sdk:metro")
        .succeeds()
        .stdout;
    let beats = printed
        .lines()
        .filter_map(|line| line.strip_prefix("beat "));
    let beats: Vec<usize> = beats.map(|sample| sample.parse().unwrap()).collect();
    assert_eq!(beats.len(), 46, "{printed}");

    let session = fs::read_to_string(song.join("song.ardour")).unwrap();
    fs::write(
        song.join("song.ardour"),
        session.replace("<Locations/>", RANGE),
    )
    .unwrap();
    let audio = &ardour_export(bundle.lv2_path(), home, &song, "song").channels[0];
    let after_silence = |frame: usize| {
        audio[frame.saturating_sub(100)..frame]
            .iter()
            .all(|&it| it == 0.0)
    };
    let clicks: Vec<_> = (0..audio.len())
        .filter(|&frame| audio[frame] != 0.0 && after_silence(frame))
        .collect();
    assert_eq!(clicks, beats);

    // Ten frames in, only the higher click has swung below zero.
    let bars: Vec<_> = (0..beats.len())
        .filter(|&beat| audio[clicks[beat] + 10] < 0.0)
        .collect();
    assert_eq!(bars, [0, 6, 12, 16, 20, 24, 27, 30, 32, 34, 40]);
}
