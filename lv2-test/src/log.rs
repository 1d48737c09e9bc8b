//! Reading what the plugin has logged.

use lv2_host::urid;

use crate::Instance;

impl Instance {
    /// Every line that the plugin has logged.
    pub fn log(&self) -> Vec<String> {
        self.plugin.log().iter().map(|it| it.1.clone()).collect()
    }

    /// The lines that the plugin has logged at one level, which is named by its full URI, such as
    /// `http://lv2plug.in/ns/ext/log#Warning`.
    pub fn log_of(&self, level: &str) -> Vec<String> {
        let (level, lines) = (urid(level).get(), self.plugin.log().clone().into_iter());
        lines.filter(|it| it.0 == level).map(|it| it.1).collect()
    }
}
