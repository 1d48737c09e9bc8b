use crate::{NAMES, sample::Sample};
use encoding_rs::{UTF_8, WINDOWS_1252};
use lv2_sdk::prelude::*;
use std::{ffi::OsStr, path::Path, path::PathBuf, sync::Arc};
use unicode_normalization::UnicodeNormalization;

/// A text file with lines such as `Open hat = hat.wav`, and the samples that it names.
#[derive(Default)]
pub struct Kit {
    pub samples: [Option<Sample>; 16],
    pub files: Arc<Vec<PathBuf>>,
    /// Why a sample is missing, if one is. The other pads still play.
    pub problem: String,
}

/// The file that the text names for each pad.
pub fn parse(bytes: &[u8]) -> Result<[Option<PathBuf>; 16], Error> {
    // A byte-order mark, such as that of UTF-16, overrides the encoding that is guessed here.
    let (text, ..) = (str::from_utf8(bytes).map_or(WINDOWS_1252, |_| UTF_8)).decode(bytes);
    let letters = |name: &str| name.to_lowercase().replace([' ', '\t', '_', '-'], "");
    let mut files = [const { None }; 16];
    let lines = (text.lines().flat_map(|it| it.split('\r')).map(str::trim)).zip(1..);
    for (line, number) in lines.filter(|it| !it.0.is_empty() && !it.0.starts_with(['#', ';'])) {
        let fault = |text: &str| format!("line {number} {text}");
        let parts = (line.split(" # ").next()).and_then(|it| it.split_once(['=', ':']));
        let (name, file) = parts.ok_or(fault("is not like `Kick = kick.wav`"))?;
        let pad = NAMES.iter().position(|it| letters(it) == letters(name));
        let pad = pad.ok_or(fault(&format!("names no pad; try {}", NAMES.join(", "))))?;
        let file = file.trim().trim_matches(['"', '\'']).replace('\\', "/");
        if !file.is_empty() && files[pad].replace(file.into()).is_some() {
            return Err(fault(&format!("gives {} a second file", NAMES[pad])).into());
        }
    }
    files.iter().flatten().next().ok_or("it names no samples")?;
    Ok(files)
}

impl Load for Kit {
    fn load(path: &Path, host: &Host) -> Result<Self, Error> {
        let (names, mut kit) = (parse(&std::fs::read(path)?)?, Self::default());
        // Windows and macOS ignore case, and macOS stores an accent apart from its letter.
        let fold = |name: &OsStr| String::from_iter(name.to_string_lossy().nfkc()).to_lowercase();
        let is_alike = |a: &Path, b: &Path| a.file_name().map(fold) == b.file_name().map(fold);
        for (pad, name) in names.iter().enumerate() {
            let Some(name) = name else { continue };
            let mut file = path.with_file_name(name);
            // An archived project has all files in one folder, and renames those of the same name.
            let is_namesake = |it: &PathBuf| it != name && is_alike(it, name);
            if !file.exists() && !names.iter().flatten().any(is_namesake) {
                let folders = [&file, path].map(|it| it.with_file_name(".").read_dir());
                let near = folders.into_iter().flatten().flatten().flatten();
                let mut near = near.map(|entry| entry.path());
                file = near.find(|it| is_alike(it, name)).unwrap_or(file);
            }
            let sample = Sample::load(&file, host).inspect_err(|error| {
                kit.problem = format!("{}: cannot load {}: {error}", NAMES[pad], name.display());
                (host.log()).error(format!("{}: {}", path.display(), kit.problem));
            });
            Arc::make_mut(&mut kit.files).extend(sample.is_ok().then_some(file));
            kit.samples[pad] = sample.ok();
        }
        Ok(kit)
    }
}
