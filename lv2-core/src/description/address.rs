//! Typed paths from a plugin to one of its fields, for presets, editors and tests.

use std::marker::PhantomData;

use super::{Buffer, Description, Part, Setting, Shape};
use crate::extend::Field;
use crate::{Plugin, Preset, refuse};

/// A struct whose marked fields `field!` and `preset!` can refer to by name: one with
/// `#[derive(Plugin)]` or `#[derive(Ports)]`, or an `Option` of such a struct.
///
/// Only the derives implement this trait.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no named members",
    note = "only a struct with `#[derive(Plugin)]` or `#[derive(Ports)]` has"
)]
pub trait Group: Field {
    #[doc(hidden)]
    type __Members: 'static;
    #[doc(hidden)]
    const __MEMBERS: &'static Self::__Members;
    #[doc(hidden)]
    const __IDENTITY: &'static str;
}

/// Locates a member within its struct. It holds the offset from the struct's layout node to the
/// member's, and whether the member is a control port.
#[derive(Clone, Copy)]
pub struct Place(pub(crate) usize, pub(super) bool);

/// Computes the `Place` of each of a struct's `N` members, in order.
pub const fn places<const N: usize>(members: &[Part]) -> [Place; N] {
    let mut places = [Place(0, false); N];
    let (mut next, mut offset) = (0, 1);
    while next < N {
        let description = members[next].1;
        places[next] = Place(offset, has_numeric_default(description));
        (next, offset) = (next + 1, offset + description.nodes);
    }
    places
}

const fn has_numeric_default(description: &'static Description) -> bool {
    is_control(description) || description.is_numeric_resource()
}

const fn is_control(description: &'static Description) -> bool {
    matches!(
        &description.connected().shape,
        Shape::Port(port) if matches!(port.buffer, Buffer::Control)
    )
}

/// What `field!` and `preset!` know about one marked field of a struct.
pub struct Member<F: Field> {
    /// Where the field is within the layout nodes of its struct.
    pub place: Place,
    /// The values of the keys in the field's attribute.
    pub keys: &'static F::Keys,
}

/// Refers to one field, of type `F`, at any depth inside the plugin `P`.
///
/// Editors and tests use an address instead of a port's symbol, so that renaming the field gives a
/// compile error. The macro `field!` makes one. It is a plain value that any thread may use.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:mixer")]
/// struct Mixer {
///     #[port]
///     levels: [Control<f32>; 2],
/// }
///
/// let levels = lv2_sdk::field!(Mixer.levels);
/// assert_eq!(levels.element(1).entry().index(), Some(1));
/// ```
///
/// # Sharing presets and an editor
///
/// In `field!` and `preset!`, the address of a group in parentheses can take the place of the plugin.
/// So plugins that hold the same group, even a generic one, can share their presets and their editor
/// through a trait that says where the group is.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// use lv2_sdk::{extend::Address, field};
///
/// #[derive(Ports)]
/// struct Strip<const CHANNELS: usize> {
///     #[port(range = 0.0..=1.0)]
///     trims: [Control<f32>; CHANNELS],
///     #[port(range = 0.0..=1.0)]
///     level: Control<f32>,
/// }
///
/// trait HasStrip<const CHANNELS: usize>: Plugin {
///     const STRIP: Address<Self, Strip<CHANNELS>>;
///     const PRESETS: &[Preset] = &[preset!("Half", (Self::STRIP) { level: 0.5 }).initial()];
/// }
///
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:stereo", presets = StereoStrip::PRESETS)]
/// struct StereoStrip {
///     #[port]
///     audio: Stereo,
///     #[port]
///     strip: Strip<2>,
/// }
///
/// impl HasStrip<2> for StereoStrip {
///     const STRIP: Address<Self, Strip<2>> = field!(Self.strip);
/// }
///
/// let level = field!((StereoStrip::STRIP).level).entry();
/// assert_eq!((level.index(), level.default(48_000.0)), (Some(6), 0.5));
/// ```
pub struct Address<P, F: Field> {
    pub(crate) node: usize,
    keys: &'static F::Keys,
    plugin: PhantomData<fn() -> P>,
}

crate::__opaque_debug!(Address<P, F> where P, F: Field);

impl<P, F: Field> Clone for Address<P, F> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P, F: Field> Copy for Address<P, F> {}

impl<P, F: Field> Address<P, F> {
    const IS_CONTROL: bool = is_control(F::DESCRIPTION);

    /// The values of the keys in the field's attribute, such as the `range` in
    /// `#[port(range = …)]`.
    pub const fn keys(self) -> &'static F::Keys {
        self.keys
    }

    /// The field's entry in the plugin's layout, which gives its symbol, name and port index.
    pub fn entry(self) -> crate::extend::Entry
    where
        P: Plugin,
    {
        P::LAYOUT.entry(self.node)
    }

    #[doc(hidden)]
    pub const fn __members(self) -> &'static F::__Members
    where
        F: Group,
    {
        F::__MEMBERS
    }

    #[doc(hidden)]
    pub const fn __member<M: Field>(self, member: &Member<M>) -> Address<P, M> {
        Address {
            node: self.node + member.place.0,
            keys: member.keys,
            plugin: PhantomData,
        }
    }

    /// Makes a preset for the plugin that this address is in.
    #[doc(hidden)]
    pub const fn __preset(self, label: &'static str, settings: &'static [Setting]) -> Preset
    where
        P: Group,
    {
        Preset::__new::<P>(label, settings)
    }

    #[doc(hidden)]
    pub const fn __node(self) -> usize {
        self.node
    }

    /// The place of the field, counted from the plugin's root node.
    #[doc(hidden)]
    pub const fn __place(self) -> Place {
        Place(self.node, const { has_numeric_default(F::DESCRIPTION) })
    }

    /// The place of a control port to which a preset gives a `raw(…)` number. Such a number is not
    /// checked against the port's keys, so the place is marked as unfit to become a default.
    #[doc(hidden)]
    #[track_caller]
    pub const fn __raw_place(self) -> Place {
        if !Self::IS_CONTROL {
            refuse!("`raw` gives the number on a control port, and this field is none");
        }
        Place(self.node, false)
    }
}

impl<P: Group<Keys = super::GroupKeys>> Address<P, P> {
    #[doc(hidden)]
    pub const __ROOT: Self = Self {
        node: 0,
        keys: &super::GroupKeys::NEW,
        plugin: PhantomData,
    };
}

impl<P, F: Field, const N: usize> Address<P, [F; N]> {
    /// The address of the array's element at `index`, counted from 0.
    ///
    /// # Panics
    /// If `index` is past the end of the array. In a constant, that is a compile error.
    #[track_caller]
    pub const fn element(self, index: usize) -> Address<P, F> {
        if index >= N {
            refuse!("this index is past the end of the array; indices start at 0");
        }
        Address {
            node: self.node + 1 + index * F::DESCRIPTION.nodes,
            keys: self.keys,
            plugin: PhantomData,
        }
    }
}

impl<P, F: Field, const N: usize> Address<P, Option<[F; N]>> {
    /// The address of the optional array's element at `index`, counted from 0.
    ///
    /// # Panics
    /// If `index` is past the end of the array. In a constant, that is a compile error.
    #[track_caller]
    pub const fn element(self, index: usize) -> Address<P, F> {
        let array: Address<P, [F; N]> = Address {
            node: self.node,
            keys: self.keys,
            plugin: PhantomData,
        };
        array.element(index)
    }
}
