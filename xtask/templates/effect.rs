use lv2_sdk::prelude::*;

/// Rounds off the peaks of a signal.
#[derive(Plugin)]
#[plugin(
    // Saved projects know the plugin by its URI and its ports by their field names, so neither
    // may change after a release.
    uri = "{{uri}}",
    name = "{{name}}",
    class = Distortion
)]
struct Effect {
    /// How hard the signal is pushed.
    #[port(range = 1.0..=20.0, default = 2.0, unit = Coefficient, logarithmic)]
    drive: Smoothed,
    /// The host's bypass switch.
    #[port]
    enabled: Enabled,
    /// The signal.
    #[port]
    audio: Stereo,
}

impl Process for Effect {
    // This is the audio thread: do not allocate, lock or wait here.
    fn run(&mut self, io: Io<Self>) {
        io.audio.map(|dry| {
            let drive = self.drive.next();
            let wet = dry.map(|sample| (sample * drive).tanh());
            self.enabled.mix(dry, wet)
        });
    }
}

export!(Effect);

#[cfg(test)]
mod tests {
    use lv2_test::Instance;

    use super::*;

    #[test]
    fn quiet_samples_grow_and_loud_ones_stop_at_full_scale() {
        let mut plugin = Instance::new::<Effect>().strict();
        plugin.set("drive", 10.0);
        let [left, right] = plugin.process([&[0.001], &[-5.0]]);
        assert!((left[0] - 0.01).abs() < 1e-5);
        assert_eq!(right, [-1.0]);
    }
}
