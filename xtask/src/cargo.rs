//! Runs cargo, with the flags that we pass on to it.

use std::collections::BTreeSet;
use std::env;
use std::ffi::OsString;
use std::io::BufReader;
use std::path::PathBuf;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, bail, ensure};
use cargo_metadata::{Message, Metadata, MetadataCommand, Package};

use crate::{binary, universal};

const TUNED_LIBRARY: &str = "LV2_SDK_TUNED_LIBRARY";
/// Makes cargo put a hash of the features and flags in a cdylib's intermediate files, as it does for
/// other crates. Cargo has this variable for Rust's own build, and does not document it. A cargo
/// that ignores it gives the same libraries, and only compiles the package more often.
const HASH_CDYLIBS: &str = "__CARGO_DEFAULT_LIB_METADATA";

/// The flags that mean what they mean to `cargo build`.
#[derive(Clone, clap::Args)]
#[command(next_help_heading = "Cargo's options")]
pub struct Cargo {
    /// Build with the release profile, and strip the binary (the default)
    #[arg(short, long, conflicts_with = "profile")]
    release: bool,
    /// Build with this profile, such as `dev`
    #[arg(long, value_name = "NAME")]
    profile: Option<String>,
    /// Build for this target; `universal-apple-darwin` is for both kinds of Mac
    #[arg(long, value_name = "TRIPLE")]
    target: Option<String>,
    /// Features to turn on, separated by commas or spaces
    #[arg(short = 'F', long)]
    features: Vec<String>,
    /// Turn on every feature
    #[arg(long)]
    all_features: bool,
    /// Leave the default features off
    #[arg(long)]
    no_default_features: bool,
    /// The folder for all that is built, bundles included
    #[arg(long, value_name = "DIR")]
    target_dir: Option<PathBuf>,
    /// The Cargo.toml to start from
    #[arg(long, value_name = "PATH")]
    manifest_path: Option<PathBuf>,
    /// Fail rather than change Cargo.lock
    #[arg(long)]
    locked: bool,
    /// Do not use the network
    #[arg(long)]
    offline: bool,
    /// More of cargo's configuration, each item as `--config` takes it.
    #[arg(skip)]
    config: Vec<String>,
}

/// A shared library that cargo has built.
pub struct Cdylib {
    pub path: PathBuf,
    /// The folder of each package in the build, by the name of its crate.
    pub sources: Vec<(String, PathBuf)>,
}

/// How one of a package's builds differs from its plain build.
#[derive(Default)]
pub struct Variant<'a> {
    /// The target, in place of the one that the user chose.
    pub target: Option<&'a str>,
    /// The flags for rustc in every crate of the build, in place of the user's.
    pub rustflags: Option<Vec<String>>,
    /// More flags for rustc, in the package's own crate only.
    pub flags: &'a [&'a str],
    /// The file name of the tuned library that this library is to load.
    pub tuned_library: Option<&'a str>,
    /// Whether cargo must keep this build apart from the package's others, which would otherwise
    /// overwrite it. Builds share their dependencies only if they agree on this.
    pub is_kept_apart: bool,
}

impl Cargo {
    /// The target that the user named with `--target`.
    pub fn target(&self) -> Option<&str> {
        self.target.as_deref()
    }

    /// Builds with this profile, unless the user has chosen one. If `keys` has any, they define the
    /// profile, as changes to `dev`.
    pub fn default_to_profile(&mut self, name: &str, keys: &[(&str, &str)]) {
        if self.release || self.profile.is_some() {
            return;
        }
        let parent = keys.first().map(|_| &("inherits", "\"dev\""));
        let item = |(key, value): &(&str, &str)| format!("profile.{name}.{key}={value}");
        self.config.extend(parent.into_iter().chain(keys).map(item));
        self.profile = Some(name.into());
    }

    /// The features that the user asked for, one by one.
    pub fn features(&self) -> impl Iterator<Item = &str> {
        let lists = self.features.iter();
        lists
            .flat_map(|list| list.split([',', ' ']))
            .filter(|feature| !feature.is_empty())
    }

