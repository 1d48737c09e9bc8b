//! The `render` command: an audio or MIDI file through a plugin, into a WAV or MIDI file.

mod audio;
pub mod input;
pub mod midi;
mod output;
mod progress;
mod renderer;
mod routing;

use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};
use clap::value_parser;

use self::input::Inputs;
use self::output::{Format, Kind, MidiWriter, Output, WavWriter, Writer};
use self::progress::Progress;
use self::renderer::Renderer;
pub(crate) use self::renderer::prepare;
use self::routing::Routing;
use crate::host::atoms::Position;
use crate::host::settings::Settings;
use crate::host::{self, Loaded, MAX_BLOCK};
use crate::turtle::Bundle;
use crate::{binary, bundle, names, report};

const DEFAULT_RATE: u32 = 48_000;
/// The seconds that the last note of a MIDI file is given to die away.
const MIDI_TAIL: f64 = 2.0;

#[derive(clap::Args)]
pub struct Options {
    /// A WAV, AIFF, FLAC, MP3, Ogg or MIDI file; a plugin that takes audio and MIDI may have one of each
    #[arg(short, long = "input", value_name = "FILE")]
    inputs: Vec<PathBuf>,
    /// The file to write: `.wav`, or `.mid` for what the plugin puts out as MIDI
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The plugin's name or URI, if there are several
    #[arg(long, value_name = "NAME")]
    plugin: Option<String>,
    /// Start from the preset with this name or URI
    #[arg(long, value_name = "NAME")]
    preset: Option<String>,
    /// Set a control or a property, such as `gain=-6` or `pad[0].sample=kick.wav`
    #[arg(short, long = "set", value_name = "NAME=VALUE")]
    settings: Vec<String>,
    /// Go on for this long after the input ends [default: 0, or 2 after MIDI]
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    tail: Option<f64>,
    /// Make the output this long; a plugin with no input needs it
    #[arg(long, value_name = "SECONDS", value_parser = seconds, conflicts_with = "tail")]
    length: Option<f64>,
    /// The sample rate, where no audio file sets it [default: 48000]
    #[arg(long, value_name = "HERTZ", value_parser = value_parser!(u32).range(1..=audio::MAX_RATE.into()))]
    sample_rate: Option<u32>,
    /// The tempo, where no MIDI file sets it
    #[arg(long, default_value = "120", value_parser = tempo)]
    bpm: f64,
    /// The frames in each block
    #[arg(long, value_name = "FRAMES", default_value = "512")]
    #[arg(value_parser = value_parser!(u16).range(1..=MAX_BLOCK as i64))]
    block_length: u16,
    /// The output's samples
    #[arg(long, value_name = "FORMAT", default_value = "float")]
    sample_format: Format,
    #[command(flatten)]
    bundles: bundle::Source,
}

fn seconds(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|it| (0.0..1e7).contains(it));
    number.ok_or("give a number of seconds, such as 1.5")
}

fn tempo(text: &str) -> Result<f64, &'static str> {
    let number = text.parse().ok().filter(|it| (1.0..=1e4).contains(it));
    number.ok_or("give the beats in a minute, from 1 to 10000")
}

pub fn run(options: Options) -> Result<()> {
    // This can fail, so it comes before the build, which may take a while.
    let Inputs { mut audio, song } = Inputs::open(&options.inputs, &options.output)?;
    let kind = Kind::of(&options.output)?;
    let rate = match (audio.as_ref().map(|it| it.rate), options.sample_rate) {
        (Some(file), Some(asked)) if file != asked => bail!(
            "the audio file is at {file} Hz, and this command does not resample\nhelp: leave out `--sample-rate`"
        ),
        (file, asked) => file.or(asked).unwrap_or(DEFAULT_RATE),
    };
    let to_frames = |seconds: f64| (seconds * f64::from(rate)).round() as u64;
    let score = song.map(|it| it.score(rate, options.bpm));
    let tail = |otherwise| to_frames(options.tail.unwrap_or(otherwise));
    let ends = [
        audio.as_ref().map(|it| it.frames + tail(0.0)),
        score
            .as_ref()
            .map(|it| it.end.saturating_add(tail(MIDI_TAIL))),
    ];
    let frames = options.length.map(to_frames).or(ends[0].max(ends[1]));
    let frames =
        frames.context("there is no input\nhelp: give `--input` a file, or give `--length`")?;

    let mut bundles = Vec::new();
    for folder in bundle::folders_without_ui(options.bundles)? {
        let bundle = Bundle::read(&folder)?;
        binary::refuse_foreign(&bundle, "leave out `--target`")?;
        bundles.push(host::dynamic::complete(bundle)?);
    }
    let (bundle, plugin) = names::plugin(&bundles, options.plugin.as_deref())?;
    let plugin = &plugin;
    let cannot_render = || format!("cannot render with {}", plugin.name.escape_debug());
    if let Some(reason) = host::obstacle(plugin) {
        bail!("{}: {reason}", cannot_render());
    }
    let channels = audio.as_ref().map_or(0, |it| it.channels);
    let routing =
        Routing::new(plugin, channels, score.is_some(), kind).with_context(cannot_render)?;
    let mut settings = Settings::new(bundle, plugin, options.preset.as_deref())?;
    for setting in &options.settings {
        settings.set(plugin, setting, rate.into())?;
    }
    let start = midi::Event::Position(Position::start(options.bpm as f32));
    let events = score.map_or_else(|| vec![(0, start)], |it| it.events);
    let (output, file) = Output::create(&options.output)?;
    let mut writer = match kind {
        Kind::Wav => {
            let (channels, format) = (routing.channels(), options.sample_format);
            Writer::Wav(WavWriter::new(file, channels, rate, format, frames)?)
        }
        Kind::Midi => {
            let names: Vec<_> = routing.midi_outputs.iter().map(|it| it.name).collect();
            Writer::Midi(MidiWriter::new(file, &names, rate, frames, &events))
        }
    };

    let loaded = Loaded::new(bundle, plugin, None)?;
    let block = usize::from(options.block_length);
    ensure!(
        block.is_power_of_two() || !plugin.requires("bufsz:powerOf2BlockLength"),
        "the plugin requires `--block-length` to be a power of two"
    );
    let mut renderer = Renderer::new(&loaded, routing, &settings, rate.into(), block)
        .with_context(cannot_render)?;
    let atoms = Vec::from_iter(events.iter().map(|it| it.1.to_atom()));
    let mut events = events.iter().zip(&atoms).peekable();
    // As in a DAW, the output lines up with the input.
    let (latency, mut progress) = (renderer.latency(), Progress::new());
    for first in (0..frames + latency).step_by(block) {
        while let Some(((frame, event), atom)) = events.next_if(|it| it.0.0 < first + block as u64)
        {
            renderer.send((frame - first) as usize, event, atom);
        }
        let input = audio.as_mut().map(|it| it.read(block)).transpose()?;
        renderer
            .run(&input.unwrap_or_default())
            .with_context(cannot_render)?;
        let within = |frame: u64| frame.saturating_sub(first).min(block as u64) as usize;
        match &mut writer {
            Writer::Wav(wav) => {
                wav.write(&renderer.output, within(latency)..within(frames + latency))?
            }
            Writer::Midi(midi) => {
                for (track, frame, bytes) in renderer.midi() {
                    midi.write(track, (first + frame).saturating_sub(latency), bytes)?;
                }
            }
        }
        progress.show(first, frames + latency);
    }
    drop(progress);
    let summary = output.finish(writer)?;
    report::status(
        "Rendered",
        format_args!("{} ({summary})", options.output.display()),
    );
    Ok(())
}
