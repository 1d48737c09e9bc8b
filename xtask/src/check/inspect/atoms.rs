//! Whether an atom output is well formed.

use lv2_atom::{Atom, Sequence, Stamp};
use lv2_host::{Kind as Buffer, TYPES};

use super::HEADER;
use crate::check::finding::Kind;

/// The events of an output, or what is wrong with it.
pub fn events(
    kind: Buffer,
    bytes: &[u8],
    frames: usize,
) -> Result<Vec<(usize, Atom<'_>)>, (Kind, String)> {
    let bad = |what: &str| (Kind::BadAtom, what.to_owned());
    let atom =
        Atom::from_bytes(bytes, &TYPES).map_err(|_| bad("claims more than its buffer holds"))?;
    let is_as_given = atom.type_urid() == Some(TYPES.chunk);
    match kind {
        Buffer::Events if is_as_given => return Err(bad("holds malformed data")),
        Buffer::Sequence if is_as_given => {
            return Err((
                Kind::Unwritten,
                "is not even an empty sequence after `run`".into(),
            ));
        }
        _ if !kind.holds_events() || atom.is_null() => return Ok(Vec::new()),
        _ => {}
    }
    let sequence = atom
        .read::<Sequence>()
        .map_err(|_| bad("holds no sequence"))?;
    let (mut events, mut size, mut latest) = (Vec::new(), HEADER, 0);
    for (stamp, event) in sequence.iter() {
        size += 2 * HEADER + event.body().len().next_multiple_of(HEADER);
        let Stamp::Frames(frame) = stamp else {
            continue;
        };
        if !(0..frames.max(1) as i64).contains(&frame) {
            return Err(bad(&format!(
                "has an event at frame {frame} of a block of {frames}"
            )));
        } else if frame < std::mem::replace(&mut latest, frame) {
            return Err(bad("has events out of order"));
        }
        events.push((frame as usize, event));
    }
    match size < atom.body().len() {
        true => Err(bad("has an event that runs past the end of the sequence")),
        false => Ok(events),
    }
}
