//! Qtractor with no window, whose transport the test moves through JACK.

use std::fs::File;
use std::sync::Mutex;

use support::{Background, Jack, Run, eventually};

use crate::home::{CHOSEN, Home, NO_FILE};
use crate::take::Take;

/// JACK names a client's socket after the client alone, so two Qtractors clash even on two servers.
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

fn plugin(uri: &str, controls: &str) -> String {
    format!(
        "<plugin type=\"LV2\"><filename>{uri}</filename><index>0</index>\
         <activated>1</activated><params>{controls}</params></plugin>"
    )
}

/// Writes the session, with each part in place of the comment that names it.
fn write_session(home: &Home, parts: &[(&str, String)]) {
    let fill = |text: String, (name, part): &(&str, String)| {
        text.replace(&format!("<!-- {name} -->"), part)
    };
    let template = include_str!("song.qtr").into();
    home.write("song.qtr", parts.iter().fold(template, fill));
}

fn open(home: &Home, jack: &Jack) -> Background {
    let settings = "[Options]\nDisplay\\StdoutCapture=false\nLogging\\MessagesLog=true\n";
    home.write("qtractor.log", "");
    home.write(".config/rncbc.org/Qtractor.conf", settings);
    let mut qtractor = jack.client(home.host("qtractor"));
    qtractor.env("LD_PRELOAD", home.preload("no_alsa_seq.c"));
    qtractor.env("QT_QPA_PLATFORM", "offscreen");
    let qtractor = home.start(qtractor.arg(home.path("song.qtr")));
    logs(home, "Open session");
    qtractor
}

#[track_caller]
fn logs(home: &Home, message: &str) {
    eventually(message, || {
        home.text("qtractor.log").contains(message).then_some(())
    });
}

fn transport(home: &Home, jack: &Jack, command: &str) {
    home.write("command", format!("{command}\n"));
    let input = File::open(home.path("command")).unwrap();
    jack.client(home.host("jack_transport"))
        .stdin(input)
        .succeeds();
}

fn save(home: &Home, qtractor: &Background) {
    qtractor.signal("USR1");
    logs(home, "Save session");
}

#[test]
fn metro_clicks_on_every_beat_through_a_loop_and_a_locate() {
    let home = Home::with_examples(&["metro"]);
    let effects = plugin("urn:lv2-sdk:metro", "") + &plugin("urn:test:recorder", "");
    let meter = "<beats-per-bar>7</beats-per-bar><beat-divisor>3</beat-divisor>";
    let second_and_third_bar = "<loop-start>43262</loop-start><loop-end>129785</loop-end>";
    write_session(
        &home,
        &[
            ("effects", effects),
            ("meter", meter.into()),
            ("loop", second_and_third_bar.into()),
        ],
    );
    let _turn = ONE_AT_A_TIME.lock();
    let jack = Jack::start("qtractor-metro");
    let _qtractor = open(&home, &jack);
    let take = || Take::live(&home, "0:7/8@233", 1024);
    eventually("the plugins run", || take().sent.pop());

    transport(&home, &jack, "play");
    eventually("the song loops", || {
        take()
            .beats()
            .into_iter()
            .find(|it| it.jumps > 0 && it.bar == 2)
    });
    transport(&home, &jack, "locate 320000");
    eventually("the song plays on", || {
        take().beats().into_iter().find(|it| it.bar > 9)
    });
    take().assert_clicks(&home.audio());
}

#[test]
fn properties_files_and_state_come_back() {
    let home = Home::with_examples(&["sequencer"]);
    let record = "<param index=\"2\" name=\"Record\">1</param>";
    let midi_effects = [
        plugin("urn:test:player", ""),
        plugin("urn:lv2-sdk:sequencer", record),
        plugin("urn:test:listener", ""),
    ];
    write_session(
        &home,
        &[
            ("effects", plugin("urn:test:holder", "")),
            ("MIDI effects", midi_effects.concat()),
        ],
    );
    let _turn = ONE_AT_A_TIME.lock();
    let jack = Jack::start("qtractor-state");
    let play_pattern = || {
        transport(&home, &jack, "play");
        eventually("both notes are played", || {
            home.text("notes")
                .contains("1.00 61\n3.00 63\n")
                .then_some(())
        });
        transport(&home, &jack, "stop");
    };

    let qtractor = open(&home, &jack);
    home.expect_held(NO_FILE);
    save(&home, &qtractor);
    drop(qtractor);

    let qtractor = open(&home, &jack);
    home.expect_held(NO_FILE);
    home.choose_file();
    home.expect_held(CHOSEN);
    home.write("play", "");
    play_pattern();
    home.remove("play");
    save(&home, &qtractor);
    drop(qtractor);

    home.remove("notes");
    let _qtractor = open(&home, &jack);
    home.expect_held(CHOSEN);
    play_pattern();
}
