use lv2_sdk::prelude::*;

#[derive(Plugin)]
#[plugin(uri = "amp")]
struct Relative;

#[derive(Plugin)]
#[plugin(uri = "https://example.org/my amp")]
struct Spaced;

#[derive(Plugin)]
#[plugin(uri = "urn:test:100%")]
struct Percent;

#[derive(Plugin)]
#[plugin(uri = "urn:test#a#b")]
struct Fragments;

#[derive(Plugin)]
#[plugin(name = "Amp")]
struct Missing;

fn main() {}
