//! The builders are plain functions too, so a test can describe plugins at run time.

use lv2_manifest::Library;
use lv2_sdk::__private::Flat;
use lv2_sdk::extend::{Description, Field};
use lv2_sdk::keys::PluginKeys;
use lv2_sdk::prelude::*;
use oxrdf::Term;

use crate::graph::{Graph, PACKAGE, uri};

fn leak<T>(value: T) -> &'static T {
    Box::leak(Box::new(value))
}

fn describe(text: &'static str, number: f32) -> Graph {
    let port = Control::<f32>::KEYS
        .__field("x", text, text)
        .default(number);
    let port = leak(port.scale_points(leak([ScalePoint::new(number, text)])));
    let group = leak(Description::group(leak([(
        port.__attributes(),
        Control::<f32>::DESCRIPTION,
    )])));
    let statements = leak([Statement::new(
        "urn:test#double",
        Value::Double(f64::from(number) / 3.0),
    )]);
    let keys = PluginKeys::__new("", text, text)
        .uri("urn:test:any")
        .statements(statements);
    let layout = leak(leak(Flat::<16>::new(group)).layout(leak(keys), b"urn:test:any\0"));
    Graph::read(&Library::of(&[layout], PACKAGE).unwrap())
}

fn literal(graph: &Graph, subject: &Term, predicate: &str) -> String {
    match &graph.objects(subject, predicate)[..] {
        [Term::Literal(literal)] => literal.value().into(),
        other => panic!("{predicate}: {other:?}"),
    }
}

fn text(random: &mut fastrand::Rng) -> &'static str {
    const AWKWARD: [&str; 14] = [
        "\"", "\"\"\"", "\\", "\n", "\r\n", "\t", "\0", "\\u0041", "> .", "#", "'", "\u{feff}",
        "\u{2028}", "\u{85}",
    ];
    let part = |random: &mut fastrand::Rng| match random.u8(..3) {
        0 => AWKWARD[random.usize(..AWKWARD.len())].into(),
        1 => random.char(..'\u{100}').to_string(),
        _ => random.char(..).to_string(),
    };
    (0..random.u8(1..12))
        .map(|_| part(random))
        .collect::<String>()
        .leak()
}

#[test]
fn any_text_and_any_finite_float_read_back_the_same() {
    let mut random = fastrand::Rng::with_seed(5);
    let edges = [
        0.0,
        -0.0,
        0.1,
        f32::MAX,
        f32::MIN,
        f32::MIN_POSITIVE,
        1e-45,
        16_777_216.0,
        7.038531e-26,
    ];
    let numbers: Vec<_> = (0..600)
        .map(|_| f32::from_bits(random.u32(..)))
        .filter(|it| it.is_finite())
        .chain(edges)
        .collect();
    for number in numbers {
        let text = text(&mut random);
        let graph = describe(text, number);
        let (plugin, port) = (uri("urn:test:any"), graph.symbol("x"));
        let point = &graph.objects(&port, "scalePoint")[0];
        for (subject, predicate) in [
            (&plugin, "name"),
            (&plugin, "comment"),
            (&port, "name"),
            (&port, "comment"),
            (point, "label"),
        ] {
            assert_eq!(literal(&graph, subject, predicate), text);
        }
        for written in [
            literal(&graph, &port, "default"),
            literal(&graph, point, "value"),
        ] {
            assert_eq!(written.parse::<f32>().unwrap().to_bits(), number.to_bits());
            assert_eq!(
                (written.parse::<f64>().unwrap() as f32).to_bits(),
                number.to_bits()
            );
        }
        assert_eq!(
            literal(&graph, &plugin, "double").parse(),
            Ok(f64::from(number) / 3.0)
        );
    }
}
