//! The field types of lv2core's ports.

mod array;
mod choice;
mod control;
mod control_keys;
mod control_out;
mod designated;
mod enabled;
mod mono;
mod optional;
mod signal;
mod smoothed;
mod stereo;
mod through;
mod value;

pub use choice::{Choice, check_choice};
pub use control::Control;
pub use control_keys::ControlKeys;
pub use control_out::ControlOut;
pub use designated::{FreeWheeling, Latency, Trigger};
pub use enabled::Enabled;
pub use mono::{Mono, MonoBuffers};
pub use signal::{AudioIn, AudioOut, CvIn, CvKeys, CvOut};
pub use smoothed::{Smoothed, SmoothedKeys};
pub use stereo::{Stereo, StereoBuffers};
pub use through::ThroughKeys;
pub use value::ControlValue;
