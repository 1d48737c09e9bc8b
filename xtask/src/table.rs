//! Text for standard output: aligned tables, with no control characters that could steer the terminal.

use std::io::{ErrorKind, Write};

use anyhow::{Context, Result};

/// A table as indented lines. Columns that are empty below the heading are left out.
pub fn table<const N: usize>(
    heading: [&str; N],
    rows: impl IntoIterator<Item = [String; N]>,
) -> String {
    let rows = rows.into_iter().map(|row| row.map(|cell| plain(&cell)));
    let rows: Vec<_> = std::iter::once(heading.map(String::from))
        .chain(rows)
        .collect();
    let columns = (0..N).filter(|&column| rows[1..].iter().any(|row| !row[column].is_empty()));
    let mut lines = vec![String::new(); rows.len()];
    for column in columns {
        let widths = rows.iter().map(|row| row[column].chars().count());
        let width = widths.max().unwrap_or(0).min(200);
        for (line, row) in lines.iter_mut().zip(&rows) {
            *line += &format!("  {:width$}", row[column]);
        }
    }
    let lines = lines.iter().filter(|line| !line.is_empty());
    lines.map(|line| format!("{}\n", line.trim_end())).collect()
}

/// Text from a bundle, with a space for each control character, so that it is one harmless line.
pub fn plain(text: &str) -> String {
    text.replace(char::is_control, " ")
}

/// Prints to standard output. It is no error if the reader stops early, as `head` does.
pub fn print(text: &str) -> Result<()> {
    match std::io::stdout().write_all(text.as_bytes()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => Ok(()),
        result => result.context("cannot write to standard output"),
    }
}