    /// The features to build a package with: its `share` of [`features`](Self::features), and those
    /// that the other flags turn on.
    pub fn chosen_features<'a>(
        &self,
        package: &'a Package,
        share: &[&'a str],
    ) -> BTreeSet<&'a str> {
        let known = package.features.keys().map(String::as_str);
        let is_on =
            |name: &&str| self.all_features || (*name == "default" && !self.no_default_features);
        known.filter(is_on).chain(share.iter().copied()).collect()
    }

    /// The workspace's members, without their dependencies.
    pub fn metadata(&self) -> Result<Metadata> {
        let json = self.ask("metadata", &["--no-deps", "--format-version=1"])?;
        MetadataCommand::parse(json).context("cannot read what `cargo metadata` printed")
    }

    /// The Cargo.toml that cargo starts from: the one named, or the nearest.
    pub fn current_manifest(&self) -> Result<PathBuf> {
        let path = self.ask("locate-project", &["--message-format=plain"])?;
        Ok(path.trim_end_matches(['\r', '\n']).into())
    }

    /// Builds the package's shared library with just these features, showing cargo's progress.
    ///
    /// A run for each package keeps one plugin's features out of another. Asking for the cdylib
    /// alone keeps link-time optimisation, which cargo drops for a crate that is also an rlib.
    pub fn build_cdylib(
        &self,
        package: &Package,
        features: &BTreeSet<&str>,
        variant: &Variant,
    ) -> Result<Cdylib> {
        let build = |target| {
            let mut command = self.build_command(package, features, target);
            variant.apply(&mut command);
            Self::library_from(&mut command, package)
        };
        match variant.target.or(self.target()) {
            // `cargo rustc` takes one target at a time.
            Some(universal::TARGET) => {
                let [intel, arm] = universal::PARTS;
                let (intel, arm) = (build(Some(intel))?, build(Some(arm))?);
                Ok(Cdylib {
                    path: universal::join(&intel.path, &arm.path)?,
                    sources: [intel.sources, arm.sources].concat(),
                })
            }
            target => build(target),
        }
    }

    fn library_from(build: &mut Command, package: &Package) -> Result<Cdylib> {
        let mut child = build
            .stdout(Stdio::piped())
            .spawn()
            .context("cannot run cargo")?;
        let output = child.stdout.take().context("cargo has no output")?;
        let (mut libraries, mut sources) = (Vec::new(), Vec::new());
        for message in Message::parse_stream(BufReader::new(output)).map_while(Result::ok) {
            let Message::CompilerArtifact(artifact) = message else {
                continue;
            };
            let folder = artifact.manifest_path.with_file_name("");
            sources.push((artifact.target.name.clone(), folder.into()));
            if artifact.package_id == package.id && artifact.target.is_cdylib() {
                libraries.extend(artifact.filenames.into_iter().filter(|file| {
                    binary::EXTENSIONS.contains(&file.extension().unwrap_or_default())
                }));
            }
        }

        let name = &package.name;
        ensure!(
            child.wait()?.success(),
            "cargo could not build `{name}`, so no bundle was changed"
        );
        match libraries.as_slice() {
            [library] => Ok(Cdylib {
                path: library.into(),
                sources,
            }),
            [] => bail!(
                "cargo made no .so, .dll or .dylib file for `{name}`\n\
                 help: choose a `--target` that has shared libraries"
            ),
            _ => bail!(
                "cargo built `{name}` for several targets, and a bundle holds one binary\n\
                 help: choose one with `--target`"
            ),
        }
    }

    fn build_command(
        &self,
        package: &Package,
        features: &BTreeSet<&str>,
        target: Option<&str>,
    ) -> Command {
        let profile = self.profile.as_deref().unwrap_or("release");
        let mut command = self.command("rustc");
        command
            .args(self.config.iter().map(|it| format!("--config={it}")))
            .args(["--lib", "--crate-type=cdylib"])
            .arg("--message-format=json-render-diagnostics")
            .arg(format!("--package={}", package.id))
            .arg(format!("--profile={profile}"))
            .args(target.map(|name| format!("--target={name}")))
            .args(features.iter().map(|name| format!("--features={name}")))
            .args(["--no-default-features", "--"]);
        if profile == "release" {
            command.arg("-Cstrip=symbols");
        }
        command
    }

    /// The target that cargo builds for when none is named.
    pub fn host() -> Result<String> {
        let output = Command::new(program()).arg("-vV").output();
        let text = String::from_utf8(output.context("cannot run cargo")?.stdout)?;
        let host = text.lines().find_map(|line| line.strip_prefix("host: "));
        Ok(host.context("`cargo -vV` names no host")?.into())
    }

    /// Runs a cargo subcommand and returns its standard output. Its errors go straight to the user.
    fn ask(&self, subcommand: &str, arguments: &[&str]) -> Result<String> {
        let output = self
            .command(subcommand)
            .args(arguments)
            .stderr(Stdio::inherit())
            .output()
            .context("cannot run cargo")?;
        ensure!(
            output.status.success(),
            "cargo cannot read the project\n\
             help: run this in a plugin's crate or workspace, or name one with `--manifest-path`"
        );
        Ok(String::from_utf8(output.stdout)?)
    }

    fn command(&self, subcommand: &str) -> Command {
        let mut command = Command::new(program());
        command
            .arg(subcommand)
            .args(self.locked.then_some("--locked"))
            .args(self.offline.then_some("--offline"));
        if let Some(path) = &self.manifest_path {
            command.arg("--manifest-path").arg(path);
        }
        if let Some(folder) = &self.target_dir {
            // `cargo metadata` has no `--target-dir`.
            command.env("CARGO_TARGET_DIR", folder);
        }
        command
    }
}

impl Variant<'_> {
    /// Adds to a `cargo rustc` command whose arguments end with the flags for rustc.
    fn apply(&self, command: &mut Command) {
        command.args(self.flags);
        if let Some(flags) = &self.rustflags {
            command.env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
        }
        // `export!` reads this variable.
        match self.tuned_library {
            // The flag has no other purpose than to give this build a hash of its own.
            Some(name) => command.env(TUNED_LIBRARY, name).arg("--cfg=lv2_sdk_tuned"),
            None => command.env_remove(TUNED_LIBRARY),
        };
        if self.is_kept_apart && env::var_os(HASH_CDYLIBS).is_none() {
            command.env(HASH_CDYLIBS, "lv2");
        }
    }
}

/// The cargo that started us, or else the one on the `PATH`.
pub fn program() -> OsString {
    env::var_os("CARGO").unwrap_or_else(|| "cargo".into())
}
