//! Makes a UI's URI. Without the key `uri` it is the plugin's URI followed by `#ui`, or by `/ui` if
//! that already has a `#`.

use lv2_core::Plugin;

use crate::Ui;

const fn uri_parts<U: Ui>() -> [&'static [u8]; 2] {
    if let Some(uri) = U::KEYS.uri {
        return [uri.as_bytes(), b""];
    }
    let plugin = U::Plugin::LAYOUT.uri().as_bytes();
    let mut rest = plugin;
    while let [first, others @ ..] = rest {
        if *first == b'#' {
            return [plugin, b"/ui"];
        }
        rest = others;
    }
    [plugin, b"#ui"]
}

/// The length of a UI's URI, with a final NUL.
pub const fn uri_size<U: Ui>() -> usize {
    let [start, end] = uri_parts::<U>();
    start.len() + end.len() + 1
}

/// A UI's URI, with a final NUL. `N` must be its [`uri_size`].
pub const fn uri<U: Ui, const N: usize>() -> [u8; N] {
    let ([start, end], mut bytes) = (uri_parts::<U>(), [0; N]);
    let (first, rest) = bytes.split_at_mut(start.len());
    first.copy_from_slice(start);
    rest.split_at_mut(end.len()).0.copy_from_slice(end);
    bytes
}
