//! How a derived struct builds its members and calls their hooks.
//!
//! Much of rustc's work on a function is quadratic in the locals, early returns and borrows that it
//! has. So the generated code has no `let` or `?` for a member, and names each one seldom.

use std::any::Any;
use std::cell::Cell;

use crate::Error;
use crate::cycle::Walk;
use crate::description::Place;
use crate::extend::{Field, Setup};

/// How to build a member of any type, so that one loop can build them all.
#[derive(Clone, Copy)]
pub struct Recipe {
    /// The member's position among the struct's marked fields.
    number: usize,
    keys: &'static dyn Any,
    build: Builder,
}

type Builder = fn(Recipe, Place, &mut Setup, &mut (Built, Built)) -> Result<(), Error>;

/// The recipe for a member of type `F`.
pub fn recipe<F: Field + Send>(number: usize, keys: &'static F::Keys) -> Recipe {
    Recipe {
        number,
        keys,
        build: |recipe, place, setup, (fields, links)| {
            let Some(keys) = recipe.keys.downcast_ref() else {
                unreachable!("a recipe holds the keys of its own type");
            };
            let (field, link) = setup.inner::<F>(place.0, keys)?;
            fields.slots[recipe.number].set(Some(Box::new(field)));
            links.slots[recipe.number].set(Some(Box::new(link)));
            Ok(())
        },
    }
}

/// Builds members in order, and returns their fields and their links.
pub fn build(
    recipes: &[Recipe],
    places: &[Place],
    setup: &mut Setup,
) -> Result<(Built, Built), Error> {
    let mut built = (Built::new(places.len()), Built::new(places.len()));
    for &recipe in recipes {
        (recipe.build)(recipe, places[recipe.number], setup, &mut built)?;
    }
    Ok(built)
}

/// Values that wait to be moved into their struct, in the order of its fields.
pub struct Built {
    slots: Vec<Cell<Option<Box<dyn Any>>>>,
    taken: Cell<usize>,
}

impl Built {
    fn new(length: usize) -> Self {
        Self {
            slots: (0..length).map(|_| Cell::new(None)).collect(),
            taken: Cell::new(0),
        }
    }

    /// Takes out the next value. It has `&self` because thousands of `&mut` borrows in one function
    /// make the borrow checker slow.
    pub fn take<T: Any>(&self) -> T {
        let next = self.slots[self.taken.replace(self.taken.get() + 1)].take();
        match next.map(<Box<dyn Any>>::downcast) {
            Some(Ok(value)) => *value,
            _ => unreachable!("members are taken in the order of their fields"),
        }
    }
}

/// Stands for one method of [`Field`] that takes the field and its link, so that one generated function
/// can call any such method on all members.
pub trait Hook {
    /// Calls that method on the next member.
    fn call<F: Field>(&mut self, field: &mut F, link: &mut F::Link);
}

/// [`Field::activate`].
pub struct Activate;

impl Hook for Activate {
    #[inline]
    fn call<F: Field>(&mut self, field: &mut F, link: &mut F::Link) {
        field.activate(link);
    }
}

/// [`Field::record_edits`].
pub struct RecordEdits;

impl Hook for RecordEdits {
    #[inline]
    fn call<F: Field>(&mut self, field: &mut F, link: &mut F::Link) {
        field.record_edits(link);
    }
}

macro_rules! cycle_hooks {
    ($($hook:ident: $method:ident),*) => {$(
        #[doc = concat!("[`Field::", stringify!($method), "`].")]
        pub struct $hook<'a>(pub Walk<'a>);

        impl Hook for $hook<'_> {
            #[inline]
            fn call<F: Field>(&mut self, field: &mut F, link: &mut F::Link) {
                self.0.$method(field, link);
            }
        }
    )*};
}

cycle_hooks!(Begin: begin, Enter: enter, Leave: leave, End: end);
