use lv2_test::Instance;

use crate::Morse;

/// The length of a dot in frames, at 20 words a minute and 48 kHz.
const DOT: usize = 2880;

/// Runs the plugin for the time of `dots` dots, and draws the output: `=` for each dot's time of
/// tone, and `.` for silence.
fn listen(morse: &mut Instance, dots: usize) -> String {
    let audio = morse.run(dots * DOT).read("out");
    let is_loud = |dot: &[f32]| dot[DOT / 2..].iter().any(|sample| sample.abs() > 0.4);
    audio
        .chunks(DOT)
        .map(|dot| if is_loud(dot) { '=' } else { '.' })
        .collect()
}

fn sending(text: impl AsRef<[u8]>) -> Instance {
    let mut morse = Instance::new::<Morse>();
    morse.set_string("text", text).set_connected("word", true);
    morse
}

#[test]
fn paris_takes_fifty_dots_and_comes_round_again() {
    let mut morse = sending("Paris");
    let paris = "=.===.===.=...=.===...=.===.=...=.=...=.=.=.......";
    assert_eq!(listen(&mut morse, 50), paris);
    assert_eq!(listen(&mut morse, 57), format!(".......{paris}"));
}

#[test]
fn the_output_shows_each_word_while_it_sounds() {
    let mut morse = sending(" e  t♪\n");
    assert_eq!(listen(&mut morse, 8), "=.......");
    assert_eq!(morse.string("word"), "e");
    assert_eq!(listen(&mut morse, 10), "===.......");
    assert_eq!(morse.string("word"), "t♪");
    assert_eq!(morse.run(DOT).string("word"), "");
}

#[test]
fn only_a_new_text_starts_again() {
    let mut morse = sending("0");
    assert_eq!(listen(&mut morse, 2), "==");
    assert_eq!(listen(morse.set_string("text", "0"), 3), "=.=");
    assert_eq!(listen(morse.set_string("text", "5"), 4), "=.=.");
}

#[test]
fn text_that_is_not_utf_8_is_silent_and_explained() {
    let mut morse = sending(b"caf\xE9");
    assert_eq!(listen(&mut morse, 3), "...");
    assert_eq!(morse.string("word"), "the text is not UTF-8 after 3 bytes");
}

#[test]
fn a_long_word_is_cut_between_characters() {
    let mut morse = sending("é".repeat(5000));
    assert_eq!(morse.run(10).string("word"), "é".repeat(31));
}

#[test]
fn a_host_without_string_ports_hears_the_default() {
    assert_eq!(listen(&mut Instance::new::<Morse>(), 14), "===.=.===.=...");
}
