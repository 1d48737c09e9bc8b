//! `--tuned`: a second build of the plugin, with all its dependencies, for x86-64-v3 processors.
//!
//! Hosts load the first library, which hands out the tuned library's descriptors where the processor
//! allows. That code is in `lv2-core`'s `export` module.

use std::collections::BTreeSet;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use cargo_config2::{Config, ResolveOptions};
use cargo_metadata::Package;
use serde_json::Value;

use crate::binary::{self, Binary};
use crate::cargo::{self, Cargo, Variant};
use crate::{report, ui, universal};

const CPU: &str = "x86-64-v3";

/// The tuned library of one package.
pub struct Tuned {
    /// The file's name in the bundle. It holds a checksum, so that the first library never loads a
    /// tuned library from another build.
    pub name: String,
    pub binary: Binary,
}

/// The x86-64 target to tune for, and what the user's cargo configuration says about it.
pub struct Tuning {
    target: String,
    /// Whether the first library is built with a `--target` too, and so in the same folder.
    shares_folder: bool,
    /// The flags that cargo would give rustc. It takes them from only one of several places, so
    /// flags that are added anywhere would hide the user's.
    rustflags: Vec<String>,
}

impl Tuning {
    /// Returns `None`, and says so, if cargo is not building for x86-64.
    pub fn resolve(cargo: &Cargo) -> Result<Option<Self>> {
        let options = ResolveOptions::default().cargo(cargo::program());
        let config = Config::load_with_options(std::env::current_dir()?, options)
            .context("cannot read cargo's configuration")?;
        let named = match cargo.target() {
            Some(universal::TARGET) => Some(universal::PARTS[0].into()),
            target => config.build_target_for_cli(target)?.into_iter().next(),
        };
        let shares_folder = named.is_some();
        let target = named.map_or_else(Cargo::host, Ok)?;
        if !target.starts_with("x86_64") {
            report::status(
                "Note",
                format_args!("only x86-64 has a tuned library, so {target} gets just one"),
            );
            return Ok(None);
        }
        let rustflags = config.rustflags(&*target)?.unwrap_or_default().flags;
        if let Some(flag) = rustflags.iter().find(|it| needs_avx(it)) {
            report::warning(format_args!(
                "your rustflags hold `{flag}`, so even the first library may crash on an older \
                 processor\n\
                 help: remove that flag; the tuned library is built for {CPU} without it"
            ));
        }
        Ok(Some(Self {
            target,
            shares_folder,
            rustflags,
        }))
    }

    /// Builds the package's tuned library with exactly these features.
    pub fn build(
        &self,
        cargo: &Cargo,
        package: &Package,
        features: &BTreeSet<&str>,
    ) -> Result<Tuned> {
        let mut rustflags = self.rustflags.clone();
        rustflags.push(format!("-Ctarget-cpu={CPU}"));
        if !is_fused(package)? {
            // Crates such as `wide` round differently where they see this feature.
            rustflags.push("-Ctarget-feature=-fma".into());
        }
        let variant = Variant {
            // Naming the target keeps the flags off build scripts, which run on this processor.
            target: Some(&self.target),
            rustflags: Some(rustflags),
            // The plugin's own crate gets the feature back, so that `f32::mul_add` is one
            // instruction there. Its result is the same with and without the feature.
            flags: &["-Ctarget-feature=+fma"],
            is_kept_apart: self.shares_folder || ui::is_in(package),
            ..Variant::default()
        };
        report::status("Tuning", format_args!("{} for {CPU}", package.name));
        let cdylib = cargo.build_cdylib(package, features, &variant)?;
        let binary = Binary::read(&cdylib.path)
            .with_context(|| format!("cannot bundle `{}`", package.name))?;
        let (checksum, extension) = (crc32fast::hash(&binary.bytes), binary.extension);
        let name = format!("{}-{CPU}-{checksum:08x}.{extension}", package.name);
        Ok(Tuned { name, binary })
    }
}

impl Tuned {
    /// Checks that this library can stand in for `first`. Returns `None`, with a warning, if `first`
    /// would never load it.
    pub fn paired_with(self, first: &Binary) -> Result<Option<Self>> {
        self.binary.refuse_undefined_symbols()?;
        ensure!(
            self.binary.description == first.description,
            "its build for {CPU} describes another plugin, and a bundle has one description\n\
             help: keep `cfg(target_feature)` off the plugin's fields and attributes"
        );
        if memchr::memmem::find(&first.bytes, self.name.as_bytes()).is_none() {
            report::warning(format_args!(
                "{} is left out, because the plugin's entry point does not load it\n\
                 help: `export!` and `export_dynamic!` do, in a version of lv2-sdk as new as this tool",
                self.name,
            ));
            return Ok(None);
        }
        Ok(Some(self))
    }
}

/// Returns whether this path in a bundle is that of a tuned library.
pub fn is_tuned_library(path: &Path) -> bool {
    let parts = || {
        let (stem, extension) = path.to_str()?.rsplit_once('.')?;
        let (rest, checksum) = stem.rsplit_once('-')?;
        Some((rest, checksum, extension))
    };
    parts().is_some_and(|(rest, checksum, extension)| {
        path.components().count() == 1
            && rest.ends_with(CPU)
            && checksum.len() == 8
            && checksum.bytes().all(|it| it.is_ascii_hexdigit())
            && binary::EXTENSIONS.contains(&extension)
    })
}

/// Returns whether the author lets dependencies fuse a multiplication and an addition.
fn is_fused(package: &Package) -> Result<bool> {
    match package.metadata.pointer("/lv2/fused") {
        None => Ok(false),
        Some(Value::Bool(is_fused)) => Ok(*is_fused),
        Some(other) => bail!(
            "`fused` is {other} under `[package.metadata.lv2]` in {}\n\
             help: make it `true` or `false`",
            package.manifest_path,
        ),
    }
}

/// Returns whether this flag of rustc may let it use AVX, which not every x86-64 processor has.
fn needs_avx(flag: &str) -> bool {
    let value = |key: &str| {
        flag.replace('_', "-")
            .split_once(key)
            .map(|it| it.1.to_owned())
    };
    let is_newer = |cpu: String| !["generic", "x86-64", "x86-64-v2"].contains(&cpu.as_str());
    value("target-cpu=").is_some_and(is_newer)
        || value("target-feature=").is_some_and(|it| it.contains("+avx") || it.contains("+fma"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_bundlers_own_names_are_tuned_libraries() {
        assert!(is_tuned_library("my-eq-x86-64-v3-00c0ffee.dll".as_ref()));
        for other in [
            "eq.so",
            "eq-x86-64-v3.so",
            "eq-x86-64-v3-original.so",
            "eq-x86-64-v3-00c0ffee.wav",
            "mine/eq-x86-64-v3-00c0ffee.so",
        ] {
            assert!(!is_tuned_library(other.as_ref()), "{other}");
        }
    }

    #[test]
    fn flags_that_leave_out_old_processors_are_known() {
        for flag in ["-Ctarget-cpu=native", "target_feature=+sse3,+avx2"] {
            assert!(needs_avx(flag), "{flag}");
        }
        for flag in ["target-cpu=x86-64-v2", "-Ctarget-feature=-avx", "-C"] {
            assert!(!needs_avx(flag), "{flag}");
        }
    }
}
