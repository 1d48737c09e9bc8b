//! Finds the plugin, preset, control or property that a user means.

use anyhow::{Result, bail};

/// Something with each name that it goes by, the usual one first.
pub type Named<'a, T> = (Vec<&'a str>, T);

/// The one item that has this among its names, in any case. An exact first name wins.
pub fn pick<T>(mut items: Vec<Named<T>>, wanted: &str, noun: &str) -> Result<T> {
    let find = |is_match: &dyn Fn(&[&str]) -> bool| -> Vec<_> {
        (0..items.len())
            .filter(|&at| is_match(&items[at].0))
            .collect()
    };
    let mut found = find(&|names| names.first() == Some(&wanted));
    if found.is_empty() {
        found = find(&|names| {
            names
                .iter()
                .any(|it| it.to_lowercase() == wanted.to_lowercase())
        });
    }
    match found[..] {
        [only] => Ok(items.swap_remove(only).1),
        [] if items.is_empty() => bail!("there is no {noun} to choose"),
        [] => bail!(
            "there is no {noun} `{wanted}`\nhelp: use one of {}",
            list(&items)
        ),
        _ => bail!("more than one {noun} is called `{wanted}`\nhelp: use its symbol or its URI"),
    }
}

pub fn list<T>(items: &[Named<T>]) -> String {
    let names = items.iter().filter_map(|it| it.0.first());
    let names: Vec<_> = names.map(|it| format!("`{}`", it.escape_debug())).collect();
    names.join(", ")
}
