//! What a plugin sees and does, through its C entry points.

mod buffers;
mod controls;
mod extension;
mod lifecycle;
mod scale;
mod smoothing;
