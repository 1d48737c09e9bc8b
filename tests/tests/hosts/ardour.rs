//! Ardour's own window, with `eq`'s editor open. Other tests run Ardour without one.

use support::{Background, Bundle, Desktop, Run, eventually};

use crate::home::{CHOSEN, Home, NO_FILE};
use crate::take::Take;

pub const SESSION: &str = "song/song.ardour";
const PLUGINS: [&str; 4] = [
    "urn:lv2-sdk:metro",
    "urn:test:recorder",
    "urn:test:holder",
    "urn:lv2-sdk:eq",
];

/// Writes a session whose one track has these plugins, with the editor of the last one open.
pub fn write_session(home: &Home, plugins: &[&str]) {
    home.write("song.lua", include_str!("song.lua"));
    let mut lua = home.host("ardour7-lua");
    lua.arg("song.lua").arg(home.path("song")).args(plugins);
    let printed = lua.succeeds().stdout;
    let window = printed.lines().find_map(|it| it.strip_prefix("window "));
    let open_editor = format!(
        "<Extra><UI><Window name=\"{}\" visible=\"1\" custom-ui=\"1\" x-off=\"0\" y-off=\"0\" \
         x-size=\"-1\" y-size=\"-1\"/></UI></Extra></Session>",
        window.unwrap()
    );
    home.write(
        SESSION,
        home.text(SESSION).replace("</Session>", &open_editor),
    );
    home.write(".config/ardour7/config", include_str!("ardour.xml"));
    // Its mark that the first start is over.
    home.write(".config/ardour7/.a7", "");
    for report in ["audio", "held", "positions"] {
        home.write(report, "");
    }
}

/// Ardour, its main window, and the editor's window, which has this title.
pub fn open(home: &Home, desktop: &Desktop, title: &str) -> (Background, i64, i64) {
    let mut ardour = desktop.client(home.host("ardour"));
    ardour.args(["--no-announcements", "--no-splash"]);
    let ardour = home.start(ardour.arg(home.path(SESSION)));
    let main = eventually("the session opens", || desktop.find(".?song - Ardour"));
    let editor = eventually("the editor opens", || desktop.find(title));
    (ardour, main, editor)
}

pub fn saved_control(home: &Home, symbol: &str) -> Option<f32> {
    let session = home.text(SESSION);
    let (_, rest) = session.split_once(&format!("<Port symbol=\"{symbol}\" value=\""))?;
    rest.split('"').next()?.parse().ok()
}

#[test]
fn a_session_is_played_edited_saved_and_reopened() {
    let home = Home::with_examples(&["metro"]);
    home.install("eq", &Bundle::example_with_ui("eq").files());
    write_session(&home, &PLUGINS);
    let desktop = Desktop::start();
    // Without a window manager, no window gets the keyboard.
    let _manager = home.start(&mut desktop.client(home.host("openbox")));
    let (ardour, main, editor) = open(&home, &desktop, "EQ");
    let press = |key| desktop.xdotool(&format!("windowactivate --sync {main} key {key}"));
    home.expect_held(NO_FILE);
    home.choose_file();
    home.expect_held(CHOSEN);

    // From 100 Hz and 0 dB, to 240 Hz and 12 dB.
    let (graph, knobs) = ([20, 60, 880, 300], [20, 440, 215, 80]);
    let flat = desktop.settled(editor, knobs);
    desktop.drag(editor, [[223, 212], [338, 142]], graph);
    desktop.changes(editor, knobs, &flat);
    let lifted = desktop.settled(editor, knobs);

    let take = || Take::live(&home, "0:6/8@133", 4096);
    let downbeats = |bar| {
        let beats = take().beats().into_iter();
        beats.filter(|it| (it.bar, it.index) == (bar, 0)).count()
    };
    press("space");
    eventually("two bars are played", || (downbeats(2) == 1).then_some(()));
    press("Home");
    eventually("they are played again", || {
        (downbeats(2) == 2).then_some(())
    });
    take().assert_clicks(&home.audio());
    press("space");

    press("ctrl+s");
    eventually("the gain is saved", || {
        saved_control(&home, "band_1_gain").filter(|gain| (gain - 12.0).abs() < 0.3)
    });
    drop(ardour);

    eventually("the windows close", || {
        desktop.find("EQ").is_none().then_some(())
    });
    let (_ardour, _, editor) = open(&home, &desktop, "EQ");
    home.expect_held(CHOSEN);
    desktop.shows(editor, knobs, &lifted);
}
