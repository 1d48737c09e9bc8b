//! What must hold after every block, whatever the case.

mod atoms;

use std::collections::HashMap;

use lv2_atom::{Atom, AtomBuf};
use lv2_host::{Calls, Kind as Buffer, STALE, UNWRITTEN, urid};

use super::case_env::CaseEnv;
use super::finding::{Finding, Kind, Severity};
use super::take::Take;
use crate::host::{self, native::Hosted};
use crate::turtle::{Port, expand};

/// The bytes of an atom's header.
pub const HEADER: usize = 8;
const MAX_FRAMES: usize = 24;

pub struct Inspector<'a> {
    env: &'a CaseEnv<'a>,
    /// The frames since the present [`Take`] began.
    pub frame: usize,
    /// By port index, the bytes that an atom output really has, with its header.
    pub room: Vec<usize>,
    /// Whether atom outputs are checked. They are not if the case makes it impossible to write them well.
    pub reads_atoms: bool,
    /// Whether the host has sent no NaN or infinity, which outputs may pass on.
    pub expects_finite: bool,
    midi: u32,
    take: Take,
}

impl<'a> Inspector<'a> {
    pub fn new(env: &'a CaseEnv<'a>) -> Self {
        let ports = env.plugin.ports.iter();
        Self {
            env,
            frame: 0,
            room: ports.map(|it| HEADER + host::capacity(it)).collect(),
            reads_atoms: true,
            expects_finite: true,
            midi: urid(&expand("midi:MidiEvent")).get(),
            take: Take::default(),
        }
    }

    /// Ends the take, and begins another.
    pub fn finish(&mut self) -> Take {
        self.frame = 0;
        std::mem::take(&mut self.take)
    }

    /// Drops what has been recorded, and goes on counting frames.
    pub fn forget(&mut self) {
        self.take = Take::default();
    }

    pub fn inspect(
        &mut self,
        hosted: &Hosted,
        frames: usize,
        inputs: &HashMap<usize, Vec<f32>>,
        calls: &[Calls],
    ) {
        calls.iter().for_each(|it| self.calls(it));
        for (port, connection) in self.env.plugin.ports.iter().zip(hosted.ports()) {
            let (index, buffer) = (port.index, hosted.buffer(port));
            match connection.info.kind {
                _ if !connection.is_connected => {}
                Buffer::Control if port.is_output => self.control(port, buffer.floats[0]),
                Buffer::Signal if port.is_output => self.signal(port, &buffer.floats, frames),
                Buffer::Signal => {
                    let mut all = hosted.ports().iter().enumerate();
                    let is_shared =
                        all.any(|(at, it)| at != index && it.is_connected && it.owner == index);
                    let sent = inputs.get(&port.index).filter(|_| !is_shared);
                    if sent.is_some_and(|it| !bits(&buffer.floats[..frames]).eq(bits(it))) {
                        self.report(
                            port,
                            Kind::InputChanged,
                            "is an input, and `run` wrote to it",
                        );
                    }
                }
                Buffer::Text
                    if port.is_output && buffer.string.iter().any(|it| it.text().is_none()) =>
                {
                    self.report(port, Kind::BadAtom, "is not UTF-8 with a final NUL");
                }
                kind if port.is_output && kind.holds_atoms() => {
                    self.atoms(port, kind, hosted.bytes(port), frames);
                }
                _ => {}
            }
        }
        self.frame += frames;
    }

    fn report(&self, port: &Port, kind: Kind, what: &str) {
        let finding = Finding::error(kind, format!("`{}` {what}", port.symbol));
        self.env.report(finding.port(port.symbol));
    }

    /// Reports a call that the audio thread must not make.
    pub fn calls(&self, calls: &Calls) {
        let name = calls.function;
        let is_heap = ["alloc", "free", "memalign", "strdup", "_Z"].map(|it| name.contains(it));
        let kind = match is_heap.contains(&true) {
            true => Kind::HeapCall,
            false => Kind::BlockingCall,
        };
        // A plugin that claims nothing may be meant for offline use.
        let severity = match self.env.plugin.supports("lv2:hardRTCapable") {
            true => Severity::Error,
            false => Severity::Warning,
        };
        let finding = Finding::new(
            severity,
            kind,
            format!("it calls `{name}` on the audio thread"),
        );
        if self.env.is_new(&finding) {
            let frames = calls.backtrace().into_iter().take(MAX_FRAMES);
            self.env
                .report(finding.details(frames.map(|it| format!("in {it}")).collect()));
        }
    }

    fn control(&self, port: &Port, value: f32) {
        if is_unwritten(&value) {
            self.report(port, Kind::Unwritten, "has no value after `run`");
        } else if self.expects_finite && !value.is_finite() {
            self.report(port, Kind::NotFinite, &format!("is {value}"));
        }
    }

    fn signal(&mut self, port: &Port, memory: &[f32], frames: usize) {
        let (samples, margin) = memory.split_at(frames);
        if samples.iter().any(is_audible) {
            self.env.heard();
        }
        let is_bad = |it: &f32| !it.is_finite() && (self.expects_finite || is_unwritten(it));
        if let Some(at) = samples.iter().position(is_bad) {
            let (kind, what) = match is_unwritten(&samples[at]) {
                true => (Kind::Unwritten, "unwritten".into()),
                false => (Kind::NotFinite, samples[at].to_string()),
            };
            self.report(
                port,
                kind,
                &format!("is {what} at frame {at} of a block of {frames}"),
            );
        }
        if !margin.iter().all(is_unwritten) {
            let what = format!("is written past the end of a block of {frames}");
            self.report(port, Kind::Overrun, &what);
        }
        let recorded = self.take.signals.entry(port.symbol.into()).or_default();
        recorded.extend(samples);
    }

    fn atoms(&mut self, port: &Port, kind: Buffer, memory: &[u8], frames: usize) {
        let room = self.room[port.index].min(memory.len());
        let (bytes, margin) = memory.split_at(room);
        let is_atom_port = matches!(kind, Buffer::Sequence | Buffer::Value);
        if is_atom_port && margin.iter().take(512).any(|&it| it != STALE) {
            let what = format!("is written past the end of its {room} bytes");
            return self.report(port, Kind::Overrun, &what);
        }
        if !self.reads_atoms {
            return;
        }
        match atoms::events(kind, bytes, frames) {
            Ok(events) => {
                let is_midi = |it: &Atom| it.type_urid().is_some_and(|it| it.get() == self.midi);
                if events.iter().any(|it| is_midi(&it.1)) {
                    self.env.heard();
                }
                let midi = events.into_iter().filter(|it| is_midi(&it.1));
                let midi = midi.map(|(frame, it)| (self.frame + frame, AtomBuf::from(it)));
                self.take
                    .events
                    .entry(port.symbol.into())
                    .or_default()
                    .extend(midi);
            }
            Err((kind, what)) => self.report(port, kind, &what),
        }
    }
}

/// Whether a sample is more than the tiny offset that some plugins add to avoid denormals.
pub fn is_audible(sample: &f32) -> bool {
    sample.is_finite() && sample.abs() > 1e-7
}

fn bits(samples: &[f32]) -> impl Iterator<Item = u32> {
    samples.iter().map(|it| it.to_bits())
}

fn is_unwritten(sample: &f32) -> bool {
    sample.to_bits() == UNWRITTEN.to_bits()
}
