//! Finds the plugin, preset, control or property that a user means.

use anyhow::{Result, bail};

use crate::turtle::{Bundle, Plugin};

/// Something with each name that it goes by, the usual one first.
pub type Named<'a, T> = (Vec<&'a str>, T);

/// The one item that has `wanted` among its names. An item's usual name is tried first, then its
/// other names, and then all of them without regard to case.
pub fn pick<T>(mut items: Vec<Named<T>>, wanted: &str, noun: &str) -> Result<T> {
    let find = |is_match: &dyn Fn(&[&str]) -> bool| -> Vec<_> {
        (0..items.len())
            .filter(|&at| is_match(&items[at].0))
            .collect()
    };
    let mut found = find(&|names| names.first() == Some(&wanted));
    if found.is_empty() {
        found = find(&|names| names.contains(&wanted));
    }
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
        _ => {
            let others = found.iter().flat_map(|&at| &items[at].0);
            let others = others.filter(|it| it.to_lowercase() != wanted.to_lowercase());
            bail!(
                "more than one {noun} is called `{wanted}`\nhelp: use one of {}",
                quote(others)
            )
        }
    }
}

/// The plugin that `--plugin` names, or the only one.
pub fn plugin<'a>(bundles: &'a [Bundle], wanted: Option<&str>) -> Result<(&'a Bundle, Plugin<'a>)> {
    let mut all = Vec::new();
    for bundle in bundles {
        let plugins = bundle.plugins()?.into_iter();
        all.extend(plugins.map(|it| (vec![it.name, it.uri], (bundle, it))));
    }
    match (wanted, all.len()) {
        (_, 0) => bail!("the bundle describes no plugin"),
        (Some(wanted), _) => pick(all, wanted, "plugin"),
        (None, 1) => Ok(all.remove(0).1),
        (None, _) => bail!(
            "there are several plugins\nhelp: give `--plugin` one of {}",
            list(&all)
        ),
    }
}

fn list<T>(items: &[Named<T>]) -> String {
    quote(items.iter().filter_map(|it| it.0.first()))
}

fn quote<'a>(names: impl Iterator<Item = &'a &'a str>) -> String {
    let names: Vec<_> = names.map(|it| format!("`{}`", it.escape_debug())).collect();
    names.join(", ")
}
