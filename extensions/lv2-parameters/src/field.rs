//! The field through which `run` reaches all parameters.

use std::rc::Rc;

use lv2_core::extend::{Cycle, Description, Field, Marker, Setup};
use lv2_core::keys::NoKeys;
use lv2_core::{Error, Plugin, Preset};

use crate::presets::Presets;
use crate::table::{Table, read};
use crate::{ParameterId, ParameterInfo, change_request};

/// A `#[host]` field that gives `run` a [`ParameterList`] in `io`. The [module's documentation](crate)
/// has an example. It needs nothing from the host, and adds no port.
#[derive(Debug)]
pub struct Parameters(());

/// The link of [`Parameters`].
pub struct Link {
    table: Rc<Table>,
    presets: Presets,
}

// SAFETY: it has no port, and shares its table only with links of the same instance.
unsafe impl Field for Parameters {
    type Keys = NoKeys;
    type Link = Link;
    type Io<'a> = ParameterList<'a>;

    const KEYS: NoKeys = NoKeys::NEW;
    const DESCRIPTION: &'static Description =
        &Description::nothing().declares(&[change_request::DECLARATION]);
    const MARKER: Marker = Marker::Host;

    fn new(_: &'static NoKeys, setup: &mut Setup) -> Result<(Self, Link), Error> {
        let (table, presets) = (Table::of(setup)?, Presets::new(setup.host())?);
        Ok((Self(()), Link { table, presets }))
    }

    #[inline]
    fn lend<'a>(link: &'a mut Link, cycle: Cycle<'a>) -> ParameterList<'a> {
        ParameterList { link, cycle }
    }
}

/// Lists, reads and sets the plugin's parameters in `run`, with no heap call. It is what `io` holds for
/// a [`Parameters`] field. The methods that reach a value take the plugin itself, which is `self`.
///
/// ```
/// # use lv2_sdk::{parameters::Parameters, prelude::*};
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:drawbars")]
/// struct Drawbars {
///     #[property(range = 0..=8)]
///     bars: [Property<i32>; 9],
///     #[port]
///     reset: Trigger,
///     #[host]
///     parameters: Parameters,
/// }
///
/// impl Process for Drawbars {
///     fn run(&mut self, io: Io<Self>) {
///         if self.reset.fired() {
///             for parameter in io.parameters.all() {
///                 io.parameters.set(self, parameter.id(), parameter.default_value());
///             }
///         }
///     }
/// }
/// ```
#[derive(Clone, Copy)]
pub struct ParameterList<'a> {
    link: &'a Link,
    cycle: Cycle<'a>,
}

lv2_core::__opaque_debug!(ParameterList<'_>);

impl<'a> ParameterList<'a> {
    /// Every parameter, in the order of the fields.
    pub fn all(self) -> &'a [ParameterInfo] {
        &self.link.table.descriptions.all
    }

    /// The description of one parameter, or `None` if the plugin has none with this id.
    pub fn find(self, id: impl Into<ParameterId>) -> Option<&'a ParameterInfo> {
        self.link.table.descriptions.find(id.into())
    }

    /// The parameter's value: 0 or 1 for a toggle, the variant's number for a choice, and the target of
    /// one that glides. It is `None` for an unknown id, and for an optional port that is not connected.
    pub fn get(self, plugin: &mut impl Plugin, id: impl Into<ParameterId>) -> Option<f32> {
        read(plugin, self.find(id)?.entry.__node()).map(|number| number as f32)
    }

    /// Sets the parameter to the nearest value that it can hold. The host and the editor are told.
    ///
    /// A property has the value at once. For a control port the host is asked, and the value comes with
    /// a later block. It returns false, and changes nothing, for an unknown id, for NaN, and for a
    /// control port that the host does not let the plugin [set](ParameterInfo::is_settable).
    pub fn set(self, plugin: &mut impl Plugin, id: impl Into<ParameterId>, value: f32) -> bool {
        let table = &self.link.table;
        self.find(id)
            .is_some_and(|info| table.set(plugin, info, value.into(), self.cycle))
    }

    /// The label of each factory preset, in the order of the key `presets`.
    pub fn presets(self) -> impl ExactSizeIterator<Item = &'static str> + use<> {
        self.link.presets.all.iter().map(Preset::__label)
    }

    /// Applies the factory preset with this index in [`presets`](Self::presets), as if each of its
    /// values were [set](Self::set). Texts and files are set too, and `State` fields stay as they are.
    ///
    /// It returns false, and changes nothing, if there is no such preset or if it would have to change a
    /// control port that the plugin cannot set in this host. It also returns false if the host turns down
    /// one of the requests.
    pub fn apply_preset(self, plugin: &mut impl Plugin, index: usize) -> bool {
        let Link { table, presets } = self.link;
        presets.apply(plugin, index, table, self.cycle)
    }
}
