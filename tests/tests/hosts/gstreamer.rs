//! GStreamer's `lv2` elements. It has no transport, connects no atom port and saves no project.

use std::os::unix::fs::symlink;
use std::path::Path;
use std::process::Command;

use support::{Audio, Run};

use crate::home::Home;

/// A home with the few elements that the tests use, since a scan of all takes long.
fn home(examples: &[&str]) -> Home {
    let home = Home::with_examples(examples);
    let mut pkg_config = Command::new("pkg-config");
    let libraries = pkg_config.args(["--variable=libdir", "lilv-0"]).succeeds();
    let plugins = Path::new(libraries.stdout.trim()).join("gstreamer-1.0");
    std::fs::create_dir(home.path("elements")).unwrap();
    for name in ["lv2", "coreelements", "audioconvert", "wavparse", "wavenc"] {
        let file = format!("libgst{name}.so");
        symlink(plugins.join(&file), home.path("elements").join(file)).unwrap();
    }
    home
}

fn gst(home: &Home, program: &str, arguments: &str) -> String {
    let mut command = home.host(program);
    command.env("GST_PLUGIN_SYSTEM_PATH", home.path("elements"));
    command.args(arguments.split(' ')).succeeds().stdout
}

#[test]
fn effects_process_audio_with_their_atom_ports_unconnected() {
    let home = home(&["amp"]);
    let input = Audio::sine(1, 10_000, 440.0, 0.8);
    input.write(&home.path("in.wav"));
    for (element, db) in [
        ("urn-lv2-sdk-amp gain=-6", -6.0),
        ("urn-test-holder", 20.0 * 0.5_f64.log10()),
    ] {
        let source = "filesrc location=in.wav ! wavparse ! audioconvert";
        let sink = "wavenc ! filesink location=out.wav";
        gst(
            &home,
            "gst-launch-1.0",
            &format!("{source} ! {element} ! {sink}"),
        );
        Audio::read(&home.path("out.wav")).assert_close(&input.amplified(db), 1e-5);
    }
}

#[test]
fn it_refuses_what_the_manual_says() {
    let home = home(&["eq", "limiter", "sequencer"]);
    let elements = gst(&home, "gst-inspect-1.0", "lv2");
    assert!(elements.contains("urn-lv2-sdk-eq"), "{elements}");
    for refused in ["limiter", "sequencer", "worker"] {
        assert!(!elements.contains(refused), "{elements}");
    }
    // Two of audio, and the sixteen controls of its bands.
    let eq = gst(&home, "gst-inspect-1.0", "urn-lv2-sdk-eq");
    assert!(eq.contains("channels: 18"), "{eq}");
}
