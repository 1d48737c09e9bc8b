//! Plays audio through a plugin in hosts that we did not write.
//!
//! Several of them exit with 0 when they have not run the plugin, so judge the audio.

use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

pub use crate::ardour::Exports;
use crate::{Audio, Bundle, RATE, Run, host};

/// A plugin of a bundle, with the settings that a host is to give it.
pub struct Insert<'a> {
    pub(crate) bundle: &'a Bundle,
    pub(crate) uri: &'a str,
    pub(crate) controls: Vec<(String, f32)>,
}

impl<'a> Insert<'a> {
    /// The plugin with its default settings.
    pub fn new(bundle: &'a Bundle, uri: &'a str) -> Self {
        Self {
            bundle,
            uri,
            controls: Vec::new(),
        }
    }

    /// Sets a control. ecasound and Ardour go by position, so for them set controls in port order.
    pub fn set(mut self, symbol: &str, value: f32) -> Self {
        self.controls.push((symbol.into(), value));
        self
    }

    /// lv2apply offers no features, and runs one frame at a time.
    pub fn lv2apply(&self, input: &Audio) -> Audio {
        self.through_wav("lv2apply", input, |command| {
            command.args(["-i", "in.wav", "-o", "out.wav"]);
            for (symbol, value) in &self.controls {
                command.args(["-c", symbol, &value.to_string()]);
            }
            command.arg(self.uri);
        })
    }

    /// lv2file, in blocks of 100 frames.
    pub fn lv2file(&self, input: &Audio) -> Audio {
        self.lv2file_with(&[], input)
    }

    /// lv2file with more arguments, such as `-P` and a preset's label.
    pub fn lv2file_with(&self, arguments: &[&str], input: &Audio) -> Audio {
        self.through_wav("lv2file", input, |command| {
            command.args(["-i", "in.wav", "-o", "out.wav", "-b", "100"]);
            for (symbol, value) in &self.controls {
                command.args(["-p", &format!("{symbol}:{value}")]);
            }
            command.args(arguments).arg(self.uri);
        })
    }

    /// ffmpeg runs plugins in place.
    pub fn ffmpeg(&self, input: &Audio) -> Audio {
        let controls = self.controls.iter();
        let controls: Vec<_> = controls.map(|(key, to)| format!("{key}={to}")).collect();
        let uri = self.uri.replace(':', "\\:");
        let filter = format!("lv2=p='{uri}':c='{}'", controls.join("|"));
        self.through_wav("ffmpeg", input, |command| {
            command.args(["-nostdin", "-i", "in.wav", "-af", &filter]);
            command.args(["-c:a", "pcm_f32le", "out.wav"]);
        })
    }

    /// ecasound runs plugins in place, and offers no features.
    pub fn ecasound(&self, input: &Audio) -> Audio {
        // Raw files, since ecasound does not know the extensible WAV header.
        let home = TempDir::new().unwrap();
        let bytes: Vec<_> = input.interleaved().flat_map(f32::to_le_bytes).collect();
        fs::write(home.path().join("in.raw"), bytes).unwrap();

        let channels = input.channels.len();
        let values = self.controls.iter().map(|(_, value)| format!(",{value}"));
        self.host("ecasound", home.path())
            .args(["-q", &format!("-f:f32_le,{channels},{RATE}")])
            .args(["-i", "in.raw", "-o", "out.raw"])
            .arg(format!("-elv2:{}{}", self.uri, values.collect::<String>()))
            .succeeds();

        let bytes = fs::read(home.path().join("out.raw")).unwrap();
        let words = bytes.as_chunks().0.iter();
        let samples: Vec<_> = words.copied().map(f32::from_le_bytes).collect();
        Audio::from_interleaved(channels, &samples)
    }

    pub(crate) fn host(&self, program: &str, home: &Path) -> Command {
        host(program, self.bundle.lv2_path(), home)
    }

    fn through_wav(&self, program: &str, input: &Audio, set_up: impl Fn(&mut Command)) -> Audio {
        let home = TempDir::new().unwrap();
        input.write(&home.path().join("in.wav"));
        let mut command = self.host(program, home.path());
        set_up(&mut command);
        command.succeeds();
        Audio::read(&home.path().join("out.wav"))
    }
}
