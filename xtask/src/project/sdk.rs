//! Where a new crate gets the SDK.

use std::path::{Path, PathBuf};
use std::{env, fs};

use anyhow::{Context, Result, bail, ensure};
use percent_encoding::percent_decode_str;

use super::quoted;

#[derive(clap::Args)]
pub struct SdkOption {
    /// The SDK's checkout or repository; a URL may end in `?branch=`, `?tag=` or `?rev=` and a name
    /// [default: where this tool came from]
    #[arg(long, value_name = "PATH-OR-GIT-URL")]
    sdk: Option<String>,
}

#[derive(Debug, PartialEq)]
pub enum Sdk {
    Checkout(PathBuf),
    Git {
        url: String,
        /// `branch`, `tag` or `rev`, and its value.
        reference: Option<(String, String)>,
    },
    /// The registry's release that has this tool's version.
    Registry,
}

impl SdkOption {
    pub(super) fn resolve(&self) -> Result<Sdk> {
        match &self.sdk {
            Some(text) => Sdk::parse(text),
            None => Sdk::of_this_tool(),
        }
    }
}

impl Sdk {
    /// The value in `[dependencies]` for the crate in this folder of the SDK.
    pub(super) fn source(&self, folder: &str) -> Result<String> {
        Ok(match self {
            Self::Checkout(root) => {
                let path = root.join(folder);
                let path = path
                    .to_str()
                    .context("the SDK's path is not UTF-8, as Cargo.toml must be")?;
                format!("{{ path = {} }}", quoted(path))
            }
            Self::Git {
                url,
                reference: None,
            } => format!("{{ git = {} }}", quoted(url)),
            Self::Git {
                url,
                reference: Some((key, value)),
            } => {
                format!("{{ git = {}, {key} = {} }}", quoted(url), quoted(value))
            }
            Self::Registry => quoted(env!("CARGO_PKG_VERSION")),
        })
    }

    fn parse(text: &str) -> Result<Self> {
        if text.contains("://") {
            return Self::git(text);
        }
        // Forges give SSH addresses as `user@host:path`, but cargo takes only URLs.
        if let Some((user_and_host, path)) = text.split_once(':')
            && user_and_host.contains('@')
            && !Path::new(text).exists()
        {
            return Self::git(&format!(
                "ssh://{user_and_host}/{}",
                path.trim_start_matches('/')
            ));
        }
        Self::checkout(text.as_ref()).with_context(|| {
            format!(
                "{text} is not a checkout of lv2-sdk\n\
                 help: give `--sdk` the folder that holds `lv2-sdk` and `lv2-test`, or a git URL"
            )
        })
    }

    /// `path` is the root of a checkout, or one of its crates.
    fn checkout(path: &Path) -> Option<Self> {
        let real = path.canonicalize().ok()?;
        // On Windows that is a `\\?\` path, which not every tool takes.
        let real = match real.to_str().and_then(|it| it.strip_prefix(r"\\?\")) {
            Some(plain) if !plain.starts_with("UNC") => plain.into(),
            _ => real,
        };
        let has = |root: &Path, name| root.join(name).join("Cargo.toml").is_file();
        let mut roots = real.ancestors().take(2);
        let root = roots.find(|root| has(root, "lv2-sdk") && has(root, "lv2-test"))?;
        Some(Self::Checkout(root.into()))
    }

    fn git(text: &str) -> Result<Self> {
        let text = text.strip_prefix("git+").unwrap_or(text);
        let text = text
            .split_once('#')
            .map_or(text, |(before, _commit)| before);
        let Some((url, query)) = text.split_once('?') else {
            return Ok(Self::Git {
                url: text.into(),
                reference: None,
            });
        };
        let (key, value) = query.split_once('=').unwrap_or_default();
        ensure!(
            ["branch", "tag", "rev"].contains(&key) && !value.is_empty(),
            "the URL ends in `?{query}`\nhelp: end it in `?branch=`, `?tag=` or `?rev=` and a name"
        );
        let value = percent_decode_str(value).decode_utf8()?;
        Ok(Self::Git {
            url: url.into(),
            reference: Some((key.into(), value.into())),
        })
    }

    fn of_this_tool() -> Result<Self> {
        let source = Path::new(env!("CARGO_MANIFEST_DIR"));
        if let Some(installed) = install_record().and_then(|record| Self::installed(&record)) {
            return installed;
        }
        // Only `cargo package` writes this file.
        if source.join("Cargo.toml.orig").is_file() {
            return Ok(Self::Registry);
        }
        match Self::checkout(source) {
            // This file marks cargo's own copy of a repository, which it deletes in time.
            Some(Self::Checkout(root)) if !root.join(".cargo-ok").exists() => {
                Ok(Self::Checkout(root))
            }
            _ => bail!(
                "cannot tell where this tool came from, and the new crate needs the SDK from there\n\
                 help: pass `--sdk` with the SDK's git URL, or with the path of a checkout"
            ),
        }
    }

    /// A record has lines such as `"cargo-lv2 0.1.0 (git+URL#commit)" = ["cargo-lv2"]`.
    fn installed(record: &str) -> Option<Result<Self>> {
        let line = record
            .lines()
            .find(|line| line.starts_with("\"cargo-lv2 "))?;
        let source = line.split_once(" (")?.1.rsplit_once(")\"")?.0;
        match source.split_once('+')?.0 {
            "git" => Some(Self::git(source)),
            "registry" | "sparse" => Some(Ok(Self::Registry)),
            _ => None,
        }
    }
}

/// What `cargo install` has noted beside the `bin` folder that this program is in.
fn install_record() -> Option<String> {
    let program = env::current_exe().ok()?;
    fs::read_to_string(program.parent()?.with_file_name(".crates.toml")).ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn urls_become_what_cargo_takes() {
        for (given, expected) in [
            (
                "https://example.org/sdk",
                r#"{ git = "https://example.org/sdk" }"#,
            ),
            (
                "git@example.org:a/sdk.git",
                r#"{ git = "ssh://git@example.org/a/sdk.git" }"#,
            ),
            (
                "file:///a\"b?tag=v1%2F2",
                r#"{ git = "file:///a\"b", tag = "v1/2" }"#,
            ),
        ] {
            assert_eq!(
                Sdk::parse(given).unwrap().source("lv2-sdk").unwrap(),
                expected
            );
        }
        assert!(Sdk::parse("https://example.org/sdk?path=a").is_err());
    }

    #[test]
    fn the_record_of_cargo_install_tells_where_the_tool_came_from() {
        let of = |source: &str| {
            let record = format!("[v1]\n\"cargo-lv2 0.1.0 ({source})\" = [\"cargo-lv2\"]\n");
            Sdk::installed(&record).map(Result::unwrap)
        };
        let by_git = Sdk::parse("https://example.org/sdk?branch=next").ok();
        assert_eq!(
            of("git+https://example.org/sdk?branch=next#0123abc"),
            by_git
        );
        assert_eq!(
            of("registry+https://example.org/index"),
            Some(Sdk::Registry)
        );
        assert_eq!(of("path+file:///sdk/xtask"), None);
    }
}
