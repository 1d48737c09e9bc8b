//! What one player leaves for the next: the plugin's settings, and its connections in JACK.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use base64::prelude::{BASE64_STANDARD, Engine};
use lv2_atom::{Atom, AtomBuf};
use lv2_host::{State, TYPES, uri_of, urid};
use serde::{Deserialize, Serialize};

use crate::host::atoms;
use crate::turtle::expand;

const FILE: &str = "snapshot.json";

/// It lasts for one run of the command, so it is not a stored format.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Snapshot {
    /// The controls that differ from their defaults, by symbol. The others are left out so that they
    /// follow a default that the author changes.
    pub controls: BTreeMap<String, f32>,
    state: Option<BTreeMap<String, Value>>,
    /// The full names of the ports that each of ours is connected to, by symbol.
    pub connections: BTreeMap<String, Vec<String>>,
    /// The frame that the loop had reached.
    pub position: u64,
}

/// A value of the state, without URIDs, since each process numbers them anew. The SDK puts none
/// inside a value's bytes.
#[derive(Clone, PartialEq, Serialize, Deserialize)]
enum Value {
    Urid(String),
    Other { kind: String, base64: String },
}

impl Snapshot {
    /// Returns `None` if no player has written one yet.
    pub fn read(folder: &Path) -> Option<Self> {
        serde_json::from_slice(&fs::read(folder.join(FILE)).ok()?).ok()
    }

    /// Replaces the file in one step, since the plugin may crash this process at any time.
    pub fn write(&self, folder: &Path) -> Result<()> {
        let (path, partial) = (folder.join(FILE), folder.join("snapshot.part"));
        fs::write(&partial, serde_json::to_vec(self)?)
            .and_then(|()| fs::rename(&partial, &path))
            .with_context(|| format!("cannot write {}", path.display()))
    }

    pub fn set_state(&mut self, state: &State) {
        let value = |atom: &AtomBuf| {
            let kind = uri_of(atom.type_urid()?.get())?;
            Some(match kind == expand("atom:URID") {
                true => {
                    Value::Urid(uri_of(u32::from_ne_bytes(*atom.body().first_chunk()?))?.into())
                }
                false => Value::Other {
                    kind: kind.into(),
                    base64: BASE64_STANDARD.encode(atom.body()),
                },
            })
        };
        let entries = state
            .iter()
            .filter_map(|(key, it)| Some((key.clone(), value(it)?)));
        self.state = Some(entries.collect()).filter(|it: &BTreeMap<_, _>| !it.is_empty());
    }

    pub fn state(&self) -> Option<State> {
        let atom = |value: &Value| match value {
            Value::Urid(uri) => Some(atoms::atom(urid(uri))),
            Value::Other { kind, base64 } => {
                let body = BASE64_STANDARD.decode(base64).ok()?;
                Some(Atom::new(Some(urid(kind)), &body, &TYPES).into())
            }
        };
        let entries = self.state.as_ref()?.iter();
        Some(
            entries
                .filter_map(|(key, it)| Some((key.clone(), atom(it)?)))
                .collect(),
        )
    }
}
