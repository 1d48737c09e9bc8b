//! Reading and setting a plugin's fields by their nodes in the layout, for `lv2_sdk::parameters`.

use std::path::Path;
use std::rc::Rc;

use crate::description::Place;
use crate::extend::{Cycle, Field};

/// A value for a property. One of the wrong type is refused.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum NewValue<'a> {
    Number(f64),
    Text(&'a str),
    Path(&'a Path),
    Urid(u32),
    /// No text, no file or no URID.
    Empty,
}

/// A request to one field, and its answer. A field that is no parameter leaves it as it is.
#[derive(Debug, Default)]
pub struct Access<'a> {
    /// The value to take, unless the field is only read.
    pub new: Option<NewValue<'a>>,
    /// Whether the field accepted the value that `lv2_sdk::parameters` gave in `new`.
    pub is_taken: bool,
    /// The field's value afterwards, if it is a number.
    pub number: Option<f64>,
}

/// A plugin's struct without its type.
pub trait Fields {
    /// Hands `access` to the field at this node.
    fn access(&mut self, node: usize, access: &mut Access);
}

impl<F: Field> Fields for F {
    fn access(&mut self, node: usize, access: &mut Access) {
        self.__access(node, access);
    }
}

/// Sets fields just before each piece, and returns the frame at which it next has to.
pub type Setter = Rc<dyn Fn(&mut dyn Fields, Cycle) -> usize>;

/// Finds the member of a struct that holds `node`. It returns the member's number, and the node
/// counted from that member's own.
pub fn member_at(places: &[Place], node: usize) -> (usize, usize) {
    match places
        .partition_point(|place| place.0 <= node)
        .checked_sub(1)
    {
        Some(member) => (member, node - places[member].0),
        None => (usize::MAX, 0),
    }
}

/// Defines a derived struct's `Field::__access`, given the number and the name of each member.
#[doc(hidden)]
#[macro_export]
macro_rules! __define_access {
    ($($number:literal $member:ident)*) => {
        #[allow(unused_variables)]
        fn __access(&mut self, node: usize, access: &mut $crate::__private::Access<'_>) {
            match $crate::__private::member_at(Self::__LV2_PLACES, node) {
                $(($number, node) => $crate::extend::Field::__access(&mut self.$member, node, access),)*
                _ => {}
            }
        }
    };
}
