//! Drives `editor_host.c`.

use std::io::{BufRead, BufReader, Lines, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout, Command, Stdio};
use std::sync::LazyLock;

use support::{Bundle, Desktop, c_program, eventually};

static HOST: LazyLock<PathBuf> =
    LazyLock::new(|| c_program("tests/tests/editors/editor_host.c", &["lv2", "x11"]));

pub struct Session {
    child: Child,
    output: Lines<BufReader<ChildStdout>>,
    heard: Vec<String>,
}

/// The host, for the plugin `urn:lv2-sdk:<name>`.
pub fn command(desktop: &Desktop, bundle: &Bundle, name: &str) -> Command {
    let mut command = desktop.program(HOST.to_str().unwrap(), bundle.lv2_path());
    command.arg(bundle.path().join(format!("{name}-ui.so")));
    command.arg(format!("urn:lv2-sdk:{name}"));
    command
}

impl Session {
    pub fn start(command: &mut Command) -> Self {
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        Self {
            output: BufReader::new(child.stdout.take().unwrap()).lines(),
            child,
            heard: Vec::new(),
        }
    }

    #[track_caller]
    pub fn ask(&mut self, command: &str) -> i64 {
        writeln!(self.child.stdin.as_ref().unwrap(), "{command}").unwrap();
        for line in self.output.by_ref().map(Result::unwrap) {
            match line.strip_prefix("= ") {
                Some(answer) => return answer.parse().unwrap(),
                None => self.heard.push(line),
            }
        }
        panic!("the host died at `{command}`, after {:#?}", self.heard);
    }

    /// Waits for a line with this phrase, and takes all that the editors have done so far.
    #[track_caller]
    pub fn hear(&mut self, phrase: &str) -> Vec<String> {
        eventually(phrase, || {
            self.ask("threads");
            self.heard
                .iter()
                .any(|line| line.contains(phrase))
                .then_some(())
        });
        std::mem::take(&mut self.heard)
    }

    /// Asserts that the host exits well.
    pub fn finish(mut self) {
        drop(self.child.stdin.take());
        assert!(self.child.wait().unwrap().success());
    }
}
