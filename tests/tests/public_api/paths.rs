//! Replaces the paths at which items are defined with those by which users name them.

use std::collections::{HashMap, HashSet};

use public_api::PublicApi;
use serde_json::Value;

/// Stands for an item of the SDK that has no public path, such as a sealed trait.
pub const HIDDEN: &str = "{hidden}";

#[derive(Default)]
pub struct PublicPaths {
    /// The SDK's libraries.
    ours: HashSet<String>,
    /// Every crate that their documentation refers to.
    others: HashSet<String>,
    offered: HashSet<String>,
    by_definition: HashMap<String, String>,
}

impl PublicPaths {
    /// Learns where a library offers its items.
    pub fn add(&mut self, library: &str, api: &PublicApi, documented: &Value) {
        self.ours.insert(library.into());
        let others = documented["external_crates"].as_object().unwrap().values();
        self.others
            .extend(others.map(|it| it["name"].as_str().unwrap().to_owned()));
        for item in api.items() {
            let line = item.to_string();
            let mut words = line.split(|letter| !is_in_path(letter));
            let path = words.find(|it| it.split("::").next() == Some(library));
            let Some(path) = path.filter(|_| line.contains("pub ")) else {
                continue;
            };
            let path = path.trim_end_matches(':');
            let Some(definition) = documented["paths"].get(item.id().0.to_string()) else {
                if line.starts_with("pub use ") {
                    self.offered.insert(path.into());
                }
                continue;
            };
            self.offered.insert(path.into());
            if definition["kind"] != "module" {
                let segments = definition["path"].as_array().unwrap().iter();
                let segments: Vec<_> = segments.filter_map(Value::as_str).collect();
                let known = self.by_definition.entry(segments.join("::"));
                let known = known.or_insert_with(|| path.into());
                if (path.len(), path) < (known.len(), known.as_str()) {
                    *known = path.into();
                }
            }
        }
    }

    pub fn rewrite(&self, line: &str) -> String {
        let mut rewritten = String::new();
        for word in line.split_inclusive(|letter| !is_in_path(letter)) {
            let path = word.trim_end_matches(|letter| !is_in_path(letter));
            let path = path.trim_end_matches(':');
            rewritten += &self.public(path);
            rewritten += &word[path.len()..];
        }
        rewritten
    }

    fn public(&self, path: &str) -> String {
        let Some((library, _)) = path.split_once("::") else {
            return path.into();
        };
        let (parent, name) = path.rsplit_once("::").unwrap();
        if self.ours.contains(library) {
            let is_member = parent.contains(char::is_uppercase) && self.offered.contains(parent);
            if is_member || self.offered.contains(path) {
                return path.into();
            }
            if let Some(public) = self.by_definition.get(path) {
                return public.clone();
            }
            return match self.by_definition.get(parent) {
                Some(public) => format!("{public}::{name}"),
                None => HIDDEN.into(),
            };
        }
        // Other crates move their items between versions too.
        match library {
            "core" | "alloc" | "std" => name.into(),
            "lv2_sys" => format!("lv2_core::sys::{name}"),
            _ if self.others.contains(library) => format!("{library}::{name}"),
            _ => path.into(),
        }
    }
}

fn is_in_path(letter: char) -> bool {
    letter.is_alphanumeric() || "_:".contains(letter)
}
