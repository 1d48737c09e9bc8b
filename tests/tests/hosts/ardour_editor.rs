//! An editor shares the keyboard with Ardour, records automation, and rests while it is minimised.

use support::{Desktop, Run, Scratch, eventually};

use crate::ardour::{SESSION, open, saved_control, write_session};
use crate::home::Home;

/// The dials of `watched.rs`, and the first one's value.
const TYPED: [u32; 2] = [48, 61];
const WHEELED: [u32; 2] = [48, 161];
const KEYED: [u32; 2] = [48, 261];
const VALUE: [u32; 2] = [48, 99];

/// The saved session before a port's automation list, and the list with all that follows.
fn split_at_automation(home: &Home, port: u32) -> (String, String) {
    let mut session = home.text(SESSION);
    let start = session.find(&format!("automation-id=\"parameter-{port}\""));
    let rest = session.split_off(start.unwrap());
    (session, rest)
}

fn highest_automation(home: &Home, port: u32) -> f32 {
    let (_, rest) = split_at_automation(home, port);
    let points = rest
        .lines()
        .skip(1)
        .take_while(|it| !it.contains("</events>") && !it.contains("AutomationList"));
    let values = points.map(|point| point.rsplit(' ').next().unwrap().parse().unwrap());
    values.fold(0.0, f32::max)
}

#[test]
fn an_editor_shares_the_keyboard_records_automation_and_rests_while_minimised() {
    let project = Scratch::plugin_with_ui("watched", &["patch"], include_str!("watched.rs"));
    project.lv2(&["bundle", "--profile=dev"]).succeeds();
    let home = Home::empty();
    home.install("watched", &project.bundle("watched").files());
    write_session(&home, &["urn:test:watched"]);
    for port in [1, 2] {
        let (before, rest) = split_at_automation(&home, port);
        home.write(SESSION, before + &rest.replacen("\"Off\"", "\"Touch\"", 1));
    }
    let desktop = Desktop::start();
    let _manager = home.start(&mut desktop.client(home.host("openbox")));
    let (_ardour, _, editor) = open(&home, &desktop, "Watched");
    desktop.settled(editor, [14, 14, 68, 294]);
    let frame = desktop.find("click: Watched.*").unwrap();
    desktop.xdotool(&format!("windowactivate --sync {frame}"));

    let count = |file| home.text(file).lines().count();
    let wait_for_cycles = |cycles| {
        let end = count("cycles") + cycles;
        eventually("the plugin runs", || (count("cycles") >= end).then_some(()));
    };
    let toggle_transport = |is_rolling: bool| {
        desktop.xdotool("key space");
        eventually(&format!("rolling is {is_rolling}"), || {
            (home.text("cycles").lines().last()? == is_rolling.to_string()).then_some(())
        });
    };
    let keyboard_is_editors = |expected: bool| {
        eventually(&format!("the editor has the keyboard: {expected}"), || {
            let focus = desktop.xdotool("getwindowfocus -f");
            ((focus.trim() == editor.to_string()) == expected).then_some(())
        })
    };
    let save = |typed: f32| {
        eventually(&format!("{typed} is saved"), || {
            desktop.xdotool("key ctrl+s sleep 0.5");
            saved_control(&home, "typed").filter(|it| (it - typed).abs() < 1e-3)
        })
    };

    // Ardour reports a rolling transport in the silent cycles that it runs while a session loads.
    home.write("cycles", "");

    // Ardour gets none of the keys that are typed, and then gets the keyboard back.
    desktop.click(editor, VALUE);
    keyboard_is_editors(true);
    desktop.xdotool("key 4 0 space Return");
    keyboard_is_editors(false);
    save(40.0);
    assert!(!home.text("cycles").contains("true"));
    toggle_transport(true);

    let [x, y] = WHEELED;
    desktop.xdotool(&format!(
        "mousemove --window {editor} {x} {y} sleep 0.5 click --repeat 8 --delay 100 4"
    ));
    desktop.click(editor, KEYED);
    keyboard_is_editors(true);
    desktop.xdotool("key --repeat 8 --delay 100 Up");
    wait_for_cycles(12);

    // A clicked knob takes the arrows, and leaves Ardour its other keys.
    toggle_transport(false);
    desktop.click(editor, TYPED);
    desktop.xdotool("key Up Up Up Left");
    save(42.0);
    keyboard_is_editors(true);
    // From there the user goes straight to typing, without waiting for a frame.
    desktop.xdotool(&format!(
        "mousemove --window {editor} {} {} sleep 1 click 1 key --delay 0 7 space Return",
        VALUE[0], VALUE[1]
    ));
    keyboard_is_editors(false);
    save(7.0);
    assert_eq!(home.text("cycles").lines().last(), Some("false"));
    // Each step is 1. With a gesture for each, the control would fall back after every step.
    for port in [1, 2] {
        let highest = highest_automation(&home, port);
        assert!(
            (highest - 8.0).abs() < 1e-3,
            "port {port} reached {highest}"
        );
    }

    desktop.xdotool(&format!("windowminimize --sync {frame}"));
    let frames = eventually("24 cycles pass without a frame", || {
        let frames = count("frames");
        wait_for_cycles(24);
        (count("frames") == frames).then_some(frames)
    });
    desktop.xdotool(&format!("windowactivate --sync {frame}"));
    eventually("it draws again", || {
        (count("frames") > frames + 10).then_some(())
    });
}
