//! Switching morph ports.

use crate::Instance;

impl Instance {
    /// Switches a morph port to CV or back to a control, and with it the ports that follow its type.
    ///
    /// [`write`](Self::write) and [`read`](Self::read) then work on the ports that are CV. A port
    /// that becomes a control starts at its default.
    #[track_caller]
    pub fn morph(&mut self, port: &str, is_cv: bool) -> &mut Self {
        let index = self.names.index_of(port);
        self.wait_for_work();
        let is_switched = self.plugin.morph(index, is_cv).is_some();
        assert!(is_switched, "`{port}` is not a port that a host can switch");
        self
    }
}
