use egui::{Event, Key, Modifiers, Pos2, pos2, vec2};
use lv2_sdk::field;

use super::host::{Call, set};
use super::{Rack, User, open};
use crate::{Dropdown, FileButton, Knob, Readout, Slider, Toggle};

const DIAL: Pos2 = pos2(34.0, 47.0);
const VALUE: Pos2 = pos2(34.0, 85.0);
const BUTTON: Pos2 = pos2(20.0, 13.0);

fn gesture(symbol: &str, values: &[f32]) -> Vec<Call> {
    let touch = |is_grabbed| Call::Touch(symbol.into(), is_grabbed);
    let writes = values.iter().map(|value| set(symbol, *value));
    [touch(true)]
        .into_iter()
        .chain(writes)
        .chain([touch(false)])
        .collect()
}

fn notch(lines: f32) -> [Event; 1] {
    [Event::MouseWheel {
        unit: egui::MouseWheelUnit::Line,
        delta: vec2(0.0, lines),
        modifiers: Modifiers::NONE,
        phase: egui::TouchPhase::Move,
        source: egui::MouseWheelSource::Unknown,
    }]
}

#[test]
fn a_knob_is_dragged_within_a_gesture_and_reset_by_a_double_click() {
    let (host, plugin, _) = open();
    let mut user = User::new(|ui| drop(ui.add(Knob::new(plugin.parameter(field!(Rack.gain))))));
    user.drag(DIAL, vec2(0.0, -50.0));
    assert_eq!(host.calls(), gesture("gain", &[12.0]));
    user.drag(DIAL, vec2(0.0, 500.0));
    assert_eq!(host.calls(), gesture("gain", &[-24.0]));
    user.click(DIAL);
    assert_eq!(host.calls(), gesture("gain", &[]));
    user.click(DIAL);
    user.wait();
    assert_eq!(host.calls(), gesture("gain", &[0.0]));

    user.frame([Event::ModifiersChanged(Modifiers::SHIFT)]);
    user.drag(DIAL, vec2(0.0, -50.0));
    assert!((plugin.get(field!(Rack.gain)) - 1.2).abs() < 1e-4);
}

#[test]
fn a_drag_follows_the_curve_and_the_steps() {
    let (_host, plugin, _) = open();
    let drag = |parameter: lv2_ui::Parameter, points: f32| {
        User::new(|ui| drop(ui.add(Knob::new(parameter.clone())))).drag(DIAL, vec2(0.0, -points));
        parameter.get()
    };
    assert!(
        (drag(plugin.parameter(field!(Rack.filter.cutoff)), 200.0 / 3.0) - 10_000.0).abs() < 1.0
    );
    assert_eq!(
        drag(plugin.parameter(field!(Rack.filter.drive)), 60.0),
        0.25
    );
    assert_eq!(drag(plugin.parameter(field!(Rack.wave)), 90.0), 10.0);
    assert_eq!(drag(plugin.parameter(field!(Rack.offset)), 100.0), 0.5);
}

#[test]
fn a_slider_moves_by_its_length_the_wheel_and_the_keys() {
    let (host, plugin, _) = open();
    let mut user = User::new(|ui| drop(ui.add(Slider::new(plugin.parameter(field!(Rack.root))))));
    user.drag(pos2(20.0, 28.0), vec2(-106.0 * 12.0 / 127.0, 0.0));
    assert_eq!(host.calls(), gesture("root", &[48.0]));
    user.frame(notch(1.0));
    user.wait();
    assert_eq!(host.calls(), gesture("root", &[49.0]));
    user.press(Key::Tab);
    user.wait();
    user.press(Key::ArrowLeft);
    user.wait();
    assert_eq!(host.calls(), gesture("root", &[48.0]));
}

