//! An X server of a test's own, with a mouse, a keyboard and eyes.

use std::cell::Cell;
use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

use crate::{Background, Run, cache, eventually, host};

/// Left, top, width and height.
pub type Area = [u32; 4];

/// Moves the pointer off every window.
pub const AWAY: &str = "mousemove 1279 1023";

/// A display of 1280 by 1024 with no window manager, which closes when this is dropped.
pub struct Desktop {
    _server: Background,
    display: String,
    home: TempDir,
    is_pictured: Cell<bool>,
}

impl Desktop {
    /// Starts it on a free display number.
    pub fn start() -> Self {
        let home = TempDir::new().unwrap();
        // The server finds a free number, and writes it when it is ready.
        let script =
            "exec Xvfb -displayfd 5 -screen 0 1280x1024x24 -nolisten tcp -noreset 5>number";
        let server = Background::start(host("sh", home.path(), home.path()).args(["-c", script]));
        let display = eventually("Xvfb starts", || {
            let number = fs::read_to_string(home.path().join("number")).ok()?;
            Some(format!(":{}", number.strip_suffix('\n')?))
        });
        let desktop = Self {
            _server: server,
            display,
            home,
            is_pictured: Cell::new(false),
        };
        desktop.xdotool(AWAY);
        desktop
    }

    /// The home folder of its programs.
    pub fn home(&self) -> &Path {
        self.home.path()
    }

    /// A host on this display.
    pub fn program(&self, name: &str, lv2_path: &Path) -> Command {
        self.client(host(name, lv2_path, self.home()))
    }

    /// Makes a program use this display, and no other.
    pub fn client(&self, mut command: Command) -> Command {
        command
            .env("DISPLAY", &self.display)
            .env_remove("WAYLAND_DISPLAY");
        command.envs([("NO_AT_BRIDGE", "1"), ("GSETTINGS_BACKEND", "memory")]);
        command
    }

    /// Runs commands of xdotool, and returns what they print.
    pub fn xdotool(&self, script: &str) -> String {
        self.program("xdotool", self.home())
            .args(script.split(' '))
            .succeeds()
            .stdout
    }

    /// The last of [`find_all`](Self::find_all).
    pub fn find(&self, title: &str) -> Option<i64> {
        self.find_all(title).pop()
    }

    /// The windows in view with this title in any case, each before those within it.
    pub fn find_all(&self, title: &str) -> Vec<i64> {
        let mut search = self.program("xdotool", self.home());
        let found = search
            .args(["search", "--onlyvisible", "--name", &format!("^{title}$")])
            .output();
        let ids = String::from_utf8(found.unwrap().stdout).unwrap();
        ids.lines().map(|id| id.parse().unwrap()).collect()
    }

    /// A window's size, as `640x480`.
    pub fn size(&self, window: i64) -> String {
        let geometry = self.xdotool(&format!("getwindowgeometry {window}"));
        geometry.split_whitespace().last().unwrap().into()
    }

    /// Clicks at a place within a window.
    pub fn click(&self, window: i64, [x, y]: [u32; 2]) {
        self.xdotool(&format!("mousemove --window {window} {x} {y} click 1"));
    }

    /// Drags, and waits at each step until the editor has shown it in `area`.
    pub fn drag(&self, window: i64, [from, to]: [[u32; 2]; 2], area: Area) {
        let go = |[x, y]: [u32; 2]| format!("mousemove --window {window} {x} {y}");
        for step in [go(from), format!("mousedown 1 {}", go(to))] {
            let before = self.settled(window, area);
            self.xdotool(&step);
            self.changes(window, area, &before);
        }
        self.settled(window, area);
        self.xdotool(&format!("mouseup 1 {AWAY}"));
    }

    fn look(&self, window: i64, [x, y, width, height]: Area) -> Vec<u8> {
        let mut import = self.program("import", self.home());
        import.args([
            "-window",
            &window.to_string(),
            "-crop",
            &format!("{width}x{height}+{x}+{y}"),
        ]);
        let output = import
            .args(["-silent", "-depth", "8", "rgb:-"])
            .output()
            .unwrap();
        assert!(
            output.status.success(),
            "{}",
            String::from_utf8_lossy(&output.stderr)
        );
        output.stdout
    }

    /// The pixels, once something has been drawn there and stays.
    pub fn settled(&self, window: i64, area: Area) -> Vec<u8> {
        let mut last = Vec::new();
        eventually("the editor settles", || {
            let before = std::mem::replace(&mut last, self.look(window, area));
            let is_drawn = last.chunks(3).any(|pixel| *pixel != last[..3]);
            (is_drawn && before == last).then_some(before)
        })
    }

    /// Waits until the pixels differ from `before`.
    #[track_caller]
    pub fn changes(&self, window: i64, area: Area, before: &[u8]) {
        eventually("the picture changes", || {
            (self.look(window, area) != before).then_some(())
        });
    }

    /// Waits until the pixels are these.
    #[track_caller]
    pub fn shows(&self, window: i64, area: Area, expected: &[u8]) {
        eventually("the picture is as expected", || {
            (self.look(window, area) == expected).then_some(())
        });
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        self.picture_failure();
    }
}

impl Desktop {
    /// Saves the screen, once, if the test is failing.
    pub fn picture_failure(&self) {
        if std::thread::panicking() && !self.is_pictured.replace(true) {
            let test = std::thread::current()
                .name()
                .unwrap_or_default()
                .replace("::", "-");
            let picture = cache().join(format!("{test}.png"));
            eprintln!("the screen is in {}", picture.display());
            let _ = self
                .program("import", self.home())
                .args(["-window", "root"])
                .arg(picture)
                .status();
        }
    }
}
