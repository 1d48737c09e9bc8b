//! The inline display, MIDI names and programs, as a host sees them.

use crate::Instance;

impl Instance {
    /// Draws the plugin's inline display, and returns its rows of pixels from the top. A pixel is red,
    /// green, blue and alpha, with the alpha premultiplied.
    ///
    /// The plugin publishes its values 30 times a second, so run it for that long after a change.
    ///
    /// # Panics
    /// If the plugin has no inline display, or drawing it panics.
    #[track_caller]
    pub fn inline_display(&mut self, width: u32, max_height: u32) -> Vec<Vec<[u8; 4]>> {
        match self.plugin.extensions().render(width, max_height) {
            Ok(rows) if !rows.is_empty() => rows,
            Ok(_) => panic!("the plugin has no `InlineDisplay` field, or has failed to draw it"),
            Err(fault) => panic!("the inline display {fault}"),
        }
    }

    /// The XML that gives a host the names of notes and controllers. It has a line such as
    /// `<Note Number="36" Name="Kick"/>` for each.
    ///
    /// # Panics
    /// If the plugin has no `MidiNames` field.
    #[track_caller]
    pub fn midnam(&mut self) -> String {
        let document = self.plugin.extensions().midnam();
        String::from_utf8_lossy(&document.expect("the plugin has no `MidiNames` field")).into()
    }

    /// Selects a program as Carla and Qtractor do. The controls have their values at once, and the
    /// properties in the next run. Bank 0 has the first 128 factory presets.
    ///
    /// # Panics
    /// If the plugin has no such program, or lacks the key `programs`.
    #[track_caller]
    pub fn select_program(&mut self, bank: u32, program: u32) -> &mut Self {
        let mut plugin = self.plugin.extensions();
        let exists = (0..)
            .map_while(|index| plugin.program(index))
            .any(|it| (it.bank, it.program) == (bank, program));
        assert!(exists, "the plugin has no program {program} in bank {bank}");
        plugin.select_program(bank, program);
        self
    }

    /// The host underneath, for the SDK's own tests.
    #[doc(hidden)]
    pub fn __host(&mut self) -> &mut lv2_host::Instance {
        &mut self.plugin
    }
}
