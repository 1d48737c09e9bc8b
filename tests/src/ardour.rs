//! Ardour, with no display and no sound card.

use std::fs;
use std::path::Path;

use tempfile::TempDir;

use crate::hosts::Insert;
use crate::{Audio, RATE, Run, host};

/// Two exports of one recording of a 440 Hz tone.
pub struct Exports {
    /// Before the plugin was put on the track.
    pub dry: Audio,
    /// With the plugin, as Ardour restored it from the saved session.
    pub wet: Audio,
}

impl Insert<'_> {
    /// Records a mono track, inserts the plugin, saves the session, and exports it from disk.
    pub fn ardour(&self) -> Exports {
        let home = TempDir::new().unwrap();
        let home = home.path();
        fs::write(home.join("insert.lua"), include_str!("ardour.lua")).unwrap();
        let session = home.join("session");
        self.host("ardour7-lua", home)
            // Without the dashes, a negative value would be taken for an option.
            .args(["--", "insert.lua"])
            .arg(&session)
            .args([&RATE.to_string(), self.uri])
            .args(self.controls.iter().map(|(_, value)| value.to_string()))
            .succeeds()
            .says(&["both snapshots are saved"]);

        let export = |snapshot| ardour_export(self.bundle.lv2_path(), home, &session, snapshot);
        Exports {
            dry: export("dry"),
            wet: export("wet"),
        }
    }
}

/// Exports a snapshot of the session in a folder.
///
/// Ardour 7.3's exporter now and then aborts or hangs as it frees its channels, with no plugin loaded
/// too. So a failed export is tried again; a fault of ours would come every time.
#[track_caller]
pub fn ardour_export(lv2_path: &Path, home: &Path, session: &Path, snapshot: &str) -> Audio {
    let mut failures = Vec::new();
    for _ in 0..8 {
        let folder = TempDir::new().unwrap();
        let file = folder.path().join("export.wav");
        let output = host("timeout", lv2_path, home)
            .args(["--signal=KILL", "40", "ardour7-export"])
            .args(["-b", "float", "-s", &RATE.to_string(), "-o"])
            .args([&file, session])
            .arg(snapshot)
            .output()
            .unwrap();
        if output.status.success() {
            return Audio::read(&file);
        }
        failures.push(output);
    }
    panic!("every export failed: {failures:#?}");
}
