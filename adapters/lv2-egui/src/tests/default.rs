use egui::Rect;

use super::{User, open};
use crate::Editor;

#[test]
fn groups_priorities_and_types_decide_what_is_where() {
    let (_host, _, editor) = open();
    let sections = editor.sections.iter().map(|section| {
        let items = section
            .items
            .iter()
            .map(|it| format!("{:?} {:?}", it.kind, it.parameter));
        Vec::from_iter(items).join(", ")
    });
    let rest = "Knob root, Knob gain, Knob attack, Dropdown wave, Toggle invert, Toggle reset, \
                Number offset, Meter level, Text title, File sample";
    assert_eq!(
        Vec::from_iter(sections),
        ["Knob filter.drive, Knob filter.cutoff", rest]
    );
}

#[test]
fn widgets_never_overlap_or_leave_their_card() {
    let (_host, _, editor) = open();
    for width in (240..1200u16).step_by(7).map(f32::from) {
        let cells = editor.sections[1].cells(width);
        for (place, cell) in cells.iter().enumerate() {
            assert!(cell.left() >= 0.0 && cell.right() <= width + 1.0);
            assert!(
                !cells[..place]
                    .iter()
                    .any(|other: &Rect| other.shrink(0.1).intersects(*cell))
            );
        }
    }
}

#[test]
fn left_alone_it_writes_nothing_and_asks_for_no_frame() {
    let (host, plugin, mut editor) = open();
    let mut user = User::new(|ui| editor.draw(ui, &plugin));
    user.wait();
    assert!(!user.frame([]));
    assert_eq!(host.calls(), []);
}
