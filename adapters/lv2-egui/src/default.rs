//! The default editor, which is built from a plugin's description.

mod envelope;
mod item;
mod layout;
mod scroll;

use std::cmp::Reverse;
use std::marker::PhantomData;

use egui::{Rect, Sense, TextEdit, Vec2, vec2};
use lv2_core::extend::{Entry, PortProperty};
use lv2_core::{Designation, Error, Plugin};
use lv2_ui::{Parameter, Remote, Ui, UiHost, UiKeys};

use self::envelope::Envelope;
use self::item::Item;
use self::layout::Section;
use crate::theme::{GAP, HEADER, MARGIN, PADDING, TITLE};
use crate::travel::has;
use crate::widgets::preset_browser;
use crate::{Editor, PresetBrowser, Toggle, card_at, header};

/// The largest size at which the default editor opens. Contents that need more room scroll.
const LARGEST: Vec2 = vec2(900.0, 640.0);
const NARROWEST: f32 = 420.0;
/// An editor with more parameters than this has a search field.
const MANY: usize = 32;
const SEARCH_WIDTH: f32 = 120.0;

/// An editor made from the description of the plugin `P`. `default_editor!(Synth)` exports it.
///
/// Each group becomes a card, and parameters with a higher `display_priority` come first.
/// Parameters that are `not_on_gui`, that report latency or that the host's transport sets are left
/// out. The title bar has the factory presets, and a search field if there are over 32 parameters.
/// To add to it, keep one in your own editor and call its `draw`.
pub struct DefaultEditor<P> {
    pub(crate) sections: Vec<Section>,
    /// All that the editor can show. `sections` holds those that match `search`.
    parameters: Vec<Parameter>,
    search: String,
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

/// Sorts into cards the parameters whose names hold every word of `search`.
fn sections(parameters: &[Parameter], search: &str) -> Vec<Section> {
    let search = search.to_lowercase();
    let is_found = |parameter: &&Parameter| {
        let entries = std::iter::successors(Some(parameter.entry()), |it| it.group());
        let names = Vec::from_iter(entries.map(Entry::name))
            .join(" ")
            .to_lowercase();
        search.split_whitespace().all(|word| names.contains(word))
    };
    let mut sections: Vec<Section> = Vec::new();
    for item in parameters
        .iter()
        .filter(is_found)
        .cloned()
        .filter_map(Item::new)
    {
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
    sections
}

fn draw_card(ui: &mut egui::Ui, section: &Section, place: Rect) {
    let title = section.group.map_or("Controls".into(), Entry::name);
    card_at(ui, place, &title, |ui| {
        let room = ui.max_rect();
        let cells = section.cells(room.width()).into_iter();
        let mut cells = cells.map(|cell| cell.translate(room.min.to_vec2()));
        for (item, cell) in section.items.iter().zip(&mut cells) {
            // The id is the parameter's own, so it stays as others are scrolled out or filtered.
            let id = egui::Id::unique(("default editor", item.parameter.entry().__node()));
            if ui.is_rect_visible(cell.expand(cell.height())) {
                item.draw(&mut ui.new_child(egui::UiBuilder::new().scope_id(id).max_rect(cell)));
            }
        }
        if let Some((envelope, cell)) = section.envelope.as_ref().zip(cells.next()) {
            envelope.draw(ui, cell);
        }
    });
    if let Some(comment) = section
        .group
        .map(Entry::comment)
        .filter(|it| !it.is_empty())
    {
        let title = place.with_max_y(place.top() + PADDING + TITLE);
        ui.allocate_rect(title, Sense::hover())
            .on_hover_text(comment);
        ui.advance_cursor_after_rect(place);
    }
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

        Ok(Self {
            sections: sections(&parameters, ""),
            parameters,
            search: String::new(),
            bypass,
            plugin: PhantomData,
        })
    }

    fn size(&self) -> Vec2 {
        let around = Vec2::splat(2.0 * MARGIN) + vec2(0.0, HEADER + GAP);
        let mut cards = layout::natural_size(&self.sections, LARGEST.x - around.x);
        if cards.y + around.y > LARGEST.y {
            cards = layout::natural_size(&self.sections, LARGEST.x - around.x - scroll::BAR);
            cards.x += scroll::BAR;
        }
        // The width is estimated, since there is no font to measure with before the window exists.
        let [name, summary] =
            [P::LAYOUT.name(), summary::<P>()].map(|it| it.chars().count() as f32);
        let title =
            60.0 + 12.0 * name + 5.8 * summary + if self.bypass.is_some() { 100.0 } else { 0.0 };
        let presets = if P::LAYOUT.__factory_presets().is_empty() {
            0.0
        } else {
            preset_browser::WIDTH
        };
        (cards + around)
            .clamp(
                vec2((title + presets).clamp(NARROWEST, 600.0), 0.0),
                LARGEST,
            )
            .ceil()
    }

    fn min_size(&self) -> Vec2 {
        self.size().min(vec2(NARROWEST, 220.0))
    }

    fn draw(&mut self, ui: &mut egui::Ui, plugin: &Remote<P>) {
        header(ui, P::LAYOUT.name(), summary::<P>(), |ui| {
            if let Some(bypass) = &self.bypass {
                ui.add(Toggle::new(bypass.clone()));
            }
            ui.add(PresetBrowser::new(plugin));
            if self.parameters.len() > MANY {
                let field = TextEdit::singleline(&mut self.search).hint_text("Search");
                if ui
                    .add(field.desired_width(SEARCH_WIDTH).margin(vec2(8.0, 5.0)))
                    .changed()
                {
                    self.sections = sections(&self.parameters, &self.search);
                }
            }
        });
        if self.sections.is_empty() && !self.search.is_empty() {
            ui.weak("No parameter has such a name.");
        }
        let room = ui.available_size();
        let arrange = |width| layout::arrange(&self.sections, width);
        let mut places = arrange(room.x);
        let overflows = places.last().is_some_and(|it| it.bottom() > room.y + 0.5);
        if overflows {
            places = arrange(room.x - scroll::BAR);
        }
        scroll::show(ui, overflows, |ui| {
            let origin = ui.cursor().min.to_vec2();
            for (section, place) in self.sections.iter().zip(places) {
                draw_card(ui, section, place.translate(origin));
            }
        });
    }
}
