//! An oscilloscope: atoms between a plugin and its editor, both ways.

#[cfg(feature = "ui")]
mod editor;
#[cfg(test)]
mod tests;

use lv2_sdk::prelude::*;

/// The most frames in one [`Trace`].
const CHUNK: usize = 256;
/// For how many seconds one [`Watch`] keeps the traces coming.
const LEASE: f64 = 3.0;
/// Room for the traces of a block of 8192 frames.
const ROOM: Statement = Statement::new(
    "http://lv2plug.in/ns/ext/resize-port#minimumSize",
    Value::Integer(72 * 1024),
);

/// Shows the waveform of a stereo signal, and leaves it as it is.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:scope", class = Analyser)]
struct Scope {
    /// The signal to show.
    #[port]
    audio: Stereo,
    /// Requests from the editor.
    #[port]
    watch: AtomIn<Watch>,
    /// The signal, for the editor.
    #[port(statements = [ROOM])]
    traces: AtomOut<Trace<'static>>,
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
    /// For how many more frames an editor is known to be open.
    watched: usize,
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

/// An editor repeats this while it is open, so one that crashes stops the stream too.
#[derive(AtomObject)]
#[atom(uri = "urn:lv2-sdk:scope#Watch")]
struct Watch {}

/// The next frames of the signal.
#[derive(AtomObject)]
#[atom(uri = "urn:lv2-sdk:scope#Trace")]
struct Trace<'a> {
    sample_rate: f32,
    left: &'a [f32],
    right: &'a [f32],
}

impl Process for Scope {
    fn run(&mut self, io: Io<Self>) {
        if io.watch.iter().next().is_some() {
            self.watched = (LEASE * io.sample_rate()) as usize;
        }
        if self.watched == 0 {
            return;
        }
        self.watched = self.watched.saturating_sub(io.frames());

        let sample_rate = io.sample_rate() as f32;
        let [left, right] = io.audio.samples();
        for (index, (left, right)) in left.chunks(CHUNK).zip(right.chunks(CHUNK)).enumerate() {
            io.traces.push(
                index * CHUNK,
                Trace {
                    sample_rate,
                    left,
                    right,
                },
            );
        }
    }
}

export!(Scope);
