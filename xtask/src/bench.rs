//! The `bench` command: how much processor time a plugin takes, alone or beside another.

#[expect(unsafe_code)]
mod native;
mod player;
mod script;
mod timing;

use std::ops::RangeInclusive;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::{Context, Result};
use clap::value_parser;

pub use self::player::{Conditions, Player, Subject};
pub use self::script::Load;
pub use self::timing::{Timing, race};
use crate::host::MAX_BLOCK;
use crate::{bundle, table};

#[derive(clap::Args)]
pub struct Options {
    /// The plugin's name or URI, if there are several
    #[arg(long, value_name = "NAME")]
    plugin: Option<String>,
    /// Start from the preset with this name or URI
    #[arg(long, value_name = "NAME")]
    preset: Option<String>,
    /// Set a control or a property, such as `gain=-6`
    #[arg(short, long = "set", value_name = "NAME=VALUE")]
    settings: Vec<String>,
    /// What moves under automation, such as `cutoff=200..2000` [default: all that is continuous]
    #[arg(long = "automate", value_name = "NAME=LOW..HIGH")]
    automated: Vec<String>,
    /// The MIDI notes that are held, if the plugin takes MIDI
    #[arg(long, value_name = "LOW..HIGH", default_value = "57..64", value_parser = notes)]
    notes: RangeInclusive<u8>,
    /// The sample rate
    #[arg(long, value_name = "HERTZ", default_value = "48000")]
    #[arg(value_parser = value_parser!(u32).range(1..=10_000_000))]
    sample_rate: u32,
    /// The frames in each block
    #[arg(long, value_name = "FRAMES", default_value = "256")]
    #[arg(value_parser = value_parser!(u16).range(1..=MAX_BLOCK as i64))]
    block_length: u16,
    /// How long to measure each load for
    #[arg(long, value_name = "SECONDS", default_value = "1", value_parser = seconds)]
    time: Duration,
    #[command(flatten)]
    bundles: bundle::Source,
    #[command(flatten)]
    against: Against,
}

#[derive(clap::Args)]
#[command(next_help_heading = "A second plugin")]
struct Against {
    /// Also time this bundle; with no other `--against-…`, the same plugin with the same settings
    #[arg(long, value_name = "BUNDLE")]
    against: Option<PathBuf>,
    /// As `--plugin`, for the second bundle
    #[arg(long, value_name = "NAME", requires = "against")]
    against_plugin: Option<String>,
    /// As `--preset`, for the second plugin
    #[arg(long, value_name = "NAME", requires = "against")]
    against_preset: Option<String>,
    /// As `--set`, for the second plugin
    #[arg(long, value_name = "NAME=VALUE", requires = "against")]
    against_set: Vec<String>,
    /// As `--automate`, for the second plugin
    #[arg(long, value_name = "NAME=LOW..HIGH", requires = "against")]
    against_automate: Vec<String>,
}

impl Against {
    fn subject(self, first: &Subject) -> Result<Option<Subject>> {
        let Some(folder) = self.against else {
            return Ok(None);
        };
        let cannot_open = || format!("cannot open {}", folder.display());
        let bundles = vec![folder.canonicalize().with_context(cannot_open)?];
        let own = Subject {
            bundles: Vec::new(),
            plugin: self.against_plugin,
            preset: self.against_preset,
            settings: self.against_set,
            automated: self.against_automate,
        };
        Ok(Some(match own == Subject::default() {
            true => Subject {
                bundles,
                ..first.clone()
            },
            false => Subject { bundles, ..own },
        }))
    }
}

fn notes(text: &str) -> Result<RangeInclusive<u8>, &'static str> {
    let (low, high) = text.split_once("..").unwrap_or((text, text));
    match (low.parse(), high.parse()) {
        (Ok(low), Ok(high @ ..128)) if low <= high => Ok(low..=high),
        _ => Err("give a note from 0 to 127, or a rising range such as 60..67"),
    }
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let number = text.parse().ok().filter(|it| (0.0..=3600.0).contains(it));
    let time = number.map(Duration::from_secs_f64);
    time.ok_or("give a number of seconds up to 3600, such as 0.5")
}

pub fn run(options: Options) -> Result<()> {
    let mut first = Subject {
        bundles: Vec::new(),
        plugin: options.plugin,
        preset: options.preset,
        settings: options.settings,
        automated: options.automated,
    };
    // The second bundle is looked for before the build, which may take a while.
    let second = options.against.subject(&first)?;
    first.bundles = bundle::folders_without_ui(options.bundles)?;
    let subjects: Vec<_> = std::iter::once(first).chain(second).collect();
    let conditions = Conditions {
        sample_rate: options.sample_rate.into(),
        block: options.block_length.into(),
        notes: options.notes,
    };

    let mut rows = Vec::new();
    for load in [Load::Rest, Load::Notes, Load::Automation] {
        let players = subjects.iter().map(|it| Player::new(it, load, &conditions));
        let mut players = players.collect::<Result<Vec<_>>>()?;
        if load == Load::Rest {
            for (number, player) in (1..).zip(&players) {
                table::print(&format!("{number}: {}\n", table::plain(&player.title)))?;
            }
        }
        if !players.iter().any(Player::feels_load) {
            continue;
        }
        let timings = race(&mut players, options.time)?;
        for (index, (player, timing)) in players.iter().zip(&timings).enumerate() {
            let pair = (players.len() > 1).then(|| (index + 1, &timings[0]));
            rows.push(row(player, timing, pair, &conditions));
        }
    }
    let heading = [
        "Load",
        "Plugin",
        "A frame",
        "On other threads",
        "Of real time",
        "Worst block",
        "Output peak",
        "Time over 1's",
    ];
    let (block, rate) = (conditions.block, conditions.sample_rate);
    table::print(&format!(
        "Blocks of {block} frames at {rate} Hz, each of which lasts {:.0} µs\n{}",
        block as f64 / rate * 1e6,
        table::table(heading, rows)
    ))
}

/// If there are two plugins, `pair` has this one's number and the timing of the first.
fn row(
    player: &Player,
    timing: &Timing,
    pair: Option<(usize, &Timing)>,
    conditions: &Conditions,
) -> [String; 8] {
    let percent_of_real_time = |frame: f64| frame * conditions.sample_rate / 1e7;
    let worst_frame = timing.worst_block / conditions.block as f64;
    let ratio = pair.filter(|it| it.0 > 1 && it.1.frame > 0.0);
    [
        player.load().into(),
        pair.map_or(String::new(), |it| it.0.to_string()),
        format!("{:.2} ns", timing.frame),
        match timing.other_threads {
            0.0 => String::new(),
            time => format!("{time:.2} ns"),
        },
        format!("{:.4}%", percent_of_real_time(timing.frame)),
        format!(
            "{:.1} µs ({:.3}%)",
            timing.worst_block / 1e3,
            percent_of_real_time(worst_frame)
        ),
        match player.peak {
            None => String::new(),
            Some(0.0) => "silence".into(),
            Some(peak) => format!("{:.1} dB", lv2_core::gain_to_db(peak)),
        },
        ratio.map_or(String::new(), |it| {
            format!("{:.2}", timing.frame / it.1.frame)
        }),
    ]
}
