//! Lets an extension implement a trait both for all `Choice` enums and for standard types.
//!
//! Rust's coherence rules forbid another crate to implement one trait both for every `Choice` and
//! for `f32`. So each type is mapped here to a tag type, called its sort, and the extension
//! implements its trait for the tags, which cannot overlap.

use std::marker::PhantomData;

use crate::Choice;

/// A type that a property may hold. The trait maps it to a tag type, `Sort`, so that another crate
/// can have one implementation for all `Choice` enums and others for standard types.
#[diagnostic::on_unimplemented(
    message = "a property cannot hold `{Self}`",
    note = "use `f32`, `f64`, `i32`, `i64`, `bool`, `String`, `PathBuf`, `Urid`, or an enum with `#[derive(Choice)]`"
)]
pub trait HasSort: 'static {
    /// The tag type: [`ChoiceSort<Self>`] for a `Choice` enum, and `Self` for any other type.
    type Sort;
}

/// The tag type that [`HasSort`] gives to the `Choice` enum `E`.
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
