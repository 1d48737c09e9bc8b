//! The keys of `#[plugin(…)]`.

use super::names::{check_short_name, check_symbol};
use super::{Preset, Setting};
use crate::statement::{check_language, check_uri};
use crate::terms::lv2;
use crate::text::{each, same};
use crate::{Class, Statement, refuse};

/// The keys of `#[plugin(…)]`. Only `uri` is needed.
#[derive(Clone, Copy, Debug)]
pub struct PluginKeys {
    /// Which struct the plugin is, to tell its presets from another's.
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
    /// The values of the initial preset.
    pub(crate) defaults: &'static [Setting],
    pub(crate) statements: &'static [Statement],
    pub(crate) hard_rt_capable: bool,
    pub(crate) live: bool,
    pub(crate) in_place_broken: bool,
    pub(crate) sample_accurate: bool,
    pub(crate) flush_denormals: bool,
    pub(crate) draft_port_props: bool,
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
        }
    }

    #[doc(hidden)]
    pub const fn __uri(&self) -> &'static str {
        self.uri
    }

    /// The absolute URI by which hosts and projects know the plugin. It never changes.
    #[track_caller]
    pub const fn uri(mut self, uri: &'static str) -> Self {
        check_uri(uri);
        self.uri = uri;
        self
    }

    /// The kind of plugin, or a list of kinds: `class = Reverb`, `class = [Delay, Spatial]`.
    #[track_caller]
    pub const fn class(mut self, classes: &'static [Class]) -> Self {
        each!(class in classes => check_uri(class.uri()));
        self.classes = classes;
        self
    }

    /// The name in other languages: `translations = [("de", "Verstärker")]`.
    #[track_caller]
    pub const fn translations(mut self, names: &'static [(&'static str, &'static str)]) -> Self {
        each!((language, _) in names => check_language(language));
        self.translations = names;
        self
    }

    /// LV2's minor and micro version, in place of those that follow from Cargo.toml.
    pub const fn version(mut self, version: (u32, u32)) -> Self {
        self.version = Some(version);
        self
    }

    /// Factory presets, each made with `preset!`.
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

    /// Facts from other vocabularies. A licence, project, maintainer or short description stated
    /// here takes the place of Cargo.toml's.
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
        self.statements = statements;
        self
    }

    plain_keys! {
        /// What hosts show, in place of the struct's name.
        name(&'static str)
        /// A description, in place of the doc comment.
        comment(&'static str)
        /// Files and folders to copy into the bundle, by their paths from the crate's root.
        assets(&'static [&'static str])
        /// On unless you write `hard_rt_capable = false`, which a `run` that allocates, locks or
        /// waits must.
        hard_rt_capable(bool)
        /// The plugin deals with the outside world, so its input and output must not be cached.
        live(bool)
        /// Asks hosts for separate buffers. The SDK never needs this, and Ardour and jalv refuse
        /// such plugins.
        in_place_broken(bool)
        /// `run` is called for each stretch between input events, with every buffer cut to match.
        sample_accurate(bool)
        /// During `run` the processor takes denormal numbers for zero, so that a decaying filter does
        /// not slow down. It works on x86 and aarch64, and the host's mode is restored afterwards.
        ///
        /// Rust formally leaves the behaviour of code undefined in any floating-point mode but the
        /// default, and may still work out constants with denormals. Many hosts set this mode anyway.
        flush_denormals(bool)
        /// Also writes the terms of the port-props draft (`reportsBpm`, `reportsBeatsPerBar`,
        /// `reportsBeatUnit`, `priority`) beside their successors. Current validators reject them.
        draft_port_props(bool)
    }

    checked_keys! {
        /// A short identifier for the plugin.
        symbol check_symbol
        /// A name of under 16 characters, for small displays.
        short_name check_short_name
        /// The URI of the project that the plugin belongs to. Cargo.toml describes it.
        project check_uri
        /// The URI of a prototype, whose statements hosts apply to this plugin too.
        prototype check_uri
    }

    uri_list_keys! {
        /// The URIs of plugins that this one succeeds.
        replaces
        /// Features that the plugin cannot do without, beyond those that its fields declare.
        required_features
        /// Features that the plugin can use, beyond those that its fields declare.
        optional_features
    }
}
