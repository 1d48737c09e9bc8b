//! The dialog in which the user chooses a file, where the host has none. It is drawn inside the editor,
//! so it needs no system library and has no event loop of its own.

mod listing;

use std::path::{Path, PathBuf};
use std::time::Duration;

use egui::{Align, Align2, Id, Key, Layout, Modal, ScrollArea, Sense, Ui, vec2};
use egui::{RichText, TextEdit, TextStyle};
use lv2_core::Value;
use lv2_ui::Parameter;

use self::listing::{Item, Listing};
use super::{file_button, line};
use crate::theme::ALARM;

const ROW: f32 = 22.0;

#[derive(Clone)]
struct Dialog {
    listing: Listing,
    /// The text of the field at the top, in which the user may type another path.
    location: String,
    shows_all: bool,
}

/// The folder of the file that was last chosen in this editor.
#[derive(Clone)]
struct LastFolder(PathBuf);

/// Opens the dialog of the button `id`, in the folder of the parameter's file if it has one.
pub(super) fn open(ui: &Ui, id: Id, parameter: &Parameter) {
    let file: PathBuf = parameter.value().unwrap_or_default();
    let last = || Some(ui.data(|data| data.get_temp::<LastFolder>(Id::NULL))?.0);
    let folder = file.parent().filter(|it| it.has_root()).map(PathBuf::from);
    let folder = folder.or_else(last).or_else(std::env::home_dir);
    let dialog = Dialog::at(ui, &folder.unwrap_or_else(|| "/".into()), false);
    ui.data_mut(|data| data.insert_temp(id, dialog));
}

/// Draws the dialog of the button `id` if it is open, and sets the parameter to the user's choice.
pub(super) fn show(ui: &Ui, id: Id, parameter: &Parameter) {
    let Some(mut dialog) = ui.data(|data| data.get_temp::<Dialog>(id)) else {
        return;
    };
    let size = (ui.ctx().content_rect().size() - vec2(40.0, 36.0)).min(vec2(520.0, 420.0));
    let (color, mut is_cancelled) = (crate::accent(ui), false);
    let modal = Modal::new(id.with("dialog")).show(ui.ctx(), |ui| {
        crate::set_accent(ui, color);
        ui.set_width(size.x.max(120.0));
        ui.spacing_mut().item_spacing.y = 6.0;
        dialog.location_bar(ui);
        let types = file_types(parameter);
        let chosen = dialog.list(ui, (size.y - 60.0).max(ROW), types);
        ui.horizontal(|ui| {
            if types.is_some() {
                ui.checkbox(&mut dialog.shows_all, "All files");
            }
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                is_cancelled = ui.button("Cancel").clicked();
            });
        });
        chosen
    });
    if let Some(path) = &modal.inner {
        parameter.set_value(path.as_path());
        let folder = LastFolder(path.parent().unwrap_or(path).into());
        ui.data_mut(|data| data.insert_temp(Id::NULL, folder));
    }
    if is_cancelled || modal.inner.is_some() || modal.should_close() {
        ui.data_mut(|data| data.remove::<Dialog>(id));
        ui.ctx().request_repaint();
    } else {
        ui.data_mut(|data| data.insert_temp(id, dialog));
    }
}

/// The extensions of the property's key `file_types`, with commas between them.
fn file_types(parameter: &Parameter) -> Option<&'static str> {
    match parameter
        .entry()
        .stated("http://moddevices.com/ns/mod#fileTypes")?
    {
        Value::Text(types) => Some(types),
        _ => None,
    }
}

fn has_type(name: &str, types: &str) -> bool {
    let name = name.to_lowercase();
    (types.split(',')).any(|it| name.ends_with(&format!(".{}", it.to_lowercase())))
}

impl Dialog {
    fn at(ui: &Ui, path: &Path, shows_all: bool) -> Self {
        Self {
            // A picture must not depend on how soon a thread runs.
            listing: Listing::start(path, crate::offscreen::is_offscreen(ui.ctx())),
            location: path.display().to_string(),
            shows_all,
        }
    }

    fn location_bar(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            let mut wanted = None;
            if ui.button("Up").clicked() {
                wanted = self.listing.path().parent().map(PathBuf::from);
            }
            if ui.button("Home").clicked() {
                wanted = std::env::home_dir();
            }
            let field = TextEdit::singleline(&mut self.location).desired_width(f32::INFINITY);
            if ui.add(field).lost_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
                wanted = Some(self.listing.path().join(self.location.trim()));
            }
            if let Some(path) = wanted {
                *self = Self::at(ui, &path, self.shows_all);
            }
        });
    }

    /// Draws the folder's contents, and returns the file that the user has chosen.
    fn list(&mut self, ui: &mut Ui, height: f32, types: Option<&str>) -> Option<PathBuf> {
        let (listing, size) = (self.listing.clone(), vec2(ui.available_width(), height));
        let mut notice = |text: RichText| {
            ui.add_sized(size, egui::Label::new(text).wrap());
            None
        };
        let items = match listing.contents() {
            Some(Ok(Some(items))) => items,
            Some(Ok(None)) => return Some(listing.path().into()),
            Some(Err(error)) => return notice(RichText::new(error.to_string()).color(ALARM)),
            None => {
                notice(RichText::new("Reading…").weak());
                ui.ctx().request_repaint_after(Duration::from_millis(30));
                return None;
            }
        };
        let types = types.filter(|_| !self.shows_all);
        let is_listed =
            |it: &&Item| it.is_folder || types.is_none_or(|all| has_type(&it.name, all));
        let items = Vec::from_iter(items.iter().filter(is_listed));
        if items.is_empty() {
            return notice(RichText::new("This folder has no file of the right type.").weak());
        }
        let mut clicked = None;
        ui.scope(|ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            let area = ScrollArea::vertical()
                .id_salt(listing.path())
                .auto_shrink(false);
            let area = area.max_height(height).min_scrolled_height(height);
            area.show_rows(ui, ROW, items.len(), |ui, rows| {
                clicked = items[rows].iter().filter(|it| row(ui, it)).last().copied();
            });
        });
        // The second click of a double click on a folder must not choose what has appeared below it.
        let is_second = ui.input(|it| {
            it.pointer
                .button_double_clicked(egui::PointerButton::Primary)
        });
        let item = clicked.filter(|_| !is_second)?;
        if item.is_folder {
            *self = Self::at(ui, &item.path, self.shows_all);
        }
        (!item.is_folder).then(|| item.path.clone())
    }
}

/// Draws one file or folder, and returns whether it was clicked.
fn row(ui: &mut Ui, item: &Item) -> bool {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::click());
    if response.hovered() || response.has_focus() {
        ui.painter()
            .rect_filled(rect, 4.0, ui.visuals().selection.bg_fill);
    }
    let (icon, text) = rect.split_left_right_at_x(rect.left() + 28.0);
    if item.is_folder {
        file_button::folder_icon(ui, icon.center(), 0.9, crate::accent(ui));
    }
    let color = ui.visuals().text_color();
    line(
        ui,
        text,
        Align2::LEFT_CENTER,
        &item.name,
        TextStyle::Body,
        color,
    );
    response.clicked()
}
