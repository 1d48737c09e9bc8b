//! Checks the spelling of LV2's terms, and the syntax of URIs.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use super::names::local;
use crate::turtle::shorten;

pub const SITE: &str = "http://lv2plug.in/ns/";

/// Every term of LV2 1.18 and of the string-port draft. The file has each namespace, then the names in it.
static TERMS: LazyLock<BTreeSet<String>> = LazyLock::new(|| {
    let (mut terms, mut namespace) = (BTreeSet::new(), "");
    for word in include_str!("terms.txt").split_whitespace() {
        if word.ends_with('#') {
            namespace = word;
        } else {
            terms.insert(format!("{namespace}{word}"));
        }
    }
    terms
});

/// What is wrong with a URI that looks like a term of LV2, and is none.
pub fn complaint(uri: &str) -> Option<String> {
    let (specification, name) = uri.strip_prefix(SITE)?.split_once('#')?;
    // The specifications' authors are named in `meta`.
    if TERMS.contains(uri) || specification == "meta" {
        return None;
    }
    let name = name.to_lowercase();
    let distances = TERMS
        .iter()
        .filter(|it| local(it).len().abs_diff(name.len()) <= 2)
        .map(|term| {
            (
                strsim::osa_distance(&name, &local(term).to_lowercase()),
                term,
            )
        });
    let close = distances.filter(|it| it.0 <= (name.len() / 4).min(2));
    let nearest = close.min_by_key(|it| (it.0, strsim::osa_distance(uri, it.1)));
    let hint = nearest.map(|it| format!(" (is it {}?)", shorten(it.1)));
    let (term, hint) = (shorten(uri), hint.unwrap_or_default());
    Some(format!("{term} is no term of LV2{hint}"))
}

/// The URI with all that it may not hold percent-encoded, unless it has no scheme.
pub fn valid_uri(uri: &str) -> Option<String> {
    let (scheme, rest) = uri.split_once(':')?;
    let is_scheme = scheme.starts_with(|it: char| it.is_ascii_alphabetic())
        && scheme
            .chars()
            .all(|it| it.is_ascii_alphanumeric() || "+-.".contains(it));
    let (mut valid, fragment) = (String::new(), uri.find('#'));
    for (at, letter) in uri.char_indices() {
        let digits = uri.as_bytes().get(at + 1..at + 3);
        let is_allowed = match letter {
            '%' => digits.is_some_and(|it| it.iter().all(u8::is_ascii_hexdigit)),
            '#' => Some(at) == fragment,
            _ => !letter.is_ascii_control() && !" <>\"{}|^`\\".contains(letter),
        };
        match is_allowed {
            true => valid.push(letter),
            false => valid += &format!("%{:02X}", u32::from(letter)),
        }
    }
    (is_scheme && !rest.is_empty()).then_some(valid)
}

#[cfg(test)]
mod tests {
    use std::path::Path;

    use super::*;
    use crate::turtle::Bundle;

    #[test]
    fn every_installed_term_is_known() {
        let mut count = 0;
        for name in [
            "core",
            "atom",
            "port-groups",
            "port-props",
            "presets",
            "state",
            "units",
        ] {
            let bundle = Bundle::read(&Path::new("/usr/lib/lv2").join(format!("{name}.lv2")));
            for node in bundle
                .unwrap()
                .nodes()
                .filter(|it| it.get("rdf:type").is_some())
            {
                assert_eq!(node.as_uri().and_then(complaint), None);
                count += 1;
            }
        }
        assert!(count > 200, "{count}");
    }
}
