//! How a derived struct builds its members and calls their hooks.
//!
//! Much of rustc's work on a function is quadratic in the locals, early returns and borrows that it
//! has. So the generated code has no `let` or `?` for a member, and names each one seldom.

use std::any::Any;
use std::cell::RefCell;
use std::collections::VecDeque;

use crate::Error;
use crate::cycle::Walk;
use crate::description::Member;
use crate::extend::{Field, Setup};

/// A member of any type, so that one loop can build them all.
pub trait Build {
    /// Adds the member's two halves to those that are built.
    fn build(&self, setup: &mut Setup, fields: &mut Built, links: &mut Built) -> Result<(), Error>;
}

impl<F: Field + Send> Build for Member<F> {
    fn build(&self, setup: &mut Setup, fields: &mut Built, links: &mut Built) -> Result<(), Error> {
        let (field, link) = setup.inner::<F>(self.place.0, self.keys)?;
        fields.0.get_mut().push_back(Box::new(field));
        links.0.get_mut().push_back(Box::new(link));
        Ok(())
    }
}

/// Builds members in order, and returns their fields and their links.
pub fn build(members: &[&dyn Build], setup: &mut Setup) -> Result<(Built, Built), Error> {
    let (mut fields, mut links) = Default::default();
    for member in members {
        member.build(setup, &mut fields, &mut links)?;
    }
    Ok((fields, links))
}

/// Values that wait to be moved into their struct.
#[derive(Default)]
pub struct Built(RefCell<VecDeque<Box<dyn Any>>>);

impl Built {
    /// The oldest value. It takes `&self` since the borrow checker need not track such a borrow.
    pub fn take<T: Any>(&self) -> T {
        let oldest = self.0.borrow_mut().pop_front();
        match oldest.map(<Box<dyn Any>>::downcast) {
            Some(Ok(value)) => *value,
            _ => unreachable!("members are taken in the order that they were built"),
        }
    }
}

/// A method of [`Field`] that takes both halves, so that one generic function can call any of them.
pub trait Hook {
    /// Calls it on the next member.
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
