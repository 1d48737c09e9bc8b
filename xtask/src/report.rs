//! Messages on standard error, in cargo's style.

use std::fmt::Display;
use std::io::Write;

use clap::builder::styling::AnsiColor;

pub fn status(verb: &str, message: impl Display) {
    print(AnsiColor::Green, format_args!("{verb:>12}"), message);
}

pub fn warning(message: impl Display) {
    print(AnsiColor::Yellow, "warning:", message);
}

pub fn error(message: impl Display) {
    print(AnsiColor::Red, "error:", message);
}

fn print(colour: AnsiColor, label: impl Display, message: impl Display) {
    let style = colour.on_default().bold();
    // A closed pipe is no reason to stop halfway through a job.
    let _ = writeln!(anstream::stderr(), "{style}{label}{style:#} {message}");
}
