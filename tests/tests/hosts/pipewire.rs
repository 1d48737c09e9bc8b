//! A filter chain in a PipeWire daemon of the test's own. It has no transport, and saves nothing.

use support::eventually;

use crate::home::{CHOSEN, Home};

/// PipeWire passes `end_run` a pointer that is not the plugin's handle.
#[test]
fn workers_files_and_end_run_work_in_the_daemon() {
    let home = Home::with_examples(&["amp"]);
    let tool = |program| {
        let mut command = home.host(program);
        command.env("PIPEWIRE_RUNTIME_DIR", home.path(""));
        command.env("PIPEWIRE_REMOTE", "lv2-sdk");
        command
    };
    home.write("pipewire.conf", include_str!("pipewire.conf"));
    let _daemon = home.start(tool("pipewire").arg("-c").arg(home.path("pipewire.conf")));

    // What a session manager would do. Each step fails until the daemon has made its ports.
    let port = |direction, node: &str| {
        let ports = tool("pw-link").arg(direction).output().unwrap().stdout;
        let ports = String::from_utf8(ports).unwrap();
        let found = ports.lines().find(|port| port.starts_with(node));
        found.map(String::from)
    };
    let configured = |flag, node, direction| {
        let format = "mediaType: audio, mediaSubtype: raw, format: F32P, rate: 48000, \
                      channels: 1, position: [ MONO ]";
        let config = format!("{{ direction: {direction}, mode: dsp, format: {{ {format} }} }}");
        eventually("the chain has a port", || {
            port(flag, node).or_else(|| {
                let set = ["set-param", node, "PortConfig", &config];
                tool("pw-cli").args(set).output().unwrap();
                None
            })
        })
    };
    let input = configured("--input", "chain-in", "Input");
    let output = configured("--output", "chain-out", "Output");
    let source = eventually("the source has a port", || port("--output", "source"));
    let sink = eventually("the sink has a port", || port("--input", "sink"));
    for link in [[source, input], [output, sink]] {
        tool("pw-link").args(link).output().unwrap();
    }

    let stays_at = |what, level: f32| {
        eventually(what, || {
            let audio = home.audio();
            let mut last = audio.last_chunk::<24_000>()?.iter();
            last.all(|it| (it / level - 1.0).abs() < 1e-4).then_some(())
        });
    };
    // A quarter from `end_run`, halved by the worker, times the holder's gain, less 20 dB.
    stays_at("`end_run` and the worker are heard", 0.25 * 0.5 * 0.5 * 0.1);
    home.choose_file();
    home.expect_held(CHOSEN);
    stays_at(
        "the file is heard",
        0.25 * 0.5 * (0.012_345_678 * 0.25) * 0.1,
    );
}
