//! Compile-time checks that numbers, URIs and language tags can be written in Turtle.

use crate::refuse;
use crate::text::each;

#[track_caller]
pub(crate) const fn check_finite(number: f64, what: &str) {
    if !number.is_finite() {
        refuse!(
            what,
            " must be finite; Turtle has no way to write infinity or NaN"
        );
    }
}

#[track_caller]
pub(crate) const fn check_uri(uri: &str) {
    let bytes = uri.as_bytes();
    let mut at = 0;
    while at < bytes.len()
        && (bytes[at].is_ascii_alphabetic()
            || at > 0 && matches!(bytes[at], b'0'..=b'9' | b'+' | b'-' | b'.'))
    {
        at += 1;
    }
    if at == 0 || at + 1 >= bytes.len() || bytes[at] != b':' {
        refuse!(
            "`",
            uri,
            "` is not an absolute URI; start it with a scheme, as in `https://example.org/plugins/amp` or `urn:example:amp`"
        );
    }
    let mut fragments = 0;
    while at < bytes.len() {
        match bytes[at] {
            0..=b' ' | b'<' | b'>' | b'"' | b'{' | b'}' | b'|' | b'^' | b'`' | b'\\' | 0x7F => {
                refuse!(
                    "the URI `",
                    uri,
                    "` holds a space, a control character or one of <>\"{}|^`\\; leave it out or percent-encode it"
                )
            }
            b'%' if at + 2 >= bytes.len()
                || !bytes[at + 1].is_ascii_hexdigit()
                || !bytes[at + 2].is_ascii_hexdigit() =>
            {
                refuse!(
                    "in the URI `",
                    uri,
                    "`, a `%` lacks its two hex digits; write `%25` for a percent sign"
                )
            }
            b'#' => fragments += 1,
            _ => {}
        }
        at += 1;
    }
    if fragments > 1 {
        refuse!(
            "the URI `",
            uri,
            "` has more than one `#`; write `%23` for the later ones"
        );
    }
}

/// Whether this is a language tag that Turtle can hold, such as `pt-BR`.
pub const fn is_language(tag: &str) -> bool {
    let (mut is_first_part, mut length, mut is_valid) = (true, 0, true);
    each!(byte in tag.as_bytes() => if *byte == b'-' {
        is_valid &= length > 0;
        (is_first_part, length) = (false, 0);
    } else {
        length += 1;
        is_valid &= length <= 8 && (byte.is_ascii_alphabetic() || !is_first_part && byte.is_ascii_digit());
    });
    is_valid && length > 0
}

#[track_caller]
pub(crate) const fn check_language(tag: &str) {
    if !is_language(tag) {
        refuse!(
            "`",
            tag,
            "` is not a language tag; write the tag first, as in `(\"de\", \"Pegel\")` or `(\"pt-BR\", \"Ganho\")`"
        );
    }
}
