//! The checkout in the forms in which users get it.

use std::hash::{DefaultHasher, Hasher};
use std::process::Command;
use std::sync::LazyLock;
use std::{env, fs};

use cargo_metadata::MetadataCommand;
use tempfile::TempDir;

use crate::{Run, cache, cargo, checkout};

/// The URL of a repository that holds the checkout as it is now, committed or not.
///
/// The same files give the same commit, so cargo keeps what it has built of them.
pub fn sdk_git_url() -> &'static str {
    static URL: LazyLock<String> = LazyLock::new(commit_checkout);
    &URL
}

fn commit_checkout() -> String {
    let repository = cache().join("sdk.git");
    let _ = fs::remove_dir_all(&repository);
    fs::create_dir_all(&repository).unwrap();
    for arguments in [
        &["init"][..],
        &["add", "--all"],
        &["commit", "--message=Snapshot"],
    ] {
        let mut git = Command::new("git");
        git.env_clear()
            .envs(env::var_os("PATH").map(|path| ("PATH", path)));
        for role in ["AUTHOR", "COMMITTER"] {
            git.env(format!("GIT_{role}_NAME"), "test")
                .env(format!("GIT_{role}_EMAIL"), "test@localhost")
                .env(format!("GIT_{role}_DATE"), "2000-01-01T00:00:00Z");
        }
        git.env("GIT_DIR", &repository)
            .env("GIT_WORK_TREE", checkout())
            .current_dir(checkout())
            .args(arguments)
            .succeeds();
    }
    format!("file://{}", repository.display())
}

/// A `.cargo/config.toml` under which the registry seems to have what `cargo package` makes of our
/// crates.
pub fn packaged_sdk_config() -> &'static str {
    static CONFIG: LazyLock<String> = LazyLock::new(package_checkout);
    &CONFIG
}

fn package_checkout() -> String {
    let mut metadata = MetadataCommand::new();
    let mut packages = metadata
        .current_dir(checkout())
        .no_deps()
        .exec()
        .unwrap()
        .packages;
    packages.retain(|package| package.publish.is_none());
    let target = TempDir::new().unwrap();
    cargo(checkout())
        .args([
            "package",
            "--no-verify",
            "--allow-dirty",
            "--exclude-lockfile",
        ])
        .args(packages.iter().map(|it| format!("--package={}", it.name)))
        .env("CARGO_TARGET_DIR", target.path())
        .succeeds();

    let unpacked = cache().join("packages");
    let _ = fs::remove_dir_all(&unpacked);
    let mut config = String::from("[patch.crates-io]\n");
    for package in packages {
        let stem = format!("{}-{}", package.name, package.version);
        let file = target.path().join(format!("package/{stem}.crate"));
        // A crate's files all have one fixed date, so only a new path makes cargo rebuild it.
        let mut hasher = DefaultHasher::new();
        hasher.write(&fs::read(&file).unwrap());
        let folder = unpacked.join(format!("{:x}", hasher.finish()));
        fs::create_dir_all(&folder).unwrap();
        Command::new("tar")
            .arg("-xf")
            .arg(file)
            .current_dir(&folder)
            .succeeds();
        config += &format!("{} = {{ path = {:?} }}\n", package.name, folder.join(stem));
    }
    config
}
