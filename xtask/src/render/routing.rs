//! Which channel of a file goes to which port.

use anyhow::{Result, bail, ensure};

use super::output::Kind;
use crate::host::{self, atoms};
use crate::turtle::{Plugin, Port, PortKind};

pub struct Routing<'a> {
    pub inputs: Vec<&'a Port<'a>>,
    pub outputs: Vec<&'a Port<'a>>,
    pub midi_outputs: Vec<&'a Port<'a>>,
    /// How many instances play side by side.
    pub copies: usize,
}

impl<'a> Routing<'a> {
    pub fn new(plugin: &'a Plugin, channels: usize, has_midi: bool, kind: Kind) -> Result<Self> {
        let ports = |is_output, is: fn(&Port) -> bool| -> Vec<_> {
            plugin
                .ports
                .iter()
                .filter(|it| it.is_output == is_output && is(it))
                .collect()
        };
        let signals = |is_output| match ports(is_output, |it| it.kind == PortKind::Audio) {
            audio if audio.is_empty() => ports(is_output, |it| it.kind == PortKind::Cv),
            audio => audio,
        };
        let (all, main, outputs) = (
            signals(false),
            ports(false, host::is_main_audio),
            signals(true),
        );
        let midi_outputs = ports(true, |it| atoms::supports(it, "midi:MidiEvent"));
        match (kind, outputs.is_empty(), midi_outputs.is_empty()) {
            (Kind::Wav, false, _) | (Kind::Midi, _, false) => {}
            (_, true, true) => bail!("it has no audio, CV or MIDI output"),
            (Kind::Wav, ..) => bail!(
                "it has no audio or CV output to write to a WAV file\n\
                 help: end the output's name with `.mid` to write its MIDI"
            ),
            (Kind::Midi, ..) => bail!(
                "it has no MIDI output to write to a MIDI file\n\
                 help: end the output's name with `.wav` to write its sound"
            ),
        }
        let takes_midi = plugin
            .ports
            .iter()
            .any(|it| atoms::takes(it, "midi:MidiEvent"));
        ensure!(takes_midi || !has_midi, "it has no MIDI input");
        let main = if main.is_empty() { all.clone() } else { main };
        let (inputs, copies) = match (channels, main.len()) {
            (0, _) => (Vec::new(), 1),
            (_, 0) => bail!("it has no audio input"),
            (channels, count) if channels == count || channels == 1 => (main, 1),
            // As a DAW does with a mono plugin on a stereo track.
            (channels, 1) if outputs.len() == 1 && kind == Kind::Wav => (main, channels),
            (channels, _) if channels == all.len() => (all, 1),
            (channels, count) => bail!(
                "the file has {channels} channels, and the plugin takes {count}\n\
                 help: mix it to that many, as in `ffmpeg -i FILE -ac {count} new.wav`"
            ),
        };
        Ok(Self {
            inputs,
            outputs,
            midi_outputs,
            copies,
        })
    }

    pub fn channels(&self) -> usize {
        self.outputs.len() * self.copies
    }
}
