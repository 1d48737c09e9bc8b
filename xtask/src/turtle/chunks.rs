//! Cuts a file into the chunks that the parser is fed, which are single lines as a rule.

pub(super) const MAX_NESTING: usize = 32;

/// Cuts the text after each line that ends outside a string, and gives each chunk with the number of
/// its first line. The parser gives no position for a statement, so it is fed chunk by chunk.
///
/// The error is the line at which brackets nest too deeply.
pub(super) fn chunks(text: &str) -> Result<Vec<(usize, &str)>, usize> {
    let bytes = text.as_bytes();
    let mut chunks = Vec::new();
    let (mut start, mut first_line, mut line) = (0, 1, 1);
    let (mut at, mut depth) = (0, 0usize);
    // What ends the comment, URI or string that `at` is in.
    let mut closer: &[u8] = b"";
    while let Some(&byte) = bytes.get(at) {
        let mut length = 1;
        match (closer, byte) {
            ([_, _, _], b'\n') => line += 1,
            (_, b'\n') => {
                chunks.push((first_line, &text[start..=at]));
                line += 1;
                (start, first_line, closer) = (at + 1, line, b"");
            }
            ([] | [b'"' | b'\'', ..], b'\\') if bytes.get(at + 1) != Some(&b'\n') => length = 2,
            ([], b'#') => closer = b"\n",
            ([], b'<') => closer = b">",
            ([], b'"' | b'\'') => {
                if bytes[at..].starts_with(&[byte; 3]) {
                    length = 3;
                }
                closer = &bytes[at..at + length];
            }
            ([], b'[' | b'(') if depth == MAX_NESTING => return Err(line),
            ([], b'[' | b'(') => depth += 1,
            ([], b']' | b')') => depth = depth.saturating_sub(1),
            ([first, ..], _) if byte == *first && bytes[at..].starts_with(closer) => {
                (length, closer) = (closer.len(), b"");
            }
            _ => {}
        }
        at += length;
    }
    chunks.push((first_line, &text[start..]));
    Ok(chunks)
}
