//! Terms that Ardour and Mixbus read. The [parent module](super) has an example.

use lv2_core::extend::{Subject, uri};
use lv2_core::{Statement, Value, sys};

use super::{control_input, port_property};

/// For a control input: shows it as a slider in the mixer strip when the plugin is added.
pub const INLINE_MIXER_CONTROL: Statement =
    port_property("http://ardour.org/lv2/ext#inlineMixerControl").only_on(&control_input(
        "`INLINE_MIXER_CONTROL` is for a control input; move it to one",
    ));

/// For a plugin: has all its audio outputs connected, even on a track with fewer channels. That suits an
/// effect that makes stereo from mono.
pub const CONNECT_ALL_OUTPUTS: Statement =
    optional_feature("http://harrisonconsoles.com/lv2/routing#connectAllOutputs").only_on(
        &Subject::plugin("`CONNECT_ALL_OUTPUTS` is for a plugin; move it to `#[plugin(…)]`"),
    );

/// For a plugin: shows its inline display in the editor that Ardour generates too.
pub const DISPLAY_IN_GUI: Statement =
    optional_feature("http://harrisonconsoles.com/lv2/inlinedisplay#in_gui").only_on(
        &Subject::plugin("`DISPLAY_IN_GUI` is for a plugin; move it to `#[plugin(…)]`"),
    );

const fn optional_feature(feature: &'static str) -> Statement {
    Statement::new(uri(sys::LV2_CORE__optionalFeature), Value::Uri(feature))
}
