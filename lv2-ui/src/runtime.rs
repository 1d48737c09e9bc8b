//! The C side of a UI: the functions that the host calls, and the instance behind them.

mod entry_points;
mod instance;

pub use entry_points::descriptor;
use lv2_core::extend::uri;
use lv2_core::sys;

pub(crate) const IDLE: &str = uri(sys::LV2_UI__idleInterface);
pub(crate) const SHOW: &str = uri(sys::LV2_UI__showInterface);
pub(crate) const RESIZE: &str = uri(sys::LV2_UI__resize);
pub(crate) const OPTIONS: &str = uri(sys::LV2_OPTIONS__interface);

/// The host features that every UI declares as optional.
pub(crate) const FEATURES: &[&str] = &[
    uri(sys::LV2_LOG__log),
    uri(sys::LV2_OPTIONS__options),
    IDLE,
    uri(sys::LV2_UI__parent),
    uri(sys::LV2_UI__portMap),
    uri(sys::LV2_UI__portSubscribe),
    uri(sys::LV2_UI__requestValue),
    RESIZE,
    uri(sys::LV2_UI__touch),
];
