//! Gives each value in a `state:state` the type that its property declares as its `rdfs:range`,
//! because validators check that.

use std::collections::{BTreeSet, HashMap};

use crate::graph::{Node, Object};
use crate::prefixes::expand;

/// Retypes the numbers in the states of `subjects` to match the ranges of their properties, which
/// are described in `resources`. For each URI that is the value of a URID property, it adds a
/// statement to `resources` that the URI is an `atom:URID`.
pub(crate) fn fit_to_ranges<'a>(
    subjects: impl Iterator<Item = &'a mut Node>,
    resources: &mut Vec<(String, Node)>,
) {
    let ranges = resources
        .iter()
        .filter_map(|(uri, node)| Some((uri, node.all("rdfs:range").next()?)));
    let ranges: HashMap<_, _> = ranges.collect();
    let [float, long, urid] = ["atom:Float", "atom:Long", "atom:URID"].map(Object::term);
    let typed = |datatype, text| Object::Typed {
        datatype: expand(datatype),
        text,
    };
    let (state, mut urids) = (expand("state:state"), BTreeSet::new());
    let states = subjects
        .flat_map(|subject| &mut subject.0)
        .filter(|it| it.0 == state);
    for (_, state) in states {
        let Object::Node(state) = state else {
            continue;
        };
        for (key, value) in &mut state.0 {
            match (&*value, ranges.get(key)) {
                (Object::Bare(number), Some(&range)) if *range == float => {
                    *value = typed("xsd:float", number.clone());
                }
                // An integer of over 32 bits is embedded as a double, because hosts would read a
                // bare integer as an `atom:Int`.
                (Object::Bare(number), Some(&range)) if *range == long && number.contains('e') => {
                    if let Ok(whole) = number.parse::<f64>() {
                        *value = typed("xsd:long", format!("{whole:.0}"));
                    }
                }
                (Object::Uri(uri), Some(&range)) if *range == urid => {
                    urids.insert(uri.clone());
                }
                _ => {}
            }
        }
    }
    let is_a_urid = Node(vec![(expand("rdf:type"), urid)]);
    resources.extend(urids.into_iter().map(|uri| (uri, is_a_urid.clone())));
}
