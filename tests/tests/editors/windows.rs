//! The synth's default editor in a host written in C.

use support::{Area, Desktop, eventually};

use crate::SYNTH;
use crate::session::{Session, command};

/// The knob of `volume`, which is port 2.
pub const VOLUME: Area = [24, 100, 76, 84];
pub const DIAL: [u32; 2] = [62, 136];
const VALUE: [u32; 2] = [62, 173];

pub fn start() -> (Desktop, Session) {
    let bundle = &*SYNTH;
    let desktop = Desktop::start();
    let session = Session::start(&mut command(&desktop, bundle, "synth"));
    (desktop, session)
}

#[test]
fn two_editors_are_worked_apart() {
    let (desktop, mut host) = start();
    let [first, second] = ["embed 0", "embed 1"].map(|it| host.ask(it));
    let untouched = desktop.settled(first, VOLUME);
    desktop.shows(second, VOLUME, &untouched);
    host.hear("size 1");

    desktop.drag(second, [DIAL, [DIAL[0], DIAL[1] + 50]], VOLUME);
    assert_eq!(
        host.hear("touch 1 2 0"),
        ["touch 1 2 1", "write 1 2 -30", "touch 1 2 0"]
    );
    desktop.shows(first, VOLUME, &untouched);

    // The host moves the first to where the user has put the second, and then closes that.
    host.ask("set 0 2 -30");
    desktop.changes(first, VOLUME, &untouched);
    desktop.shows(second, VOLUME, &desktop.settled(first, VOLUME));
    host.ask("cleanup 1");
    host.ask("set 0 2 -15");
    desktop.shows(first, VOLUME, &untouched);
    host.ask("cleanup 0");
    host.finish();
}

#[test]
fn a_value_is_typed_and_pasted_and_only_then_is_the_keyboard_taken() {
    let (desktop, mut host) = start();
    let editor = host.ask("embed 0");
    desktop.drag(editor, [DIAL, [DIAL[0], DIAL[1] + 50]], VOLUME);
    host.hear("touch 0 2 0");
    let has_keyboard = || desktop.xdotool("getwindowfocus -f").trim() == editor.to_string();
    assert!(!has_keyboard());

    desktop.click(editor, VALUE);
    eventually("the keyboard is taken", || has_keyboard().then_some(()));
    let selected = desktop.settled(editor, VOLUME);
    desktop.xdotool("key minus 7 comma 5 ctrl+a ctrl+x");
    desktop.changes(editor, VOLUME, &selected);
    desktop.xdotool("sleep 1 key ctrl+v 5 Return");
    assert_eq!(
        host.hear("touch 0 2 0"),
        ["touch 0 2 1", "write 0 2 -7.55", "touch 0 2 0"]
    );
    assert!(!has_keyboard());
    host.ask("cleanup 0");
    host.finish();
}

#[test]
fn it_takes_the_hosts_scale_and_size() {
    let (desktop, mut host) = start();
    let normal = host.ask("embed 0");
    let said = host.hear("size 0").remove(0);
    let [width, height] =
        [2, 3].map(|word| said.split(' ').nth(word).unwrap().parse::<u32>().unwrap());
    assert_eq!(desktop.size(normal), format!("{width}x{height}"));

    let double = host.ask("embed 1 2");
    host.hear(&format!("size 1 {} {}", 2 * width, 2 * height));
    desktop.drag(
        double,
        [DIAL.map(|it| 2 * it), [2 * DIAL[0], 2 * DIAL[1] + 100]],
        VOLUME.map(|it| 2 * it),
    );
    host.hear("write 1 2 -30");
    host.ask("set 1 2 -15");
    host.ask("scale 1 1");
    host.hear(&format!("size 1 {width} {height}"));
    let narrow = desktop.settled(normal, VOLUME);
    desktop.shows(double, VOLUME, &narrow);

    assert_eq!(host.ask("resize 0 900 300"), 0);
    assert_eq!(desktop.size(normal), "900x300");
    desktop.changes(normal, VOLUME, &narrow);
    host.ask("cleanup 0");
    host.ask("cleanup 1");
    host.finish();
}

#[test]
fn with_no_parent_it_shows_a_window_of_its_own() {
    let (desktop, mut host) = start();
    assert_eq!(host.ask("open 0 1"), 0);
    // Hosts send the ports' values before they show the window.
    host.ask("set 0 2 -20");
    desktop.xdotool("sleep 0.3");
    assert_eq!(desktop.find("Synth"), None);
    assert_eq!(host.ask("show 0"), 0);
    let window = desktop.find("Synth").unwrap();
    let untouched = desktop.settled(window, VOLUME);
    host.ask("set 0 2 -40");
    desktop.changes(window, VOLUME, &untouched);
    let moved = desktop.settled(window, VOLUME);

    host.ask(&format!("delete 0 {} {}", window >> 16, window & 0xFFFF));
    host.hear("closed 0");
    assert_eq!((host.ask("hide 0"), desktop.find("Synth")), (0, None));
    assert_eq!(host.ask("show 0"), 0);
    desktop.shows(desktop.find("Synth").unwrap(), VOLUME, &moved);
    assert_eq!((host.ask("hide 0"), desktop.find("Synth")), (0, None));
    host.ask("cleanup 0");
    host.finish();
}
