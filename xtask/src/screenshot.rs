//! The `screenshot` command: draws a plugin's editor into a PNG file, with no display.

#[expect(unsafe_code)]
mod library;

use std::f32::consts::TAU;
use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, bail, ensure};
use lv2_ui_host::{Pixels, UiSettings};

use crate::host::settings::Settings;
use crate::host::{self, Loaded};
use crate::turtle::{Bundle, Plugin, PortKind};
use crate::{binary, bundle, names, report};

const RATE: f32 = 48_000.0;
const BLOCK: usize = 512;
/// The plugin plays for about a second, in which it loads its files and sends the editor its data.
const CYCLES: usize = 96;

#[derive(clap::Args)]
pub struct Options {
    /// The PNG file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The plugin's name or URI, if there are several
    #[arg(long, value_name = "NAME")]
    plugin: Option<String>,
    /// Start from the preset with this name or URI
    #[arg(long, value_name = "NAME")]
    preset: Option<String>,
    /// The pixels for each of the editor's points
    #[arg(long, value_name = "FACTOR", default_value = "1", value_parser = scale)]
    scale: f32,
    #[command(flatten)]
    bundles: bundle::Options,
}

fn scale(text: &str) -> Result<f32, &'static str> {
    let number = text.parse().ok().filter(|it| (0.25..=8.0).contains(it));
    number.ok_or("give a factor from 0.25 to 8, such as 2")
}

pub fn run(options: Options) -> Result<()> {
    let output = options.output;
    // This can fail, so it comes before the build, which may take a while.
    ensure!(
        output
            .extension()
            .is_some_and(|it| it.eq_ignore_ascii_case("png")),
        "cannot write {}\nhelp: give the file the extension `.png`",
        output.display()
    );
    let folders = bundle::folders(options.bundles)?;
    let bundles = folders.iter().map(|it| Bundle::read(it));
    let bundles = bundles.collect::<Result<Vec<_>>>()?;
    let (bundle, plugin) = names::plugin(&bundles, options.plugin.as_deref())?;
    binary::refuse_foreign(bundle, "leave out `--target`")?;
    let settings = Settings::new(bundle, &plugin, options.preset.as_deref())?;
    let picture = draw(bundle, &plugin, &settings, options.scale)
        .with_context(|| format!("cannot draw the editor of {}", plugin.name.escape_debug()))?;

    let png = picture.to_png().map_err(|error| anyhow!("{error}"))?;
    fs::write(&output, png).with_context(|| format!("cannot write {}", output.display()))?;
    let [width, height] = picture.size;
    report::status(
        "Drew",
        format_args!("{} ({width} by {height} pixels)", output.display()),
    );
    Ok(())
}

fn draw(bundle: &Bundle, plugin: &Plugin, settings: &Settings, scale: f32) -> Result<Pixels> {
    if let Some(reason) = host::obstacle(plugin) {
        bail!("{reason}");
    }
    let mut uis = plugin.node.all("ui:ui").filter_map(|ui| {
        let binary = ui
            .get("lv2:binary")
            .or(ui.get("ui:binary"))?
            .term()
            .file()?;
        Some((ui.as_uri()?, bundle.folder().join(binary)))
    });
    let (uri, binary) = uis.next().context(
        "it has none\nhelp: give the crate the feature `ui`, and add `default_editor!(YourPlugin);`",
    )?;
    let ui_settings = UiSettings {
        plugin: plugin.uri,
        bundle: bundle.folder(),
        sample_rate: RATE,
        scale,
    };
    let mut ui = library::open(&binary, uri, &ui_settings)?;

    let (loaded, project) = (Loaded::new(bundle, plugin, None)?, tempfile::tempdir()?);
    let mut hosted = loaded.instantiate(&loaded.host(RATE.into(), BLOCK, project.path()))?;
    crate::render::prepare(&mut hosted, &loaded, settings)?;
    ui.send_controls(&hosted);
    let inputs = plugin
        .ports
        .iter()
        .filter(|it| it.kind == PortKind::Audio && !it.is_output);
    for cycle in 0..CYCLES {
        ui.idle().map_err(|error| anyhow!("{error}"))?;
        ui.to_plugin(&mut hosted);
        hosted.reset_signals(BLOCK);
        let samples = Vec::from_iter((cycle * BLOCK..).take(BLOCK).map(tone));
        inputs
            .clone()
            .for_each(|it| hosted.write(it.index, &samples));
        ensure!(hosted.cycle(BLOCK), "the plugin could not be run");
        ui.to_ui(&hosted);
    }
    ui.idle().map_err(|error| anyhow!("{error}"))?;
    ui.picture().context("it has drawn nothing")
}

/// A sawtooth at 125 Hz, which gives meters, scopes and spectra something to show.
fn tone(frame: usize) -> f32 {
    let phase = TAU * (frame % 384) as f32 / 384.0;
    let harmonics = (1..=64u8).map(f32::from);
    harmonics.map(|it| 0.2 * (it * phase).sin() / it).sum()
}
