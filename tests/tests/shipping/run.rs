//! `run`.

use std::fs::{self, File, Permissions};
use std::os::unix::fs::PermissionsExt;

use support::{Bundle, Jack, Run, Scratch};

use crate::lv2;

#[test]
fn jalv_loads_the_plugin_and_gets_its_options() {
    let (amp, home) = (Bundle::example("amp"), Scratch::empty());
    let jack = Jack::start("run");
    home.write("typed", "controls\n");
    jack.client(lv2(&home.path(""), &[&"run", &amp.path()]))
        .args(["--console", "--", "-c", "gain=-6"])
        .stdin(File::open(home.path("typed")).unwrap())
        .succeeds()
        .says(&["urn:lv2-sdk:amp", "gain = -6"]);
}

#[test]
fn it_chooses_a_jalv_and_a_plugin_or_says_what_is_lacking() {
    let (amp, lfo, home) = (
        Bundle::example("amp"),
        Bundle::example("lfo"),
        Scratch::empty(),
    );
    let run = |display: &str, arguments: &[&str]| {
        let mut command = lv2(&home.path(""), &[&"run", &amp.path(), &lfo.path()]);
        command
            .env("PATH", home.path("bin"))
            .env("DISPLAY", display);
        command.env(
            "JACK_DEFAULT_SERVER",
            format!("lv2-sdk-absent-{}", std::process::id()),
        );
        command.env_remove("WAYLAND_DISPLAY").args(arguments);
        command
    };
    run("", &["--", "-x"])
        .fails()
        .says(&["not on the PATH", "apt install jalv"]);
    // Without jalv, the command's own host takes its place.
    run("", &[]).fails().says(&["no JACK server is running"]);

    // Stand-ins that say how they were started, and fail if given an option.
    for name in ["bin/jalv", "bin/jalv.gtk3"] {
        home.write(
            name,
            "#!/bin/sh\necho \"${0##*/} opens $1 in $LV2_PATH\"\n[ $# = 1 ]\n",
        );
        fs::set_permissions(home.path(name), Permissions::from_mode(0o755)).unwrap();
    }
    let choices = ["one of `Amp`, `LFO`"];
    run("", &[])
        .fails()
        .says(&["several plugins"])
        .says(&choices);
    run("", &["--plugin=eq"])
        .fails()
        .says(&["no plugin `eq`"])
        .says(&choices);

    let opens = |jalv| {
        format!(
            "{jalv} opens urn:lv2-sdk:lfo in {}\n",
            lfo.lv2_path().display()
        )
    };
    let started = |display, arguments| run(display, arguments).succeeds().stdout;
    assert_eq!(started("set", &["--plugin=lfo"]), opens("jalv.gtk3"));
    assert_eq!(
        started("set", &["--plugin=lfo", "--console"]),
        opens("jalv")
    );
    assert_eq!(started("", &["--plugin=urn:lv2-sdk:lfo"]), opens("jalv"));
    run("", &["--plugin=lfo", "--", "-x"])
        .fails()
        .says(&["jalv ended", "no JACK server is running"]);
}
