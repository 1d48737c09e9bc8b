//! The default editor, which is built from a plugin's description.

mod envelope;
mod item;
mod layout;

use std::cmp::Reverse;
use std::marker::PhantomData;

use egui::{ScrollArea, Vec2, vec2};
use lv2_core::extend::{Entry, PortProperty};
use lv2_core::{Designation, Error, Plugin};
use lv2_ui::{Parameter, Remote, Ui, UiHost, UiKeys};

use self::envelope::Envelope;
use self::item::Item;
use self::layout::Section;
use crate::theme::{GAP, HEADER, MARGIN};
use crate::travel::has;
use crate::{Editor, Toggle, card_at, header};

/// The largest size at which the default editor opens. Contents that need more room scroll.
const LARGEST: Vec2 = vec2(900.0, 640.0);
const NARROWEST: f32 = 420.0;

/// An editor made from the description of the plugin `P`. `default_editor!(Synth)` exports it.
///
/// Each group becomes a card, and parameters with a higher `display_priority` come first.
/// Parameters that are `not_on_gui`, that report latency or that the host's transport sets are left
/// out. To add to it, keep one in your own editor and call its `draw`.
pub struct DefaultEditor<P> {
    pub(crate) sections: Vec<Section>,
    bypass: Option<Parameter>,
    plugin: PhantomData<fn() -> P>,
}

lv2_core::__opaque_debug!(DefaultEditor<P> where P);

impl<P: Plugin> Ui for DefaultEditor<P> {
    type Plugin = P;
    const KEYS: UiKeys = UiKeys::NEW;
}

fn is_for_the_user(parameter: &Parameter) -> bool {
    let designation = parameter.entry().designation().map_or("", Designation::uri);
    let is_timing =
        designation.starts_with("http://lv2plug.in/ns/ext/time#") && parameter.is_writable();
    !(is_timing
        || has(parameter, PortProperty::NotOnGui)
        || has(parameter, PortProperty::ReportsLatency))
}

/// The first sentence of the plugin's comment.
fn summary<P: Plugin>() -> &'static str {
    let line = P::LAYOUT.comment().lines().next().unwrap_or_default();
    line.split(". ")
        .next()
        .unwrap_or(line)
        .trim_end_matches('.')
}

/// A parameter's display priority, or else that of the nearest enclosing group that has one.
fn priority(entry: Entry) -> Option<u32> {
    std::iter::successors(Some(entry), |entry| entry.group()).find_map(Entry::display_priority)
}

impl<P: Plugin> Editor for DefaultEditor<P> {
    fn new(host: &UiHost<P>) -> Result<Self, Error> {
        let mut parameters: Vec<_> = host.remote().parameters().filter(is_for_the_user).collect();
        let is_bypass = |it: &Parameter| it.entry().designation() == Some(Designation::Enabled);
        let bypass = parameters
            .iter()
            .position(is_bypass)
            .map(|at| parameters.remove(at));
        parameters.sort_by_key(|parameter| Reverse(priority(parameter.entry())));

        let mut sections: Vec<Section> = Vec::new();
        for item in parameters.into_iter().filter_map(Item::new) {
            let group = item.parameter.entry().group();
            match sections.iter_mut().find(|section| section.group == group) {
                Some(section) => section.items.push(item),
                None => sections.push(Section {
                    group,
                    items: vec![item],
                    envelope: None,
                }),
            }
        }
        for section in &mut sections {
            section.envelope = Envelope::find(&section.items);
        }
        Ok(Self {
            sections,
            bypass,
            plugin: PhantomData,
        })
    }

    fn size(&self) -> Vec2 {
        let around = Vec2::splat(2.0 * MARGIN) + vec2(0.0, HEADER + GAP);
        let cards = layout::natural_size(&self.sections, LARGEST.x - around.x);
        // The width is estimated, since there is no font to measure with before the window exists.
        let [name, summary] =
            [P::LAYOUT.name(), summary::<P>()].map(|it| it.chars().count() as f32);
        let title =
            60.0 + 12.0 * name + 5.8 * summary + if self.bypass.is_some() { 100.0 } else { 0.0 };
        (cards + around)
            .clamp(vec2(title.clamp(NARROWEST, 600.0), 0.0), LARGEST)
            .ceil()
    }

    fn min_size(&self) -> Vec2 {
        self.size().min(vec2(NARROWEST, 220.0))
    }

    fn draw(&mut self, ui: &mut egui::Ui, _: &Remote<P>) {
        header(ui, P::LAYOUT.name(), summary::<P>(), |ui| {
            if let Some(bypass) = &self.bypass {
                ui.add(Toggle::new(bypass.clone()));
            }
        });
        ScrollArea::vertical().auto_shrink(false).show(ui, |ui| {
            let origin = ui.cursor().min.to_vec2();
            let places = layout::arrange(&self.sections, ui.available_width());
            for (section, place) in self.sections.iter().zip(places) {
                let title = section.group.map_or("Controls".into(), Entry::name);
                card_at(ui, place.translate(origin), &title, |ui| {
                    let room = ui.max_rect();
                    let cells = section.cells(room.width()).into_iter();
                    let mut cells = cells.map(|cell| cell.translate(room.min.to_vec2()));
                    for (item, cell) in section.items.iter().zip(&mut cells) {
                        item.draw(&mut ui.new_child(egui::UiBuilder::new().max_rect(cell)));
                    }
                    if let Some((envelope, cell)) = section.envelope.as_ref().zip(cells.next()) {
                        envelope.draw(ui, cell);
                    }
                });
            }
        });
    }
}
