//! Adapts an [`Editor`] to the [`View`] that the host drives.

use std::sync::{Arc, Mutex};

use lv2_core::__private::lock;
use lv2_core::extend::uri;
use lv2_core::{Error, Plugin, sys};
use lv2_ui::__private::OffscreenFeature;
use lv2_ui::{Remote, Status, Ui, UiHost, UiKeys, View, Widget};

use crate::Editor;
use crate::offscreen::Offscreen;
use crate::saved_size::SavedSize;
use crate::window::{Content, Settings, Window};

/// Wraps an [`Editor`] as a [`View`], which runs on the host's UI thread. `export_editor!` does
/// this for you. Name it yourself only to export an editor beside UIs of other toolkits:
/// `export_ui!(Egui<AmpEditor>, GtkView)`.
pub struct Egui<E> {
    /// The window is dropped first, so that the editor's `Drop` runs in `cleanup` and not in one of
    /// the window's callbacks.
    window: Option<Window>,
    /// What stands in for the window, if the host has asked for a picture.
    offscreen: Option<Mutex<Offscreen>>,
    /// The editor outlives a window that is not embedded, since the user may close that window and
    /// the host may then show a new one.
    editor: Arc<Mutex<E>>,
    is_embedded: bool,
    saved_size: SavedSize,
}

lv2_core::__opaque_debug!(Egui<E> where E);

impl<E: Editor> Ui for Egui<E> {
    type Plugin = E::Plugin;
    const KEYS: UiKeys = E::KEYS.show_interface(true);
}

impl<E: Editor> Egui<E> {
    fn open(&mut self, host: &UiHost<E::Plugin>) -> Result<(), Error> {
        let (plugin, options) = (host.remote().clone(), host.remote().options());
        let editor = lock(&self.editor);
        let settings = Settings {
            title: options
                .window_title
                .unwrap_or_else(|| E::Plugin::LAYOUT.name().into()),
            size: match self.saved_size.get(host) {
                Some(size) if E::KEYS.is_resizable() => size.max(editor.min_size()),
                _ => editor.size(),
            },
            min_size: E::KEYS.is_resizable().then(|| editor.min_size()),
            scale_factor: options.scale_factor,
        };
        drop(editor);
        let editor = self.editor.clone();
        let window = Window::open(settings, host.parent(), Running { editor, plugin })?;
        report_size(self.window.insert(window), host.remote());
        Ok(())
    }
}

fn offscreen_feature<P: Plugin>(host: &UiHost<P>) -> Option<OffscreenFeature> {
    let feature = host.feature::<OffscreenFeature>(uri(OffscreenFeature::URI))?;
    // SAFETY: the feature's data has this type, and `feature` is `None` once the UI has been closed.
    Some(unsafe { feature.read() })
}

fn report_size<P: Plugin>(window: &Window, plugin: &Remote<P>) {
    let (width, height) = window.size();
    plugin.resize(width, height);
}

impl<E: Editor> View for Egui<E> {
    fn new(host: &UiHost<E::Plugin>) -> Result<Self, Error> {
        let is_embedded = host.parent().is_some();
        let is_offscreen = offscreen_feature(host).is_some();
        // A host must drive a window of the UI's own through the idle interface.
        let features = [
            uri(sys::LV2_UI__idleInterface),
            uri(sys::LV2_UI__showInterface),
        ];
        if !is_embedded && !is_offscreen && !features.iter().any(|it| host.has_feature(it)) {
            return Err(Error::new(
                "the host gave no parent window, and has no way to show a window of the editor's own",
            ));
        }
        let mut view = Self {
            editor: Arc::new(Mutex::new(E::new(host)?)),
            window: None,
            offscreen: None,
            is_embedded,
            saved_size: SavedSize::default(),
        };
        if is_offscreen {
            let size = lock(&view.editor).size();
            view.offscreen = Some(Mutex::new(Offscreen::new(view.editor.clone(), size, host)));
            return Ok(view);
        }
        // Even a window that is not shown yet is made now, while a failure can still fail the
        // instantiation.
        view.open(host)?;
        if is_embedded {
            view.show(host)?;
        }
        Ok(view)
    }

    fn widget(&self) -> Result<Widget, Error> {
        match &self.window {
            Some(window) if self.is_embedded => window.widget(),
            _ => Ok(Widget::NONE),
        }
    }

    fn changed(&mut self, _: &Remote<E::Plugin>) {
        if let Some(window) = &self.window {
            window.redraw();
        }
    }

    fn idle(&mut self, host: &UiHost<E::Plugin>) -> Result<Status, Error> {
        if let Some(offscreen) = &self.offscreen {
            lock(offscreen).frame(1.0 / 60.0);
            return Ok(Status::Open);
        }
        match &self.window {
            Some(window) if window.is_open()? => {
                if E::KEYS.is_resizable() {
                    self.saved_size.update(window, host.remote());
                }
                if window.adapt(host.remote().options().scale_factor)? {
                    report_size(window, host.remote());
                }
                Ok(Status::Open)
            }
            _ => Ok(Status::Closed),
        }
    }

    fn show(&mut self, host: &UiHost<E::Plugin>) -> Result<(), Error> {
        if let Some((offscreen, feature)) = self.offscreen.as_ref().zip(offscreen_feature(host)) {
            let ([width, height], rgb) = lock(offscreen).paint();
            // SAFETY: the feature's function takes its own handle, and three bytes for each pixel.
            unsafe { (feature.show)(feature.handle, width, height, rgb.as_ptr()) };
            return Ok(());
        }
        if self.idle(host)? == Status::Closed {
            self.window = None;
            self.open(host)?;
        }
        self.window.as_ref().map_or(Ok(()), Window::show)
    }

    fn hide(&mut self, _: &UiHost<E::Plugin>) -> Result<(), Error> {
        self.window.as_ref().map_or(Ok(()), Window::hide)
    }

    fn resize(&mut self, width: u32, height: u32) -> Result<(), Error> {
        let window = self.window.as_ref();
        window.map_or(Ok(()), |window| window.resize(width, height))
    }
}

/// The editor, on the window's thread.
pub(crate) struct Running<E: Editor> {
    pub(crate) editor: Arc<Mutex<E>>,
    pub(crate) plugin: Remote<E::Plugin>,
}

impl<E: Editor> Content for Running<E> {
    fn setup(&self, context: &egui::Context) {
        crate::theme::install(context);
        lock(&self.editor).setup(context);
    }

    fn draw(&self, ui: &mut egui::Ui) {
        let mut editor = lock(&self.editor);
        crate::theme::backdrop(ui, |ui| editor.draw(ui, &self.plugin));
        crate::gesture::end_frame(ui.ctx());
    }
}
