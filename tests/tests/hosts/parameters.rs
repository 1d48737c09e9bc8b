//! Parameters that the plugin sets itself, as other programs see them.

use std::sync::LazyLock;

use support::{Audio, Bundle, Run, Scratch};

use crate::home::Home;
use crate::juce::juce;

static ORGAN: LazyLock<Scratch> = LazyLock::new(|| {
    let project = Scratch::plugin_with("organ", &["parameters"], include_str!("organ.rs"));
    project.lv2(&["bundle"]).succeeds();
    project
});

fn organ() -> Bundle {
    ORGAN.bundle("organ")
}

#[test]
fn juce_shows_and_saves_a_program_change_and_a_learnt_controller() {
    let home = Home::with_examples(&[]);
    home.install("organ", &organ().files());
    let expected = [
        "new 0.25 0.0 0.25",
        "program 1 0.875 0.5 0.375",
        // JUCE takes no request to change a control, which this preset needs.
        "program 2 0.875 0.5 0.375",
        "learnt 0.625 0.25 0.375",
        "reopened 0.625 0.25 0.375",
        "turned 1.375 1.0 0.375",
    ];
    assert_eq!(juce(&home, "organ").lines().collect::<Vec<_>>(), expected);
}

#[test]
fn its_turtle_is_valid() {
    organ().validate();
}

#[test]
fn render_reads_values_with_the_authors_parser() {
    let home = Home::with_examples(&[]);
    Audio::from_fn(1, 64, |_, _| 0.0).write(&home.path("in.wav"));
    let render = |setting: &str| {
        let mut command = ORGAN.lv2(&["render", "--set", setting]);
        command
            .arg(organ().path())
            .arg("-i")
            .arg(home.path("in.wav"));
        command.arg("-o").arg(home.path("out.wav"));
        command
    };
    for (setting, level) in [
        ("Sub=3/8", 0.625),
        ("volume= 4/8", 0.125),
        ("volume=-inf/8", 0.0),
        ("volume=0.25", 0.0625),
    ] {
        render(setting).succeeds();
        assert_eq!(
            Audio::read(&home.path("out.wav")).channels,
            [[level; 64]],
            "{setting}"
        );
    }
    render("volume=9/8").fails().says(&["its range is 0 to 1"]);
    render("volume=x/8").fails().says(&["that is no number"]);
}
