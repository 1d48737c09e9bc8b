//! Tells a `Choice` from a standard type.
//!
//! No other crate may implement one trait both for every `Choice` and for `f32`, so an extension
//! implements its trait for each type's sort instead.

use std::marker::PhantomData;

use crate::Choice;

/// A type that a field may hold.
#[diagnostic::on_unimplemented(
    message = "a property cannot hold `{Self}`",
    note = "use `f32`, `f64`, `i32`, `i64`, `bool`, `String`, `PathBuf`, `Urid`, or an enum with `#[derive(Choice)]`"
)]
pub trait HasSort: 'static {
    /// [`ChoiceSort`] for a `Choice`, and otherwise the type itself.
    type Sort;
}

/// The sort of the `Choice` `E`.
pub struct ChoiceSort<E>(PhantomData<fn() -> E>);

#[diagnostic::do_not_recommend]
impl<E: Choice> HasSort for E {
    type Sort = ChoiceSort<E>;
}

macro_rules! own_sort {
    ($($type:ty),*) => {$(
        impl HasSort for $type {
            type Sort = Self;
        }
    )*};
}

own_sort!(f32, f64, i32, i64, bool, String, std::path::PathBuf);
