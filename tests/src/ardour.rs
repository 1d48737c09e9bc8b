//! Ardour, with no display and no sound card.

use std::fs;
use std::io::{Write, stderr};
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
/// The exporter runs under gdb, so that a crash or a hang leaves a backtrace. It is started again
/// only if that shows one of Ardour's own faults.
#[track_caller]
pub fn ardour_export(lv2_path: &Path, home: &Path, session: &Path, snapshot: &str) -> Audio {
    for _ in 0..8 {
        let folder = TempDir::new().unwrap();
        let file = folder.path().join("export.wav");
        let output = host("timeout", lv2_path, home)
            .args(["--foreground", "--signal=INT", "60", "gdb", "-batch", "-nx"])
            .args(GDB_COMMANDS.iter().flat_map(|command| ["-ex", command]))
            .args(["--args", "sh", "-c", "exec ardour7-export \"$@\"", "sh"])
            .args(["-b", "float", "-s", &RATE.to_string(), "-o"])
            .args([&file, session])
            .arg(snapshot)
            .output()
            .unwrap();
        let log = String::from_utf8_lossy(&output.stdout);
        if log.contains("exited normally]") {
            return Audio::read(&file);
        }
        let Some(fault) = ardours_own_fault(&log) else {
            let errors = String::from_utf8_lossy(&output.stderr);
            panic!("the export failed:\n{log}{errors}");
        };
        // Not `eprintln!`, whose output is hidden when a test passes.
        let note = format!("Ardour {fault}; exporting {session:?} again\n");
        stderr().write_all(note.as_bytes()).unwrap();
    }
    panic!("Ardour failed in every export");
}

/// Symbols are read only once the program has stopped, which saves seconds.
const GDB_COMMANDS: [&str; 6] = [
    "set debuginfod enabled off",
    "set disable-randomization off",
    "set auto-solib-add off",
    "run",
    "sharedlibrary",
    "thread apply all backtrace",
];

/// Names the fault in gdb's log, if Ardour 7.3 has it on a busy machine with no plugin loaded too.
fn ardours_own_fault(log: &str) -> Option<&'static str> {
    let has_thread = |calls: &[&str]| {
        let mut threads = log.split("\n\nThread ");
        threads.any(|thread| calls.iter().all(|call| thread.contains(call)))
    };
    let mut frames = log.lines().filter(|line| line.starts_with('#'));
    if frames.any(|frame| frame.contains(".lv2/") || frame.contains("LV2Plugin::")) {
        return None;
    }
    // It waits for its disk thread while it holds a lock that this thread needs.
    if log.contains("signal SIGINT")
        && has_thread(&["Butler::wait_until_finished", "Session::start_audio_export"])
        && has_thread(&["Session::butler_transport_work"])
    {
        return Some("deadlocked before the export began");
    }
    (log.contains("signal SIGABRT") && has_thread(&["abort", "~PortExportChannel"]))
        .then_some("aborted as it freed its export channels")
}

#[cfg(test)]
mod tests {
    use super::ardours_own_fault;

    const DEADLOCK: &str = "Thread 1 received signal SIGINT, Interrupt.

Thread 10:
#2  ARDOUR::Session::butler_transport_work(bool) () from libardour.so.3

Thread 1:
#2  ARDOUR::Butler::wait_until_finished() () from libardour.so.3
#3  ARDOUR::Session::start_audio_export(long, bool, bool) () from libardour.so.3
";

    const ABORT: &str = "Thread 8 received signal SIGABRT, Aborted.

Thread 8:
#2  abort () from libc.so.6
#6  ARDOUR::PortExportChannel::~PortExportChannel() () from libardour.so.3
";

    #[test]
    fn only_ardours_own_faults_are_tried_again() {
        for log in [DEADLOCK, ABORT] {
            assert!(ardours_own_fault(log).is_some());
            let in_plugin = format!("{log}\nThread 9:\n#0  ?? () from amp.lv2/amp.so\n");
            let segfault = log.replace("signal SIG", "signal SIGSEGV ");
            let elsewhere = log.replace("Export", "").replace("_export", "");
            for log in [in_plugin, segfault, elsewhere] {
                assert_eq!(ardours_own_fault(&log), None, "{log}");
            }
        }
    }
}
