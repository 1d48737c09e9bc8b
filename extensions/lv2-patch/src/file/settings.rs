//! The settings of a load, with their type erased, since `File<T>` has no bound that could name it.

use std::any::Any;
use std::panic::AssertUnwindSafe;

/// A value of some `LoadWith::Settings`. Only `new` and `clone` allocate.
pub struct Settings(AssertUnwindSafe<Box<dyn Value>>);

const SAME_TYPE: &str = "all settings of one file have the same type";

impl Settings {
    pub(super) fn new(value: impl Value) -> Self {
        Self(AssertUnwindSafe(Box::new(value)))
    }

    pub(super) fn get<S: Copy + 'static>(&self) -> S {
        *(&**self.0 as &dyn Any).downcast_ref().expect(SAME_TYPE)
    }

    /// Overwrites the value, and returns whether it changed.
    #[inline]
    pub(super) fn set<S: Value>(&mut self, value: S) -> bool {
        self.0.assign(&value)
    }

    /// Overwrites the value with another's, and returns whether it changed.
    pub(super) fn copy_from(&mut self, other: &Self) -> bool {
        self.0.assign(&**other.0)
    }
}

impl Clone for Settings {
    fn clone(&self) -> Self {
        self.0.boxed()
    }
}

pub(super) trait Value: Any + Send + Sync {
    fn assign(&mut self, other: &dyn Any) -> bool;
    fn boxed(&self) -> Settings;
}

impl<S: Copy + PartialEq + Send + Sync + 'static> Value for S {
    fn assign(&mut self, other: &dyn Any) -> bool {
        let new = *other.downcast_ref().expect(SAME_TYPE);
        std::mem::replace(self, new) != new
    }

    fn boxed(&self) -> Settings {
        Settings::new(*self)
    }
}
