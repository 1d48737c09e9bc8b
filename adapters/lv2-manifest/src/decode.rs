//! Parses the binary description that is embedded in a library. `docs/architecture.md` gives the
//! format.

use lv2_core::__private::{VERSION, is_language, tag};

use crate::Error;
use crate::graph::{Node, Object};

/// The deepest nesting of nodes that is accepted. It is far more than any real description needs,
/// and stops a damaged one from overflowing the stack.
const MAX_DEPTH: usize = 64;

pub(crate) fn decode(bytes: &[u8]) -> Result<Node, Error> {
    let mut reader = Reader(bytes.strip_prefix(b"LV2SDK").ok_or(Error::Damaged)?);
    let found = u16::from_le_bytes(reader.array().ok_or(Error::Damaged)?);
    if found > VERSION {
        return Err(Error::Newer {
            found,
            supported: VERSION,
        });
    }
    let root = reader.node(0);
    // A linker may pad the section with zeros.
    root.filter(|_| reader.0.iter().all(|&byte| byte == 0))
        .ok_or(Error::Damaged)
}

struct Reader<'a>(&'a [u8]);

impl Reader<'_> {
    fn array<const N: usize>(&mut self) -> Option<[u8; N]> {
        let (first, rest) = self.0.split_first_chunk()?;
        self.0 = rest;
        Some(*first)
    }

    fn string(&mut self) -> Option<String> {
        let end = self.0.iter().position(|&byte| byte == tag::END_OF_STRING)?;
        let text = str::from_utf8(&self.0[..end]).ok()?;
        self.0 = &self.0[end + 1..];
        Some(text.into())
    }

    fn node(&mut self, depth: usize) -> Option<Node> {
        if depth > MAX_DEPTH {
            return None;
        }
        let mut node = Node::default();
        loop {
            match self.array()? {
                [tag::END] => return Some(node),
                [tag] => node.0.push((self.string()?, self.object(tag, depth + 1)?)),
            }
        }
    }

    fn object(&mut self, tag: u8, depth: usize) -> Option<Object> {
        Some(match tag {
            tag::URI => Object::Uri(self.string()?),
            tag::TEXT => Object::Text(self.string()?),
            tag::TRANSLATED => Object::Translated {
                language: self.string().filter(|tag| is_language(tag))?,
                text: self.string()?,
            },
            tag::TYPED => Object::Typed {
                datatype: self.string()?,
                text: self.string()?,
            },
            tag::INTEGER => Object::Bare(i64::from_le_bytes(self.array()?).to_string()),
            tag::FLOAT => Object::Bare(decimal(f32::from_le_bytes(self.array()?))?),
            tag::DOUBLE => {
                let number = f64::from_le_bytes(self.array()?);
                // Turtle reads a number as an `xsd:double` only if it has an exponent. In a state,
                // that makes it an `atom:Double`.
                Object::Bare(number.is_finite().then(|| format!("{number:e}"))?)
            }
            tag::BOOL => Object::Bare((self.array()? != [0]).to_string()),
            tag::FILE => Object::File(self.string()?),
            tag::NODE => Object::Node(self.node(depth)?),
            tag::RESOURCE => Object::Resource(self.string()?, self.node(depth)?),
            _ => return None,
        })
    }
}

/// Returns the shortest `xsd:decimal` text that a host reads back as exactly `number`, or `None` if
/// `number` is not finite.
fn decimal(number: f32) -> Option<String> {
    let mut text = number.is_finite().then(|| number.to_string())?;
    // Hosts parse the text as an `f64` and then round it to an `f32`. For a few numbers, rounding
    // twice gives another value, so those are written with more digits.
    if text.parse::<f64>().ok()? as f32 != number {
        text = f64::from(number).to_string();
    }
    if !text.contains('.') {
        text.push_str(".0");
    }
    Some(text)
}
