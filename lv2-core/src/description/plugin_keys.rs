//! The keys of `#[plugin(…)]`.

use super::names::{check_short_name, check_symbol};
use super::{Extension, Preset, Setting};
use crate::statement::{check_language, check_uri};
use crate::terms::lv2;
use crate::text::{each, same};
use crate::{Class, Statement, refuse};

/// The keys that `#[plugin(…)]` takes. Only `uri` is required.
///
/// Each method is a key, and is evaluated at compile time.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:hall", name = "Big Hall", class = Reverb, flush_denormals)]
/// struct Hall {
///     #[port]
///     audio: Stereo,
/// }
///
/// assert_eq!(Hall::LAYOUT.name(), "Big Hall");
/// ```
#[derive(Clone, Copy, Debug)]
pub struct PluginKeys {
    /// The Rust path of the plugin's struct. It is used to refuse presets made for another struct.
    identity: &'static str,
    pub(crate) uri: &'static str,
    pub(crate) name: &'static str,
    pub(crate) comment: &'static str,
    pub(crate) symbol: Option<&'static str>,
    pub(crate) short_name: Option<&'static str>,
    pub(crate) translations: &'static [(&'static str, &'static str)],
    pub(crate) classes: &'static [Class],
    pub(crate) version: Option<(u32, u32)>,
    pub(crate) project: Option<&'static str>,
    pub(crate) prototype: Option<&'static str>,
    pub(crate) replaces: &'static [&'static str],
    pub(crate) required_features: &'static [&'static str],
    pub(crate) optional_features: &'static [&'static str],
    pub(crate) assets: &'static [&'static str],
    pub(crate) presets: &'static [Preset],
    /// The values of the preset that is marked `initial`, which replace the defaults of their
    /// ports.
    pub(crate) defaults: &'static [Setting],
    pub(crate) statements: &'static [Statement],
    pub(crate) hard_rt_capable: bool,
    pub(crate) live: bool,
    pub(crate) in_place_broken: bool,
    pub(crate) sample_accurate: bool,
    pub(crate) flush_denormals: bool,
    pub(crate) draft_port_props: bool,
    programs: bool,
    pub(crate) extension: Option<&'static Extension>,
}

