//! Ardour, with no display and no sound card.

use std::fs;

use tempfile::TempDir;

use crate::hosts::Insert;
use crate::{Audio, RATE, Run};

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

        let export = |snapshot: &str| {
            let file = home.join(snapshot).with_extension("wav");
            self.host("ardour7-export", home)
                .args(["-b", "float", "-s", &RATE.to_string(), "-o"])
                .args([&file, &session])
                .arg(snapshot)
                .succeeds();
            Audio::read(&file)
        };
        Exports {
            dry: export("dry"),
            wet: export("wet"),
        }
    }
}