#[test]
fn notches_and_key_repeats_make_one_gesture_that_ends_by_itself() {
    let (host, plugin, _) = open();
    let mut user = User::new(|ui| {
        ui.add(Knob::new(plugin.parameter(field!(Rack.root))));
        ui.add(Knob::new(plugin.parameter(field!(Rack.gain))));
    });
    user.frame([Event::PointerMoved(DIAL)]);
    // The last three find the knob at its end.
    for lines in [1.0, 1.0, 70.0, 1.0, 1.0, 1.0] {
        user.frame(notch(lines));
        user.time += 0.6;
        user.frame([]);
    }
    let mut calls = host.calls();
    assert!(!calls.contains(&Call::Touch("root".into(), false)));
    while user.frame([]) {}
    calls.extend(host.calls());
    assert_eq!(calls, gesture("root", &[61.0, 62.0, 127.0]));

    // The arrows move a knob from the frame after a click, and do not go on to its neighbour.
    user.click(DIAL);
    assert_eq!(host.calls(), gesture("root", &[]));
    for _ in 0..3 {
        user.press(Key::ArrowDown);
        user.time += 0.66;
        user.frame([]);
    }
    user.wait();
    assert_eq!(host.calls(), gesture("root", &[126.0, 125.0, 124.0]));
}

#[test]
fn a_gesture_ends_though_its_widget_has_gone() {
    let ((host, plugin, _), is_there) = (open(), std::cell::Cell::new(true));
    let knob = || Knob::new(plugin.parameter(field!(Rack.gain)));
    let mut user = User::new(|ui| drop(is_there.get().then(|| ui.add(knob()))));
    user.button(DIAL, true);
    is_there.set(false);
    user.button(DIAL, false);
    assert_eq!(host.calls(), gesture("gain", &[]));
}

#[test]
fn a_value_is_typed_and_nonsense_changes_nothing() {
    let (host, plugin, _) = open();
    let mut user = User::new(|ui| drop(ui.add(Knob::new(plugin.parameter(field!(Rack.gain))))));
    user.type_at(VALUE, "-3,125", Key::Enter);
    assert_eq!(host.calls(), gesture("gain", &[-3.125]));
    for (text, key) in [
        ("5", Key::Escape),
        ("loud", Key::Enter),
        ("-3.1 dB", Key::Enter),
    ] {
        user.type_at(VALUE, text, key);
    }
    assert_eq!(host.calls(), []);
    user.type_at(VALUE, "99", Key::Enter);
    assert_eq!(host.calls(), gesture("gain", &[24.0]));
}

#[test]
fn a_toggle_flips_and_a_trigger_returns() {
    let (host, plugin, _) = open();
    let mut user = User::new(|ui| drop(ui.add(Toggle::new(plugin.parameter(field!(Rack.invert))))));
    user.click(BUTTON);
    user.wait();
    assert_eq!(host.calls(), gesture("invert", &[1.0]));

    let mut user = User::new(|ui| drop(ui.add(Toggle::new(plugin.parameter(field!(Rack.reset))))));
    user.click(BUTTON);
    assert!(user.frame([]));
    user.wait();
    user.wait();
    assert_eq!(host.calls(), gesture("reset", &[1.0, 0.0]));
}

#[test]
fn a_dropdown_sets_the_value_of_a_label() {
    let (host, plugin, _) = open();
    let mut user = User::new(|ui| drop(ui.add(Dropdown::new(plugin.parameter(field!(Rack.wave))))));
    user.click(BUTTON);
    user.wait();
    user.click(pos2(30.0, 63.0));
    user.wait();
    assert_eq!(host.calls(), gesture("wave", &[10.0]));
    user.click(BUTTON);
    user.click(BUTTON);
    user.wait();
    assert_eq!(host.calls(), gesture("wave", &[0.0]));
}

#[test]
fn a_file_is_asked_of_the_host_and_a_text_is_typed() {
    let (host, plugin, _) = open();
    User::new(|ui| drop(ui.add(FileButton::new(plugin.parameter(field!(Rack.sample))))))
        .click(BUTTON);
    let [key, path] = [
        &b"urn:example:rack#sample"[..],
        lv2_sdk::sys::LV2_ATOM__Path,
    ]
    .map(|it| host.urid(it));
    assert_eq!(host.calls(), [Call::Request(key, path)]);

    let mut user = User::new(|ui| drop(ui.add(Readout::new(plugin.parameter(field!(Rack.title))))));
    user.type_at(BUTTON, "1,5 Bäss", Key::Enter);
    assert_eq!(plugin.get(field!(Rack.title)), "1,5 Bäss");
}
