//! What an editor leaves behind, however it is closed.

use std::fs;

use support::{Background, Desktop, Jack, eventually};

use crate::SYNTH;
use crate::session::Session;
use crate::windows::{DIAL, VOLUME, start};

fn open_and_close(desktop: &Desktop, host: &mut Session) {
    desktop.settled(host.ask("embed 0"), VOLUME);
    host.ask("cleanup 0");
    host.ask("destroy 0");
}

#[test]
fn an_opening_leaks_less_than_100_kb() {
    let (desktop, mut host) = start();
    let mut heap_after = |openings| {
        (0..openings).for_each(|_| open_and_close(&desktop, &mut host));
        host.ask("heap")
    };
    let (before, after) = (heap_after(2), heap_after(4));
    // baseview 0.4.2 never frees the keymap that it gets from libxkbcommon, and hides its pointer.
    // That is most of the 75 KB that remain.
    let each = (after - before) / 4;
    assert!(each < 100_000, "{each} bytes");
    host.finish();
}

#[test]
fn the_hosts_opengl_context_stays_current() {
    let (desktop, mut host) = start();
    assert_eq!(host.ask("context"), 1);
    open_and_close(&desktop, &mut host);
    assert_eq!(host.ask("context"), 1);
    host.finish();
}

/// Otherwise the editor's thread would use the OpenGL driver while the driver's exit handlers free it.
#[test]
fn an_editor_that_is_open_at_exit_closes_before_any_exit_handler_runs() {
    let (desktop, mut host) = start();
    desktop.settled(host.ask("embed 0"), VOLUME);
    host.ask("set 0 2 -1");
    assert_eq!(host.ask("windows 0"), 1);
    assert_eq!(host.ask("exit"), 0);
    host.finish();
}

#[test]
fn jalv_survives_alt_f4_when_the_key_and_the_closing_come_together() {
    let (bundle, desktop, jack) = (&*SYNTH, Desktop::start(), Jack::start("alt-f4"));
    let program = |name| desktop.program(name, bundle.lv2_path());
    let _manager = Background::start(&mut program("openbox"));
    let log = desktop.home().join("log");
    let mut jalv = jack.client(program("jalv.gtk3"));
    let jalv = Background::logged(jalv.arg("urn:lv2-sdk:synth"), &log);
    let [frame, editor] = eventually("jalv opens the editor", || {
        desktop.find_all("Synth").try_into().ok()
    });
    desktop.settled(editor, VOLUME);
    desktop.xdotool(&format!("windowactivate --sync {frame}"));

    // This is what a busy machine does now and then.
    jalv.signal("STOP");
    desktop.xdotool("key alt+F4 sleep 0.5");
    jalv.signal("CONT");
    let said = eventually("jalv ends", || {
        let said = fs::read_to_string(&log).unwrap();
        (said.contains("Exiting") || said.contains("BadWindow")).then_some(said)
    });
    assert!(!said.contains("BadWindow"), "{said}");
}

#[test]
fn a_gesture_of_the_wheel_ends_when_the_user_closes_the_window() {
    let (desktop, mut host) = start();
    host.ask("open 0 1");
    host.ask("show 0");
    let window = desktop.find("Synth").unwrap();
    desktop.settled(window, VOLUME);
    let [x, y] = DIAL;
    desktop.xdotool(&format!(
        "mousemove --window {window} {x} {y} sleep 0.5 click 4"
    ));
    let heard = host.hear("touch 0 2 1");
    host.ask(&format!("delete 0 {} {}", window >> 16, window & 0xFFFF));
    // On a busy machine the gesture may have ended by itself.
    if !heard.contains(&"touch 0 2 0".into()) {
        host.hear("touch 0 2 0");
    }
    host.ask("cleanup 0");
    host.finish();
}
