//! Turns identifiers and doc comments into the names and descriptions that hosts show.

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Attribute, Expr, ExprLit, Ident, Lit, Meta};

/// Converts an identifier to a name in title case. `low_gain` and `LowGain` both give "Low Gain",
/// and `LFOSync` gives "LFO Sync".
pub fn title(ident: &Ident) -> String {
    let letters: Vec<char> = ident.unraw().to_string().chars().collect();
    let mut title = String::new();
    for (at, &letter) in letters
        .iter()
        .enumerate()
        .filter(|(_, letter)| **letter != '_')
    {
        let before = at.checked_sub(1).map_or('_', |before| letters[before]);
        let ends_acronym = letters
            .get(at + 1)
            .is_some_and(|after| after.is_lowercase());
        if before == '_' || letter.is_uppercase() && (before.is_lowercase() || ends_acronym) {
            if !title.is_empty() {
                title.push(' ');
            }
            title.extend(letter.to_uppercase());
        } else {
            title.push(letter);
        }
    }
    title
}

/// Generates a `&'static str` expression that holds the doc comment among `attributes`.
pub fn comment(attributes: &[Attribute]) -> TokenStream {
    let (mut parts, mut lines) = (Vec::new(), String::new());
    let mut flush = |lines: &mut String, included: Option<&Expr>| {
        let text = unwrap_lines(&std::mem::take(lines));
        parts.extend((!text.is_empty()).then(|| quote!(#text)));
        parts.extend(included.map(|expression| quote!(#expression)));
    };
    for attribute in attributes.iter().filter(|it| it.path().is_ident("doc")) {
        let Meta::NameValue(doc) = &attribute.meta else {
            continue;
        };
        match &doc.value {
            Expr::Lit(ExprLit {
                lit: Lit::Str(line),
                ..
            }) => lines.extend([&line.value(), "\n"]),
            included => flush(&mut lines, Some(included)),
        }
    }
    flush(&mut lines, None);
    match parts.split_first() {
        None => quote!(""),
        Some((only, [])) => only.clone(),
        Some((first, rest)) => quote!(::core::concat!(#first #(, "\n\n", #rest)*)),
    }
}

/// Joins the lines of each paragraph into one, since hosts wrap text themselves. List items and
/// code blocks keep their line breaks.
fn unwrap_lines(lines: &str) -> String {
    let (mut text, mut separator, mut is_code) = (String::new(), "", false);
    for line in lines.lines() {
        let words = line.trim();
        if words.is_empty() {
            separator = "\n\n";
            continue;
        }
        let is_fence = words.starts_with("```");
        let is_item = ["- ", "* ", "|", "#"]
            .iter()
            .any(|start| words.starts_with(start))
            || words
                .split_once(". ")
                .is_some_and(|(number, _)| number.parse::<u8>().is_ok());
        if separator == " " && (is_code || is_fence || is_item) {
            separator = "\n";
        }
        if !text.is_empty() {
            text.push_str(separator);
        }
        text.push_str(if is_code {
            line.strip_prefix(' ').unwrap_or(line)
        } else {
            words
        });
        is_code ^= is_fence;
        separator = if is_fence { "\n" } else { " " };
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn titles() {
        for (ident, expected) in [
            ("low_gain", "Low Gain"),
            ("LowShelf", "Low Shelf"),
            ("LFOSync", "LFO Sync"),
            ("r#type", "Type"),
            ("_osc2_mix_", "Osc2 Mix"),
            ("Eq3Band", "Eq3 Band"),
        ] {
            assert_eq!(title(&syn::parse_str(ident).unwrap()), expected);
        }
    }

    #[test]
    fn paragraphs_are_unwrapped_and_lists_are_not() {
        assert_eq!(
            unwrap_lines(
                " One\n two.\n\n Modes:\n - a\n   more\n 2. b\n ```\n  x\n y\n ```\n End\n"
            ),
            "One two.\n\nModes:\n- a more\n2. b\n```\n x\ny\n```\nEnd"
        );
    }
}
