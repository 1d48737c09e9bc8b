//! Offers one waveshaper plugin for each file in the bundle's `tables` folder. It shows a dynamic
//! manifest.
//!
//! To get another plugin, add a table to the installed bundle and have the host scan again.

mod table;
#[cfg(test)]
mod tests;

use std::fs;

use lv2_sdk::dynmanifest::{Discovery, Dynamic, Listing, Variant, export_dynamic};
use lv2_sdk::prelude::*;

use crate::table::Table;

/// Bends a signal along a curve.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:shapers", name = "Shapers", class = Waveshaper, assets = ["tables"])]
#[plugin(presets = [preset!("Hot", Shaper { drive: 18.0 })])]
struct Shaper {
    /// The gain before the curve.
    #[port(range = -24.0..=24.0, unit = Db)]
    drive: Control<f32>,
    #[port]
    audio: Mono,
    #[host]
    table: Variant<Shaper>,
}

impl Dynamic for Shaper {
    type Data = Table;

    fn discover(found: &mut Discovery<Table>) -> Result<(), Error> {
        let folder = found.bundle().join("tables");
        let entries = fs::read_dir(&folder)
            .map_err(|error| Error::new(format_args!("{}: {error}", folder.display())))?;
        let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
        paths.sort();
        for path in paths {
            let id = path.file_stem().unwrap_or_default().to_string_lossy();
            let is_text = path
                .extension()
                .is_some_and(|it| it.eq_ignore_ascii_case("txt"));
            if !is_text || id.starts_with('.') {
                continue;
            }
            match Table::read(&path) {
                Ok(table) => {
                    let name = format!("Shaper: {}", id.replace(['-', '_'], " "));
                    found.add(Listing::new(id, table).name(name));
                }
                Err(error) => found
                    .log()
                    .error(format_args!("skipped {}: {error}", path.display())),
            }
        }
        Ok(())
    }
}

impl Process for Shaper {
    fn run(&mut self, io: Io<Self>) {
        let drive = db_to_gain(self.drive.get());
        io.audio.map(|sample| self.table.at(sample * drive));
    }
}

export_dynamic!(Shaper);
