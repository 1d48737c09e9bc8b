//! Lets a state field that has the key `default` hold a type with no `Default` or `Init`.
//!
//! `State<T>` is a `Field` only if `T` has one of them, and extensions that wrap a `State` rely on that
//! for its first value. So where a `State` with that key is not a `Field`, the derives treat it as a
//! [`WithDefault`].

use std::marker::PhantomData;

use lv2_core::extend::Field;

use super::State;
use crate::value::Saveable;

/// A state field whose default comes from its keys alone.
#[repr(transparent)]
pub struct WithDefault<T>(pub(super) State<T>);

impl<T> WithDefault<T> {
    #[inline]
    pub(super) fn from_mut(state: &mut State<T>) -> &mut Self {
        // SAFETY: `Self` is a transparent wrapper of `State<T>`, and has no invariant of its own.
        unsafe { &mut *std::ptr::from_mut(state).cast() }
    }
}

/// A member of type `F`, and whether that type is a `Field`.
pub struct Member<F, const IS_FIELD: bool>(PhantomData<F>);

/// Names the `Field` that stands for a member of type `F`, and converts between the two.
pub trait AsField<F> {
    /// `F` itself if that is a field.
    type Field;

    /// Borrows the member as the field.
    fn as_field(member: &mut F) -> &mut Self::Field;

    /// Turns a new field into the member.
    fn into_member(field: Self::Field) -> F;
}

impl<F: Field> AsField<F> for Member<F, true> {
    type Field = F;

    #[inline]
    fn as_field(member: &mut F) -> &mut F {
        member
    }

    fn into_member(field: F) -> F {
        field
    }
}

impl<T: Saveable> AsField<State<T>> for Member<State<T>, false> {
    type Field = WithDefault<T>;

    #[inline]
    fn as_field(member: &mut State<T>) -> &mut WithDefault<T> {
        WithDefault::from_mut(member)
    }

    fn into_member(field: WithDefault<T>) -> State<T> {
        field.0
    }
}
