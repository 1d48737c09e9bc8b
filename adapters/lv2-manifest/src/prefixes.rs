//! The namespaces that the Turtle abbreviates.

const PREFIXES: &[(&str, &str)] = &[
    ("atom", "http://lv2plug.in/ns/ext/atom#"),
    ("bufsz", "http://lv2plug.in/ns/ext/buf-size#"),
    ("dcterms", "http://purl.org/dc/terms/"),
    ("dman", "http://lv2plug.in/ns/ext/dynmanifest#"),
    ("doap", "http://usefulinc.com/ns/doap#"),
    ("ev", "http://lv2plug.in/ns/ext/event#"),
    ("foaf", "http://xmlns.com/foaf/0.1/"),
    ("log", "http://lv2plug.in/ns/ext/log#"),
    ("lv2", "http://lv2plug.in/ns/lv2core#"),
    ("midi", "http://lv2plug.in/ns/ext/midi#"),
    ("morph", "http://lv2plug.in/ns/ext/morph#"),
    ("opts", "http://lv2plug.in/ns/ext/options#"),
    ("param", "http://lv2plug.in/ns/ext/parameters#"),
    ("patch", "http://lv2plug.in/ns/ext/patch#"),
    ("pg", "http://lv2plug.in/ns/ext/port-groups#"),
    ("pprops", "http://lv2plug.in/ns/ext/port-props#"),
    ("pset", "http://lv2plug.in/ns/ext/presets#"),
    ("rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#"),
    ("rdfs", "http://www.w3.org/2000/01/rdf-schema#"),
    ("rsz", "http://lv2plug.in/ns/ext/resize-port#"),
    ("sp", "http://lv2plug.in/ns/ext/string-port#"),
    ("state", "http://lv2plug.in/ns/ext/state#"),
    ("time", "http://lv2plug.in/ns/ext/time#"),
    ("ui", "http://lv2plug.in/ns/extensions/ui#"),
    ("units", "http://lv2plug.in/ns/extensions/units#"),
    ("urid", "http://lv2plug.in/ns/ext/urid#"),
    ("work", "http://lv2plug.in/ns/ext/worker#"),
    ("xsd", "http://www.w3.org/2001/XMLSchema#"),
];

/// Expands a prefixed name, such as `lv2:port`, to its full URI. A name with no known prefix is
/// returned unchanged.
pub fn expand(name: &str) -> String {
    let known = name.split_once(':').and_then(|(prefix, local)| {
        let (_, namespace) = PREFIXES.iter().find(|it| it.0 == prefix)?;
        Some(format!("{namespace}{local}"))
    });
    known.unwrap_or_else(|| name.into())
}

/// Splits a URI into the prefix, namespace and local name with which Turtle can abbreviate it.
///
/// Returns `None` if the namespace is unknown, or if the local name is not an ASCII letter followed
/// by letters and digits, which is what even a simple parser can read.
pub fn abbreviate(uri: &str) -> Option<(&'static str, &'static str, &str)> {
    PREFIXES.iter().find_map(|&(prefix, namespace)| {
        let local = uri.strip_prefix(namespace)?;
        let is_plain = local.starts_with(|first: char| first.is_ascii_alphabetic())
            && local.bytes().all(|byte| byte.is_ascii_alphanumeric());
        is_plain.then_some((prefix, namespace, local))
    })
}
