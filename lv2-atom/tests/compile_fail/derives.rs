use lv2_sdk::atom::AtomObject;
use lv2_sdk::urid::{Urid, Urids};

#[derive(AtomObject)]
struct NoUri;

#[derive(AtomObject)]
#[atom(uri = "urn:a")]
enum NoVariant {}

#[derive(AtomObject)]
#[atom(uri = "urn:a")]
struct Generic<T>(T);

#[derive(AtomObject)]
#[atom(uri = "urn:a")]
struct SameKey(#[atom(uri = "urn:b")] i32, #[atom(uri = "urn:b")] i32);

#[derive(AtomObject)]
#[atom(uri = "urn:a")]
struct UnknownKey(#[atom(skip)] i32);

#[derive(AtomObject)]
#[atom(uri = "urn:a", uri = "urn:b")]
struct Twice;

#[derive(Urids)]
enum NoStruct {}

#[derive(Urids)]
struct Misspelt(#[urid(url = "urn:a")] Urid);

#[derive(Urids)]
struct Repeated(#[urid(uri = "urn:a", uri = "urn:b")] Urid);

fn main() {}
