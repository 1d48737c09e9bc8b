//! How the host wants its UIs to look.

use lv2_options::Options;
use lv2_urid::Map;

pub(crate) const KEYS: [&str; 6] = [
    "http://lv2plug.in/ns/extensions/ui#scaleFactor",
    "http://lv2plug.in/ns/extensions/ui#backgroundColor",
    "http://lv2plug.in/ns/extensions/ui#foregroundColor",
    "http://lv2plug.in/ns/extensions/ui#updateRate",
    "http://lv2plug.in/ns/extensions/ui#windowTitle",
    "http://lv2plug.in/ns/ext/parameters#sampleRate",
];

/// The options that the host gives a UI, from [`Remote::options`](crate::Remote::options). Each is
/// `None` until the host gives a valid value, so have a fallback:
/// `plugin.options().scale_factor.unwrap_or(1.0)`.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct UiOptions {
    /// How many times larger than normal to draw.
    pub scale_factor: Option<f32>,
    /// The colour behind the UI: red, green, blue and alpha.
    pub background_color: Option<[u8; 4]>,
    /// The colour of the host's text: red, green, blue and alpha.
    pub foreground_color: Option<[u8; 4]>,
    /// How many times a second the host updates the UI.
    pub update_rate: Option<f32>,
    /// The title for a window of the UI's own.
    pub window_title: Option<String>,
    /// The plugin's sample rate.
    pub sample_rate: Option<f64>,
}

impl UiOptions {
    /// Returns these options, updated with the valid values in the host's `list`.
    pub(crate) fn with(self, list: Options, map: Map) -> Self {
        let [scale, background, foreground, update, title, rate] = KEYS;
        let positive = |key| {
            let number = list.get::<f32>(key, map);
            number.filter(|number| number.is_finite() && *number > 0.0)
        };
        let color = |key| list.get::<i32>(key, map).map(i32::to_be_bytes);
        Self {
            scale_factor: positive(scale).or(self.scale_factor),
            background_color: color(background).or(self.background_color),
            foreground_color: color(foreground).or(self.foreground_color),
            update_rate: positive(update).or(self.update_rate),
            window_title: list.get(title, map).or(self.window_title),
            sample_rate: positive(rate).map(f64::from).or(self.sample_rate),
        }
    }
}
