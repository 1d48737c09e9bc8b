use lv2_sdk::prelude::*;

use crate::graph::{Graph, uri};

/// A filter.
#[derive(Ports)]
#[ports(group = FilterControls)]
struct Filter<const STAGES: usize> {
    #[port(designation = CutoffFrequency, translations = [("de", "Grenze")])]
    cutoff: Control<f32>,
    #[port]
    gains: [Control<f32>; STAGES],
    _memory: f32,
}

#[derive(Ports)]
struct Strip {
    #[port]
    filter: Filter<2>,
    #[port]
    meter: ControlOut<f32>,
}

#[derive(Plugin)]
#[plugin(uri = "urn:test:groups")]
struct Desk {
    #[port(side_chain, group = Stereo)]
    key: Option<[AudioIn; 2]>,
    /// The programme.
    #[port]
    audio: Stereo,
    #[port(name = "Strip", translations = [("de", "Zug")])]
    strips: [Strip; 2],
    #[port(no_prefix, uri = "urn:test:master", index = 1)]
    master: Filter<1>,
    #[port(group = FivePointOne, main, source = "audio_input")]
    surround: [AudioOut; 6],
}

#[test]
fn symbols_and_names_take_prefixes() {
    let graph = Graph::of::<Desk>();
    graph.check(
        "strips_2_filter_gains_1",
        &[
            ("name", "Strip 2 Filter Gains 1"),
            ("group", "strips_2_filter"),
        ],
    );
    graph.check(
        "strips_1_filter_cutoff",
        &[("name", "Strip 1 Filter Cutoff, Zug 1 Filter Grenze@de")],
    );
    graph.check(
        "cutoff",
        &[("name", "Cutoff, Grenze@de"), ("group", "urn:test:master")],
    );
    graph.check(
        "audio_out_right",
        &[
            ("name", "Audio Out Right"),
            ("comment", "The programme."),
            ("designation", "right"),
        ],
    );
}

#[test]
fn an_index_key_places_a_group_and_the_rest_fill_in() {
    let symbols: Vec<_> = Desk::LAYOUT
        .ports()
        .take(5)
        .map(|port| port.symbol())
        .collect();
    assert_eq!(
        symbols,
        ["key_1", "cutoff", "gains_1", "key_2", "audio_in_left"]
    );
    let graph = Graph::of::<Desk>();
    for (index, port) in Desk::LAYOUT.ports().enumerate() {
        graph.check(&port.symbol(), &[("index", &index.to_string())]);
    }
}

#[test]
fn groups_are_classed_and_related() {
    let graph = Graph::of::<Desk>();
    graph.check(
        "strips_1",
        &[("type", "Group"), ("label", "Strip 1, Zug 1@de")],
    );
    graph.check(
        "strips_1_filter",
        &[
            ("type", "InputGroup, FilterControls"),
            ("subGroupOf", "strips_1"),
            ("comment", "A filter."),
        ],
    );
    graph.check(
        "key",
        &[
            ("type", "InputGroup, StereoGroup"),
            ("sideChainOf", "audio_input"),
        ],
    );
    graph.check(
        "key_2",
        &[
            ("portProperty", "connectionOptional, isSideChain"),
            ("designation", "right"),
        ],
    );
    graph.check("audio_output", &[("source", "audio_input")]);
    graph.check(
        "surround",
        &[
            ("type", "OutputGroup, FivePointOneGroup"),
            ("source", "audio_input"),
        ],
    );
    graph.check(
        "surround_6",
        &[
            ("designation", "lowFrequencyEffects"),
            ("group", "surround"),
        ],
    );
    graph.check_subject(
        &uri("urn:test:groups"),
        &[("mainInput", "audio_input"), ("mainOutput", "surround")],
    );
}

#[test]
fn a_uri_with_a_fragment_has_valid_children() {
    #[derive(Plugin)]
    #[plugin(uri = "https://example.org/plugins#mono")]
    struct Fragment {
        #[port]
        audio: Mono,
    }
    assert_eq!(
        Graph::of::<Fragment>().symbol("audio_input"),
        uri("https://example.org/plugins#mono/audio_input")
    );
}

#[test]
fn a_macro_can_write_a_plugin() {
    macro_rules! plugin {
        ($name:ident, $field:ident: $type:ty, $own:ty, $($keys:tt)*) => {
            #[derive(Plugin)]
            #[plugin(uri = "urn:test:made", presets = [preset!("A", $name { $field: 2.0 })])]
            struct $name {
                #[port($($keys)*)]
                $field: $type,
                _own: $own,
            }
        };
    }
    plugin!(Made, gain: Control<f32>, u8, range = 0.0..=2.0, unit = Coefficient);
    Graph::of::<Made>().check("gain", &[("maximum", "2.0"), ("unit", "coef")]);
}
