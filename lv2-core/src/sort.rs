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
pub trait Sorted: 'static {
    /// [`Chosen`] for a `Choice`, and otherwise the type itself.
    type Sort;
}

/// The sort of the `Choice` `E`.
pub struct Chosen<E>(PhantomData<fn() -> E>);

#[diagnostic::do_not_recommend]
impl<E: Choice> Sorted for E {
    type Sort = Chosen<E>;
}

macro_rules! own_sort {
    ($($type:ty),*) => {$(
        impl Sorted for $type {
            type Sort = Self;
        }
    )*};
}

own_sort!(f32, f64, i32, i64, bool, String, std::path::PathBuf);
