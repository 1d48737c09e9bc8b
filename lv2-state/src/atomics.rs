//! What the triple buffer shares through. Its model check puts loom's types in their place.

pub(crate) use std::sync::atomic::AtomicU64;

pub(crate) use crossbeam_utils::atomic::AtomicCell;

const _: () = assert!(AtomicCell::<Option<Box<u64>>>::is_lock_free());
