use std::fs;
use std::process::{Child, Command, Stdio};

use support::{Bundle, RATE, Run, c_program, host};
use tempfile::TempDir;

/// A program that runs until this is dropped.
struct Background(Child);

impl Background {
    fn start(command: &mut Command) -> Self {
        Self(
            command
                .stdin(Stdio::null())
                .stdout(Stdio::null())
                .stderr(Stdio::null())
                .spawn()
                .unwrap(),
        )
    }
}

impl Drop for Background {
    fn drop(&mut self) {
        // `timeout` passes a plain termination on to its program, but cannot pass on a kill.
        let _ = Command::new("kill").arg(self.0.id().to_string()).status();
        let _ = self.0.wait();
    }
}

#[test]
fn in_jalv_a_note_starts_on_its_frame_and_at_its_pitch() {
    let bundle = Bundle::example("synth");
    let client = c_program("tests/tests/events/jack_note.c", &["jack"]);
    let home = TempDir::new().unwrap();
    let on_jack = |program: &str| {
        let mut command = host(program, bundle.lv2_path(), home.path());
        command.env(
            "JACK_DEFAULT_SERVER",
            format!("lv2-sdk-synth-{}", std::process::id()),
        );
        command.envs([
            ("JACK_NO_AUDIO_RESERVATION", "1"),
            ("JACK_NO_START_SERVER", "1"),
        ]);
        command
    };
    // A synchronous server with a long timeout waits for its clients on a busy machine.
    let server = "--no-realtime --sync --timeout 5000 -d dummy -r 48000 -p 1024".split(' ');
    let _jack = Background::start(on_jack("jackd").args(server));
    on_jack("jack_wait")
        .args(["--wait", "--timeout", "30"])
        .succeeds();
    let _jalv =
        Background::start(on_jack("jalv").args(["-i", "-x", "-n", "synth", "urn:lv2-sdk:synth"]));
    on_jack(client.to_str().unwrap())
        .args(["synth:notes", "synth:out", "note.raw"])
        .succeeds();

    let bytes = fs::read(home.path().join("note.raw")).unwrap();
    let audio: Vec<_> = bytes
        .as_chunks()
        .0
        .iter()
        .copied()
        .map(f32::from_ne_bytes)
        .collect();
    assert_eq!(audio.iter().position(|&sample| sample != 0.0), Some(100));

    let rises: Vec<_> = (1000..audio.len())
        .filter(|&at| audio[at - 1] < 0.0 && audio[at] >= 0.0)
        .collect();
    let rises: Vec<_> = rises
        .into_iter()
        .filter(|&at| audio[at] - audio[at - 1] > 0.02)
        .collect();
    let period = (rises[rises.len() - 1] - rises[0]) as f64 / (rises.len() - 1) as f64;
    let hertz = f64::from(RATE) / period;
    assert!((hertz - 440.0).abs() < 0.1, "{hertz} Hz");
}
