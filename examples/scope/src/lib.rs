//! An oscilloscope: a stream of audio from a plugin to its editor.

#[cfg(feature = "ui")]
mod editor;
#[cfg(test)]
mod tests;

use lv2_sdk::feeds::{AudioFeed, ViewState};
use lv2_sdk::prelude::*;

/// Shows the waveform of a stereo signal, and leaves it as it is.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:scope", class = Analyser)]
struct Scope {
    /// The signal to show.
    #[port]
    audio: Stereo,
    // A feed would add these two ports by itself. They are here to keep their symbols and indices.
    /// Requests from the editor.
    #[port]
    watch: AtomIn,
    /// The signal, for the editor.
    #[port]
    traces: AtomOut,
    // Only the editor reads the controls. As ports they are saved with the project.
    /// The time across the screen.
    #[port(range = 1.0..=500.0, default = 20.0, unit = Ms, logarithmic)]
    time: Control<f32>,
    /// How much larger the signal is drawn.
    #[port(range = -12.0..=48.0, default = 0.0, unit = Db)]
    zoom: Control<f32>,
    /// Where in the left channel each sweep starts.
    #[port]
    trigger: Control<Edge>,
    /// Keeps the picture as it is.
    #[port]
    freeze: Control<bool>,
    #[host]
    signal: AudioFeed<2>,
    /// Saves the size of the editor's window.
    #[state]
    view: ViewState,
}

#[derive(Choice, Clone, Copy, PartialEq)]
enum Edge {
    /// Where it rises through zero.
    #[default]
    Rising,
    /// Where it falls through zero.
    Falling,
    /// Anywhere.
    Free,
}

impl Process for Scope {
    fn run(&mut self, io: Io<Self>) {
        self.signal.push(io.audio.samples());
    }
}

export!(Scope);
