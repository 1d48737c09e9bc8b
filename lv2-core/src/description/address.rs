//! Typed paths from a plugin to one of its fields, for presets, editors and tests.

use std::marker::PhantomData;

use super::{Buffer, Description, Part, Shape};
use crate::extend::Field;
use crate::{Plugin, refuse};

/// A struct with `#[derive(Plugin)]` or `#[derive(Ports)]`, or an `Option` of one.
///
/// Only the derives implement it.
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

/// How many layout nodes after its struct's a member starts, and whether it is a control port.
#[derive(Clone, Copy)]
pub struct Place(pub(crate) usize, pub(super) bool);

/// The place of each member.
pub const fn places<const N: usize>(members: &[Part]) -> [Place; N] {
    let mut places = [Place(0, false); N];
    let (mut next, mut offset) = (0, 1);
    while next < N {
        let description = members[next].1;
        places[next] = Place(offset, is_control(description));
        (next, offset) = (next + 1, offset + description.nodes);
    }
    places
}

const fn is_control(description: &'static Description) -> bool {
    matches!(
        &description.connected().shape,
        Shape::Port(port) if matches!(port.buffer, Buffer::Control)
    )
}

/// A marked field of a struct.
pub struct Member<F: Field> {
    /// Where it is.
    pub place: Place,
    /// What its attribute says.
    pub keys: &'static F::Keys,
}

/// The field of type `F` somewhere in the plugin `P`. `field!(Eq.bands[0].gain)` makes one, so a
/// renamed field is a compile error.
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

    /// What the field's attribute says.
    pub const fn keys(self) -> &'static F::Keys {
        self.keys
    }

    /// The field in the plugin's layout.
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

    #[doc(hidden)]
    pub const fn __node(self) -> usize {
        self.node
    }

    /// Its place in the plugin.
    #[doc(hidden)]
    pub const fn __place(self) -> Place {
        Place(self.node, Self::IS_CONTROL)
    }

    /// Its place for a `raw` number, which is unchecked and so cannot be a default.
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
    /// One element of an array, counted from 0.
    ///
    /// # Panics
    /// If the array is shorter. In a constant that is a compile error.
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
    /// One element of an optional array, counted from 0.
    ///
    /// # Panics
    /// If the array is shorter. In a constant that is a compile error.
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
