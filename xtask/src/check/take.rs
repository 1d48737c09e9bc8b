//! A take is a recording of a plugin's outputs, to compare with another.

use std::collections::BTreeMap;

use lv2_atom::AtomBuf;

/// The largest difference that counts as none: -80 dB. Rounding may vary with a block's alignment
/// and length, but by less.
const TOLERANCE: f32 = 1e-4;

#[derive(Default)]
pub struct Take {
    /// The samples of each audio and CV output, by port symbol.
    pub signals: BTreeMap<String, Vec<f32>>,
    /// The MIDI of each output with its frames, by port symbol. Other events, such as meter readings,
    /// are left out, since they may depend on the block length.
    pub events: BTreeMap<String, Vec<(usize, AtomBuf)>>,
}

impl Take {
    /// Leaves out the messages on the very first frame that only end notes.
    pub fn drop_first_note_offs(&mut self) {
        for events in self.events.values_mut() {
            events.retain(|(frame, event)| {
                let ends_notes = matches!(
                    event.body(),
                    [0x80..=0x8F, ..] | [0x90..=0x9F, _, 0] | [0xB0..=0xBF, 120 | 123, _]
                );
                *frame > 0 || !ends_notes
            });
        }
    }

    /// The first port that both takes have and that differs between them, and how it differs.
    pub fn difference(&self, other: &Self) -> Option<(&str, String)> {
        let signals = self.signals.iter().filter_map(|(port, ours)| {
            // NaN is a finding of its own.
            let is_far = |(a, b): (&f32, &f32)| (a - b).abs() > TOLERANCE * a.abs().max(1.0);
            let theirs = other.signals.get(port)?;
            let at = ours.iter().zip(theirs).position(is_far)?;
            Some((
                &**port,
                format!("{} at frame {at}, not {}", theirs[at], ours[at]),
            ))
        });
        let events = self.events.iter().filter_map(|(port, ours)| {
            let theirs = other.events.get(port)?;
            let at =
                (0..ours.len().max(theirs.len())).find(|&it| ours.get(it) != theirs.get(it))?;
            let show = |events: &[(usize, AtomBuf)]| match events.get(at) {
                Some((frame, event)) => format!("{:02X?} at frame {frame}", event.body()),
                None => "nothing".into(),
            };
            Some((&**port, format!("{}, not {}", show(theirs), show(ours))))
        });
        signals.chain(events).next()
    }
}
