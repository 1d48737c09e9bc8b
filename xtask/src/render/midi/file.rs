//! Reads a standard MIDI file. A damaged track is an error that names its place, never a shorter song.
//!
//! midly, which writes ours, ends running status at a meta event and names no place.

use anyhow::{Context, Result, bail, ensure};

pub enum Division {
    PerQuarter(f64),
    PerSecond(f64),
}

pub enum Message {
    /// A whole message, as the LV2 MIDI spec wants it.
    Midi(Vec<u8>),
    /// The microseconds of a quarter note.
    Tempo(u32),
    /// The beats of a bar, and how many of them make a whole note.
    Metre(u8, i32),
    End,
}

pub struct Song {
    pub(super) division: Division,
    /// The messages of all tracks, each with its tick, in order.
    pub(super) messages: Vec<(u64, Message)>,
}

struct Bytes<'a>(&'a [u8]);

impl<'a> Bytes<'a> {
    fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        self.0.split_off(..count).context("it is cut short")
    }

    fn number(&mut self, size: usize) -> Result<usize> {
        Ok(self
            .take(size)?
            .iter()
            .fold(0, |sum, &it| sum << 8 | usize::from(it)))
    }

    fn variable(&mut self) -> Result<usize> {
        let mut sum = 0;
        for _ in 0..4 {
            let byte = self.number(1)?;
            sum = sum << 7 | byte & 0x7F;
            if byte < 0x80 {
                return Ok(sum);
            }
        }
        bail!("a number is longer than four bytes")
    }

    fn counted(&mut self) -> Result<&'a [u8]> {
        let count = self.variable()?;
        self.take(count)
    }

    fn chunk(&mut self) -> Result<(&'a [u8], Self)> {
        let (name, size) = (self.take(4)?, self.number(4)?);
        Ok((name, Self(self.take(size)?)))
    }
}

impl Song {
    pub fn parse(file: &[u8]) -> Result<Self> {
        // Windows wraps some MIDI files in RIFF, so the header may not come first.
        let start = file.windows(4).position(|it| it == b"MThd");
        let mut rest = Bytes(&file[start.context("it has no MIDI header")?..]);
        let (_, mut header) = rest.chunk()?;
        let (format, tracks, division) = (header.number(2)?, header.number(2)?, header.number(2)?);
        ensure!(
            format < 2,
            "it is of MIDI format {format}, whose tracks are not one song\nhelp: export it as format 0 or 1"
        );
        let division = match (division as u16).to_be_bytes() {
            [0, 0] | [0x80..=0xFF, 0] => bail!("its header gives a tick no length"),
            [0..0x80, _] => Division::PerQuarter(division as f64),
            [0xE3, ticks] => Division::PerSecond(30.0 / 1.001 * f64::from(ticks)),
            [frames, ticks] => Division::PerSecond(-f64::from(frames as i8) * f64::from(ticks)),
        };
        let (mut messages, mut done) = (Vec::new(), 0);
        // Some programs miscount their tracks, and others pad the file.
        while done < tracks || rest.0.starts_with(b"MTrk") {
            let (name, mut track) = rest
                .chunk()
                .with_context(|| format!("track {} of {tracks}", done + 1))?;
            if name == b"MTrk" {
                done += 1;
                read_track(&mut track, &mut messages).with_context(|| {
                    format!(
                        "track {done}, near byte {}",
                        file.len() - rest.0.len() - track.0.len()
                    )
                })?;
            }
        }
        ensure!(done > 0, "it has no track");
        messages.sort_by_key(|(tick, it)| (*tick, matches!(it, Message::Midi(_))));
        Ok(Self { division, messages })
    }
}

fn read_track(track: &mut Bytes, messages: &mut Vec<(u64, Message)>) -> Result<()> {
    // The standard ends running status at a meta event, but real files rely on it to continue.
    let (mut tick, mut running, mut exclusive) = (0, None, Vec::new());
    while !track.0.is_empty() {
        tick += track.variable()? as u64;
        let status = match track.0.first() {
            Some(..0x80) => running.context("an event has no status byte")?,
            _ => track.number(1)? as u8,
        };
        let message = match status {
            0xFF => match (track.number(1)?, track.counted()?) {
                (0x2F, _) => break,
                (0x51, [0, 0, 0, ..]) => bail!("a tempo gives a beat no length"),
                (0x51, &[a, b, c, ..]) => Message::Tempo(u32::from_be_bytes([0, a, b, c])),
                (0x58, &[count @ 1..=255, power @ ..=8, ..]) => Message::Metre(count, 1 << power),
                _ => continue,
            },
            // System exclusive, which may come in packets. Any other use of 0xF7 is for hardware.
            0xF0 | 0xF7 => {
                let packet = track.counted()?;
                if status == 0xF0 {
                    exclusive = vec![status];
                }
                if !exclusive.is_empty() {
                    exclusive.extend(packet);
                }
                if exclusive.last() != Some(&0xF7) {
                    continue;
                }
                Message::Midi(std::mem::take(&mut exclusive))
            }
            0xF1.. => bail!("the status {status:#04X} has no place in a file"),
            _ => {
                running = Some(status);
                let data = track.take(if matches!(status >> 4, 0xC | 0xD) {
                    1
                } else {
                    2
                })?;
                ensure!(data.is_ascii(), "an event has a data byte above 127");
                Message::Midi(match (status >> 4, data) {
                    (9, &[note, 0]) => vec![status & 0x8F, note, 64],
                    _ => [&[status], data].concat(),
                })
            }
        };
        messages.push((tick, message));
    }
    messages.push((tick, Message::End));
    Ok(())
}
