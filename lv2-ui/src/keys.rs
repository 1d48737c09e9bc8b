//! The keys of `#[ui(…)]`.

use lv2_core::Statement;

use crate::Protocol;
use crate::protocol::check_uris;

/// The LV2 class of a UI, which names its window system or toolkit. It decides what the UI's
/// [`Widget`](crate::Widget) and its parent are. Choose one with `#[ui(toolkit = Gtk3)]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Toolkit {
    /// `ui:X11UI`
    X11,
    /// `ui:WindowsUI`
    Windows,
    /// `ui:CocoaUI`
    Cocoa,
    /// `ui:GtkUI`, which is Gtk 2.
    Gtk,
    /// `ui:Gtk3UI`
    Gtk3,
    /// `ui:Qt4UI`
    Qt4,
    /// `ui:Qt5UI`
    Qt5,
    /// A class of another vocabulary, by its URI.
    Other(&'static str),
}

impl Toolkit {
    /// The window system of the target: `Windows`, `Cocoa` or `X11`.
    pub const NATIVE: Self = cfg_select! {
        windows => Self::Windows,
        target_vendor = "apple" => Self::Cocoa,
        _ => Self::X11,
    };

    /// The URI of the class.
    pub const fn uri(self) -> &'static str {
        match self {
            Self::X11 => "http://lv2plug.in/ns/extensions/ui#X11UI",
            Self::Windows => "http://lv2plug.in/ns/extensions/ui#WindowsUI",
            Self::Cocoa => "http://lv2plug.in/ns/extensions/ui#CocoaUI",
            Self::Gtk => "http://lv2plug.in/ns/extensions/ui#GtkUI",
            Self::Gtk3 => "http://lv2plug.in/ns/extensions/ui#Gtk3UI",
            Self::Qt4 => "http://lv2plug.in/ns/extensions/ui#Qt4UI",
            Self::Qt5 => "http://lv2plug.in/ns/extensions/ui#Qt5UI",
            Self::Other(uri) => uri,
        }
    }
}

/// The keys that `#[ui(…)]` takes besides `plugin`. Each method is one key, as in
/// `#[ui(plugin = Amp, fixed_size, toolkit = X11)]`.
#[derive(Clone, Copy, Debug)]
pub struct UiKeys {
    pub(crate) uri: Option<&'static str>,
    pub(crate) comment: &'static str,
    pub(crate) toolkit: Toolkit,
    pub(crate) fixed_size: bool,
    pub(crate) no_user_resize: bool,
    pub(crate) show_interface: bool,
    pub(crate) protocols: &'static [Protocol],
    pub(crate) notify_types: &'static [&'static str],
    pub(crate) required_features: &'static [&'static str],
    pub(crate) optional_features: &'static [&'static str],
    pub(crate) statements: &'static [Statement],
}

impl UiKeys {
    #[doc(hidden)]
    pub const NEW: Self = Self {
        uri: None,
        comment: "",
        toolkit: Toolkit::NATIVE,
        fixed_size: false,
        no_user_resize: false,
        show_interface: false,
        protocols: &[],
        notify_types: &[],
        required_features: &[],
        optional_features: &[],
        statements: &[],
    };

    /// Sets the UI's URI, which is otherwise the plugin's URI followed by `#ui`. A plugin's second
    /// UI needs this key.
    #[track_caller]
    pub const fn uri(mut self, uri: &'static str) -> Self {
        check_uris(&[uri]);
        self.uri = Some(uri);
        self
    }

    /// Sets the UI's description, which is otherwise its doc comment.
    pub const fn comment(mut self, comment: &'static str) -> Self {
        self.comment = comment;
        self
    }

    /// Sets the UI's class, which is otherwise [`Toolkit::NATIVE`]: `toolkit = Gtk3`.
    #[track_caller]
    pub const fn toolkit(mut self, toolkit: Toolkit) -> Self {
        check_uris(&[toolkit.uri()]);
        self.toolkit = toolkit;
        self
    }

    /// Declares that the UI never changes size: the user cannot resize it, and it does not resize
    /// itself.
    pub const fn fixed_size(mut self, is_on: bool) -> Self {
        self.fixed_size = is_on;
        self
    }

    /// Declares that the user cannot resize the UI, though it may resize itself.
    pub const fn no_user_resize(mut self, is_on: bool) -> Self {
        self.no_user_resize = is_on;
        self
    }

    /// Declares that the UI can open a window of its own in [`View::show`](crate::View::show), for
    /// hosts that cannot embed it.
    pub const fn show_interface(mut self, is_on: bool) -> Self {
        self.show_interface = is_on;
        self
    }

    /// Lists the protocols that the UI uses besides those of controls and atoms:
    /// `protocols = [Protocol::PEAK]`.
    ///
    /// The UI's Turtle then asks the host for updates of every port that they apply to.
    pub const fn protocols(mut self, protocols: &'static [Protocol]) -> Self {
        self.protocols = protocols;
        self
    }

    /// Asks the host to pass on only events of these types, given by URI, from atom outputs. The
    /// types that properties need are added for you. Those of feeds and of the status of files are
    /// not, so leave this key out if the UI uses either.
    #[track_caller]
    pub const fn notify_types(mut self, uris: &'static [&'static str]) -> Self {
        check_uris(uris);
        self.notify_types = uris;
        self
    }

    /// Lists more host features that the UI cannot do without. Instantiation fails if the host
    /// lacks one.
    #[track_caller]
    pub const fn required_features(mut self, uris: &'static [&'static str]) -> Self {
        check_uris(uris);
        self.required_features = uris;
        self
    }

    /// Lists more host features that the UI uses if the host has them.
    #[track_caller]
    pub const fn optional_features(mut self, uris: &'static [&'static str]) -> Self {
        check_uris(uris);
        self.optional_features = uris;
        self
    }

    /// Adds statements from other vocabularies to the UI's Turtle.
    pub const fn statements(mut self, statements: &'static [Statement]) -> Self {
        self.statements = statements;
        self
    }

    /// Whether the user may resize the UI.
    #[doc(hidden)]
    pub const fn is_resizable(&self) -> bool {
        !(self.fixed_size || self.no_user_resize)
    }
}
