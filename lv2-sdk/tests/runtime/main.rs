//! What a plugin sees and does, through its C entry points.

mod buffers;
mod construction;
mod controls;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod denormals;
mod extension;
mod lifecycle;
mod map_threads;
mod scale;
mod smoothing;
mod wrappers;
