//! Ports and groups with any mix of properties, lawful or not.

use std::fmt::Write;

use fastrand::Rng;

use crate::{Trip, old_bundle};

const PLUGINS: usize = 12;
const PORTS: usize = 14;
const NUMBERS: &str = "0 0 1 1 -1 2 0.5 -0.0 1e-9 440 16777217 3e9 -3e38";
const PROPERTIES: &str = "lv2:integer lv2:toggled lv2:enumeration lv2:enumeration lv2:sampleRate \
    lv2:connectionOptional lv2:isSideChain lv2:reportsLatency pprops:logarithmic pprops:trigger \
    pprops:notOnGUI pprops:hasStrictBounds pprops:notAutomatic";
const WORDS: &str =
    "fn Self crate Option a A a_ a_2 _1 io frames raw Control None ALL x__y PRESETS";

fn pick<'a>(rng: &mut Rng, words: &'a str) -> &'a str {
    rng.choice(words.split_whitespace().collect::<Vec<_>>())
        .unwrap()
}

fn port(rng: &mut Rng, index: usize, symbol: &str, plugin: usize) -> String {
    let class = pick(rng, "Control Control Control Control CV Audio");
    let (side, name) = (pick(rng, "Input Input Output"), pick(rng, WORDS));
    let mut text = format!(
        "a lv2:{class}Port, lv2:{side}Port ; lv2:index {index} ; lv2:symbol '{symbol}' ; lv2:name '{name}'"
    );
    let group = format!(":g{plugin}-0 :g{plugin}-1 :g{plugin}-2");
    let optional = [
        ("lv2:minimum", NUMBERS, 1),
        ("lv2:maximum", NUMBERS, 1),
        ("lv2:default", NUMBERS, 1),
        ("lv2:portProperty", PROPERTIES, 4),
        ("pprops:rangeSteps", "0 1 5", 1),
        ("lv2:designation", "pg:left pg:right :own", 1),
        ("pg:group", &group, 1),
    ];
    for (predicate, objects, most) in optional {
        for _ in 0..rng.usize(0..=2 * most).min(most) {
            write!(text, " ; {predicate} {}", pick(rng, objects)).unwrap();
        }
    }
    for _ in 0..rng.usize(0..4) {
        let (value, label) = (pick(rng, NUMBERS), pick(rng, WORDS));
        write!(
            text,
            " ; lv2:scalePoint [ rdf:value {value} ; rdfs:label '{label}' ]"
        )
        .unwrap();
    }
    text
}

fn plugin(rng: &mut Rng, number: usize) -> String {
    let mut symbols: Vec<_> = WORDS.split_whitespace().collect();
    rng.shuffle(&mut symbols);
    let group = |rng: &mut Rng| format!(":g{number}-{}", rng.usize(0..3));
    let mut text = format!(
        ":p{number} a lv2:Plugin ; doap:name '{}' ; pg:mainInput {} .\n\
         :s{number} a pset:Preset ; lv2:appliesTo :p{number} ; rdfs:label 'S' .\n",
        pick(rng, WORDS),
        group(rng),
    );
    for (index, symbol) in symbols[..PORTS].iter().enumerate() {
        writeln!(
            text,
            ":p{number} lv2:port [ {} ] .",
            port(rng, index, symbol, number)
        )
        .unwrap();
        let value = pick(rng, NUMBERS);
        writeln!(
            text,
            ":s{number} lv2:port [ lv2:symbol '{symbol}' ; pset:value {value} ] ."
        )
        .unwrap();
    }
    for it in 0..3 {
        let (class, name) = (pick(rng, "Group MonoGroup StereoGroup"), pick(rng, WORDS));
        let (relation, other) = (pick(rng, "subGroupOf source sideChainOf"), group(rng));
        writeln!(text, ":g{number}-{it} a pg:{class} ; lv2:symbol 'g{it}' ; lv2:name '{name}' ; pg:{relation} {other} .").unwrap();
    }
    text
}

#[test]
fn the_crate_compiles_and_only_faults_change() {
    let mut rng = Rng::with_seed(8);
    let turtle: String = (0..PLUGINS)
        .map(|number| plugin(&mut rng, number))
        .collect();
    let scratch = old_bundle(&turtle);
    let verdicts = Trip::of(&scratch, &scratch.path("old.lv2"), "import-random").verdicts();
    assert_eq!(verdicts.len(), PLUGINS);
    let differences: Vec<_> = verdicts
        .iter()
        .flat_map(|(uri, it)| it.differences.iter().map(move |it| format!("{uri} {it}")))
        .collect();
    assert!(differences.is_empty(), "{differences:#?}");
}
