use lv2_sdk::field;
use lv2_ui::Parameter;

use super::{Rack, open};
use crate::text::{parse, show};
use crate::travel::Travel;

fn typed(parameter: &Parameter, text: &str) -> Option<f32> {
    parse(parameter.entry(), parameter.scale(), parameter.get(), text)
}

#[test]
fn values_are_shown_and_typed_as_musicians_write_them() {
    let (_host, plugin, _) = open();
    let gain = plugin.parameter(field!(Rack.gain));
    let attack = plugin.parameter(field!(Rack.attack));
    let cutoff = plugin.parameter(field!(Rack.filter.cutoff));
    let root = plugin.parameter(field!(Rack.root));
    for (parameter, value, text) in [
        (&gain, 3.0, "+3.0 dB"),
        (&gain, -0.01, "0.0 dB"),
        (&gain, -24.0, "Mute"),
        (&attack, 0.005, "5.00 ms"),
        (&attack, 2.5, "2.50 s"),
        (&attack, 10.0, "For ever"),
        (&cutoff, 999.9, "1.00 kHz"),
        (&cutoff, 440.0, "440 Hz"),
        (&root, 61.0, "C#4"),
    ] {
        assert_eq!(show(parameter.entry(), parameter.scale(), value), text);
    }
    for (parameter, text, value) in [
        (&gain, " \u{2212}1,5dB ", Some(-1.5)),
        (&gain, "mute", Some(-24.0)),
        (&gain, "-inf", Some(-24.0)),
        (&gain, ",5", Some(0.5)),
        (&gain, "3 Hz", None),
        (&gain, "nan", None),
        (&gain, "", None),
        (&gain, "1,2,3", None),
        (&attack, "8", Some(0.008)),
        (&attack, "8 s", Some(8.0)),
        (&attack, " FOR EVER ", Some(10.0)),
        (&cutoff, "500", Some(500.0)),
        (&cutoff, "2,5k", Some(2500.0)),
        (&cutoff, "1.234,5 hz", Some(1234.5)),
        (&cutoff, "1,234.5", Some(1234.5)),
        (&cutoff, "12 000", Some(12_000.0)),
        (&root, "a4", Some(69.0)),
    ] {
        assert_eq!(typed(parameter, text), value, "{text}");
    }
}

#[test]
fn whatever_is_shown_reads_back_as_itself() {
    let ((_host, plugin, _), mut random) = (open(), fastrand::Rng::with_seed(5));
    for parameter in plugin.parameters().filter(|it| it.range_type().is_none()) {
        let travel = Travel::of(&parameter);
        let shown = |value| show(parameter.entry(), parameter.scale(), value);
        for _ in 0..200 {
            let text = shown(travel.moved(parameter.default(), 2.0 * random.f32() - 1.0));
            let again = typed(&parameter, &text).map(shown);
            assert!(
                again == Some(text.clone()) || text == "-24.0 dB",
                "{parameter:?}: {text}, {again:?}"
            );
        }
    }
}
