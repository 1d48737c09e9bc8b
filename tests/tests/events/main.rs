//! The MIDI and transport examples, in hosts that we did not write.

mod description;
mod fifths;
mod metro;
mod synth;
mod transport;
