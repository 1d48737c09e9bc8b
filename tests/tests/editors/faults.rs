//! What can go wrong around an editor.

use support::{Desktop, Run, eventually};

use crate::session::{Session, command};
use crate::windows::{VOLUME, start};
use crate::{SYNTH, project};

#[test]
fn what_it_lacks_is_logged_and_instantiation_fails() {
    let (bundle, desktop) = (&*SYNTH, Desktop::start());
    let host = || command(&desktop, bundle, "synth");
    let (mut no_display, mut no_opengl) = (host(), host());
    no_display.env_remove("DISPLAY");
    no_opengl.env("MESA_GL_VERSION_OVERRIDE", "1.4");
    for (mut host, opening, reason) in [
        (host(), "open 0 0", "the host gave no parent window"),
        (no_display, "open 0 1", "X11 display"),
        (no_opengl, "embed 0", "OpenGL"),
    ] {
        let mut host = Session::start(&mut host);
        assert_eq!(host.ask(opening), -1);
        let heard = host.hear("log Synth: the editor cannot open: ");
        assert!(heard[0].contains(reason), "{heard:?}");
        host.finish();
    }
}

#[test]
fn a_hundred_openings_leak_nothing() {
    let (desktop, mut host) = start();
    let cycle = |host: &mut Session, round: u32| {
        let editor = host.ask("embed 0");
        assert!(editor > 0);
        // Most are closed while they are still starting.
        if round.is_multiple_of(20) {
            desktop.settled(editor, VOLUME);
        }
        if round % 2 == 1 {
            host.ask("destroy 0");
        }
        host.ask("cleanup 0");
        assert_eq!(host.ask("windows 0"), 0);
        host.ask("destroy 0");
    };
    let count = |host: &mut Session| ["threads", "descriptors", "windows"].map(|it| host.ask(it));
    let before = count(&mut host);
    (0..100).for_each(|round| cycle(&mut host, round));
    assert_eq!(count(&mut host), before);
    host.finish();
}

#[test]
fn the_host_may_destroy_the_parent_of_a_busy_editor() {
    // Without EGL, baseview falls back on GLX, whose errors go another way.
    for vendors in [None, Some("")] {
        let (bundle, desktop) = (&*SYNTH, Desktop::start());
        let mut host = command(&desktop, bundle, "synth");
        let mut host =
            Session::start(host.envs(vendors.map(|it| ("__EGL_VENDOR_LIBRARY_FILENAMES", it))));
        let threads = host.ask("threads");
        desktop.settled(host.ask("embed 0"), VOLUME);
        host.ask("set 0 2 -1");
        host.ask("destroy 0");
        for level in 2..20 {
            host.ask(&format!("set 0 2 -{level}"));
            std::thread::sleep(std::time::Duration::from_millis(30));
        }
        host.ask("resize 0 500 500");
        host.ask("cleanup 0");
        eventually("its threads end", || {
            (host.ask("threads") == threads).then_some(())
        });
        desktop.settled(host.ask("embed 0"), VOLUME);
        host.ask("cleanup 0");
        host.finish();
    }
}

const FRAGILE: &str = r#"
use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:fragile")]
struct Fragile {
    #[port(range = 0.0..=1.0)]
    strain: Control<f32>,
}

impl Process for Fragile {
    fn run(&mut self, _: Io<Self>) {}
}

export!(Fragile);

#[cfg(feature = "ui")]
mod editor {
    use lv2_sdk::editor::prelude::*;
    use crate::Fragile;

    #[derive(Ui)]
    #[ui(plugin = Fragile, no_user_resize)]
    struct Glass(u32);

    impl Editor for Glass {
        fn new(_: &UiHost<Fragile>) -> Result<Self, Error> {
            Ok(Self(0))
        }

        fn draw(&mut self, ui: &mut egui::Ui, plugin: &Remote<Fragile>) {
            let strain = plugin.parameter(field!(Fragile.strain));
            ui.add(Knob::new(strain.clone()));
            self.0 += 1;
            if strain.get() == 0.5 {
                plugin.log_error(format_args!("frame {}", self.0));
            } else if strain.get() == 0.25 {
                ui.ctx().send_viewport_cmd(egui::ViewportCommand::InnerSize(egui::vec2(200.0, 150.0)));
            } else if strain.get() == 1.0 {
                strain.hold(ui.ctx());
                panic!("it broke");
            }
        }
    }

    impl Drop for Glass {
        fn drop(&mut self) {
            panic!("it shattered");
        }
    }

    export_editor!(Glass);
}
"#;

#[test]
fn an_editor_draws_only_for_news_and_its_panic_ends_it_alone() {
    let project = project("fragile", FRAGILE);
    project.lv2(&["bundle", "--profile=dev"]).succeeds();
    let (desktop, knob) = (Desktop::start(), [14, 14, 68, 94]);
    let mut host = Session::start(&mut command(
        &desktop,
        &project.bundle("fragile"),
        "fragile",
    ));
    let [first, second] = ["embed 0", "embed 1"].map(|it| host.ask(it));
    let [_, untouched] = [first, second].map(|it| desktop.settled(it, knob));

    // In three seconds a window that never rested would draw up to 90 frames.
    for _ in 0..30 {
        host.ask("set 0 0 0.5");
        std::thread::sleep(std::time::Duration::from_millis(100));
    }
    let frames = host
        .hear("frame")
        .iter()
        .filter(|it| it.contains("frame"))
        .count();
    assert!(frames <= 3, "{frames} frames");

    host.ask("set 0 0 1");
    let heard = host.hear("closed 0");
    let reason = "log Fragile: the editor cannot go on: it panicked: it broke";
    for line in [reason, "touch 0 0 1", "touch 0 0 0"] {
        assert!(heard.iter().any(|it| it == line), "no {line} in {heard:?}");
    }
    // The host may use the window's ID until `cleanup`.
    assert_eq!(desktop.find_all("Fragile"), [second]);
    assert_eq!(host.ask("windows 0"), 1);
    host.ask("set 1 0 0.25");
    desktop.changes(second, knob, &untouched);
    host.hear("size 1 200 150");
    assert_eq!(desktop.size(second), "200x150");
    // Only `cleanup` reports this panic, so the editor is not dropped in its window's callbacks.
    for cleanup in ["cleanup 1", "cleanup 0"] {
        host.ask(cleanup);
        host.hear("log Fragile: dropping the editor panicked: it shattered");
    }
    host.finish();
}