macro_rules! plain_keys {
    ($($(#[$doc:meta])* $key:ident($type:ty))*) => {$(
        $(#[$doc])*
        pub const fn $key(mut self, value: $type) -> Self {
            self.$key = value;
            self
        }
    )*};
}

macro_rules! checked_keys {
    ($($(#[$doc:meta])* $key:ident $check:ident)*) => {$(
        $(#[$doc])*
        #[track_caller]
        pub const fn $key(mut self, value: &'static str) -> Self {
            $check(value);
            self.$key = Some(value);
            self
        }
    )*};
}

macro_rules! uri_list_keys {
    ($($(#[$doc:meta])* $key:ident)*) => {$(
        $(#[$doc])*
        #[track_caller]
        pub const fn $key(mut self, uris: &'static [&'static str]) -> Self {
            each!(uri in uris => check_uri(uri));
            self.$key = uris;
            self
        }
    )*};
}

impl PluginKeys {
    #[doc(hidden)]
    pub const fn __new(identity: &'static str, name: &'static str, comment: &'static str) -> Self {
        Self {
            identity,
            uri: "",
            name,
            comment,
            symbol: None,
            short_name: None,
            translations: &[],
            classes: &[],
            version: None,
            project: None,
            prototype: None,
            replaces: &[],
            required_features: &[],
            optional_features: &[],
            assets: &[],
            presets: &[],
            defaults: &[],
            statements: &[],
            hard_rt_capable: true,
            live: false,
            in_place_broken: false,
            sample_accurate: false,
            flush_denormals: false,
            draft_port_props: false,
            programs: false,
            extension: None,
        }
    }

    #[doc(hidden)]
    pub const fn __uri(&self) -> &'static str {
        self.uri
    }

    /// The derive calls this after the last key, if `programs` is among the keys.
    #[doc(hidden)]
    #[track_caller]
    pub const fn __programs(mut self, extension: &'static Extension) -> Self {
        if self.programs {
            if self.presets.is_empty() {
                refuse!(
                    "the programs are the factory presets, and there are none; add the key `presets`"
                );
            }
            self.extension = Some(extension);
        }
        self
    }

    /// Sets the absolute URI that identifies the plugin to hosts and in saved projects. Never
    /// change it after a release.
    #[track_caller]
    pub const fn uri(mut self, uri: &'static str) -> Self {
        check_uri(uri);
        self.uri = uri;
        self
    }

    /// Sets the category, or the list of categories, under which hosts show the plugin:
    /// `class = Reverb` or `class = [Delay, Spatial]`.
    #[track_caller]
    pub const fn class(mut self, classes: &'static [Class]) -> Self {
        each!(class in classes => check_uri(class.uri()));
        self.classes = classes;
        self
    }

    /// Gives the plugin's name in other languages, as pairs of a language tag and a name:
    /// `translations = [("de", "Verstärker")]`.
    #[track_caller]
    pub const fn translations(mut self, names: &'static [(&'static str, &'static str)]) -> Self {
        each!((language, _) in names => check_language(language));
        self.translations = names;
        self
    }

    /// Sets the plugin's LV2 version as `(minor, micro)`. By default it is derived from the package
    /// version in Cargo.toml.
    pub const fn version(mut self, version: (u32, u32)) -> Self {
        self.version = Some(version);
        self
    }

    /// Lists the plugin's factory presets, each made with `preset!`.
    #[track_caller]
    pub const fn presets(mut self, presets: &'static [Preset]) -> Self {
        each!(preset in presets => if !same(preset.owner, self.identity) {
            refuse!("the preset `", preset.label, "` names another struct; name this plugin in its `preset!`");
        });
        Preset::check_uris(presets);
        let mut has_initial = false;
        each!(preset in presets => if preset.is_initial {
            if has_initial {
                refuse!("a plugin starts with one preset, and `", preset.label, "` is the second that is `initial`; remove one");
            }
            (has_initial, self.defaults) = (true, preset.settings);
        });
        self.presets = presets;
        self
    }

    /// Adds RDF statements about the plugin to its Turtle, for facts that no other key covers. A
    /// licence, project, maintainer or short description given here replaces the one from
    /// Cargo.toml.
    #[track_caller]
    pub const fn statements(mut self, statements: &'static [Statement]) -> Self {
        Statement::refuse_any(
            statements,
            &[
                (lv2!("port"), "add a field with `#[port]`"),
                (lv2!("binary"), "the bundler writes it"),
                (lv2!("extensionData"), "add a field of the extension's type"),
                (lv2!("requiredFeature"), "use the key `required_features`"),
                (lv2!("minorVersion"), "use the key `version`"),
                (lv2!("microVersion"), "use the key `version`"),
            ],
        );
        Statement::check_subjects(statements, true);
        self.statements = statements;
        self
    }

    plain_keys! {
        /// Sets the plugin's name as hosts show it. By default it is made from the struct's name.
        name(&'static str)
        /// Sets the description of the plugin that hosts show. By default it is the struct's doc
        /// comment.
        comment(&'static str)
        /// Lists files and folders to copy into the bundle, by their paths from the crate's root.
        assets(&'static [&'static str])
        /// Tells hosts that the plugin is safe for hard real-time use. This is on by default. If
        /// your `run` allocates, locks or waits, you must write `hard_rt_capable = false`.
        hard_rt_capable(bool)
        /// Tells hosts that the plugin communicates with the outside world in real time, so they
        /// must not cache its input or output (`lv2:isLive`).
        live(bool)
        /// Requires the host to give inputs and outputs separate buffers (`lv2:inPlaceBroken`). The
        /// SDK copes with shared buffers, so it never needs this, and Ardour and jalv refuse to
        /// load plugins that ask for it.
        in_place_broken(bool)
        /// Splits each of the host's blocks at the frames of its input events, and calls `run` once
        /// for each part, with every buffer cut to that part.
        sample_accurate(bool)
        /// Makes the processor treat denormal numbers as zero during `run`, so that a decaying
        /// filter does not slow down. This works on x86 and aarch64. The host's floating-point mode
        /// is restored after each cycle.
        ///
        /// Formally, Rust leaves the behaviour of code undefined in any floating-point mode but the
        /// default, and the compiler may still evaluate constants with denormals. Many hosts set
        /// this mode anyway.
        flush_denormals(bool)
        /// Writes the terms of the old port-props draft (`reportsBpm`, `reportsBeatsPerBar`,
        /// `reportsBeatUnit`, `priority`) to the Turtle, beside the terms that replaced them.
        /// Current validators reject the old terms.
        draft_port_props(bool)
        /// Offers the factory presets as numbered programs too, in hosts with KXStudio's programs
        /// extension, such as Carla and Qtractor. It needs the cargo feature `programs`. Carla
        /// selects the first program when it adds the plugin.
        programs(bool)
    }

    checked_keys! {
        /// Gives the plugin a short identifier (`lv2:symbol`), which follows the rules for a port's
        /// symbol.
        symbol check_symbol
        /// Gives the plugin a name of fewer than 16 characters, for hosts with small displays.
        short_name check_short_name
        /// Sets the URI of the project that the plugin belongs to. The rest of the project's
        /// description comes from Cargo.toml.
        project check_uri
        /// Sets the URI of a prototype (`lv2:prototype`), which is a resource whose statements
        /// hosts apply to this plugin too.
        prototype check_uri
    }

    uri_list_keys! {
        /// Lists the URIs of older plugins that this one replaces.
        replaces
        /// Lists the URIs of host features that the plugin requires, in addition to those that its
        /// fields declare. Instantiation fails in a host that lacks one.
        required_features
        /// Lists the URIs of host features that the plugin can use but does not require, in
        /// addition to those that its fields declare.
        optional_features
    }
}
