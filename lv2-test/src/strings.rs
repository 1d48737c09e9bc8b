//! Setting and reading string ports.

use lv2_host::{Kind, PortInfo};

use crate::Instance;

impl Instance {
    /// Sets a string input, to bytes that need not be UTF-8, and connects it.
    #[track_caller]
    pub fn set_string(&mut self, port: &str, text: impl AsRef<[u8]>) -> &mut Self {
        let is = |it: &PortInfo| it.kind == Kind::Text && it.is_input;
        let index = self.find(port, "a string input", is);
        if let Some(buffer) = self.plugin.string_mut(index) {
            buffer.set(text.as_ref());
        }
        self
    }

    /// What a string output held after the last run.
    #[track_caller]
    pub fn string(&self, port: &str) -> &str {
        let is = |it: &PortInfo| it.kind == Kind::Text && !it.is_input;
        let buffer = self.readable(port, "a string output", is).string.as_ref();
        let text = buffer.and_then(|it| it.text());
        text.expect("a string output is UTF-8 with a final NUL")
    }
}
