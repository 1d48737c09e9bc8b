//! One macro for each RDF namespace, which expands a term to its full URI: `lv2!("port")`.

macro_rules! namespaces {
    ($($prefix:ident = $base:literal)*) => {$(
        macro_rules! $prefix {
            ($name:literal) => { concat!($base, $name) };
        }
        pub(crate) use $prefix;
    )*};
}

namespaces! {
    atom = "http://lv2plug.in/ns/ext/atom#"
    dcterms = "http://purl.org/dc/terms/"
    doap = "http://usefulinc.com/ns/doap#"
    logs = "http://lv2plug.in/ns/ext/log#"
    lv2 = "http://lv2plug.in/ns/lv2core#"
    param = "http://lv2plug.in/ns/ext/parameters#"
    pg = "http://lv2plug.in/ns/ext/port-groups#"
    pprops = "http://lv2plug.in/ns/ext/port-props#"
    pset = "http://lv2plug.in/ns/ext/presets#"
    rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
    rdfs = "http://www.w3.org/2000/01/rdf-schema#"
    sdk = "sdk:"
    state = "http://lv2plug.in/ns/ext/state#"
    time = "http://lv2plug.in/ns/ext/time#"
    units = "http://lv2plug.in/ns/extensions/units#"
    urid = "http://lv2plug.in/ns/ext/urid#"
}
