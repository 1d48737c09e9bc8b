//! The atomic types that the triple buffer uses. Its model check replaces this module with loom's
//! types.

pub(crate) use std::sync::atomic::AtomicU64;

pub(crate) use crossbeam_utils::atomic::AtomicCell;

const _: () = assert!(AtomicCell::<Option<Box<u64>>>::is_lock_free());
