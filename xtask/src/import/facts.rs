//! The statements about one subject that have not been turned into Rust yet. To take a statement is
//! to remove it from them.

use crate::turtle::{Node, expand};

#[derive(Clone)]
pub struct Facts<'a> {
    pub node: Node<'a>,
    rest: Vec<(&'a str, Node<'a>)>,
}

impl<'a> Facts<'a> {
    pub fn new(node: Node<'a>) -> Self {
        Self {
            node,
            rest: node.statements().collect(),
        }
    }

    /// Takes the first of the predicate's objects that `read` accepts.
    pub fn take<T>(
        &mut self,
        predicate: &str,
        mut read: impl FnMut(Node<'a>) -> Option<T>,
    ) -> Option<T> {
        let predicate = expand(predicate);
        let candidates = self.rest.iter().enumerate();
        let (position, value) = candidates
            .filter(|(_, it)| it.0 == predicate)
            .find_map(|(position, it)| Some((position, read(it.1)?)))?;
        self.rest.remove(position);
        Some(value)
    }

    pub fn take_all<T>(
        &mut self,
        predicate: &str,
        mut read: impl FnMut(Node<'a>) -> Option<T>,
    ) -> Vec<T> {
        let (predicate, mut values) = (expand(predicate), Vec::new());
        self.rest.retain(|it| {
            let value = (it.0 == predicate).then(|| read(it.1)).flatten();
            value.map(|it| values.push(it)).is_none()
        });
        values
    }

    /// Takes a string without a language.
    pub fn text(&mut self, predicate: &str) -> Option<&'a str> {
        self.take(predicate, plain_text)
    }

    /// Takes a comment. An empty one is left, since to the SDK that means none.
    pub fn comment(&mut self) -> Option<&'a str> {
        self.take("rdfs:comment", |it| {
            plain_text(it).filter(|it| !it.is_empty())
        })
    }

    /// Takes the statement with this object, and tells whether there was one.
    pub fn remove(&mut self, predicate: &str, object: &str) -> bool {
        let object = expand(object);
        self.take(predicate, |it| it.as_uri().filter(|uri| *uri == object))
            .is_some()
    }

    pub fn property(&mut self, property: &str) -> bool {
        self.remove("lv2:portProperty", property)
    }

    /// Takes a URI that the SDK has a variant for, and gives that variant. A term that the bundle
    /// describes is left, to be carried with its description.
    pub fn variant<T: Copy>(
        &mut self,
        predicate: &str,
        all: &[T],
        uri: fn(T) -> &'static str,
    ) -> Option<T> {
        self.take(predicate, |object| {
            let stated = object
                .as_uri()
                .filter(|_| object.statements().next().is_none())?;
            all.iter().copied().find(|it| uri(*it) == stated)
        })
    }

    pub fn is_empty(&self) -> bool {
        self.rest.is_empty()
    }

    pub fn into_rest(self) -> Vec<(&'a str, Node<'a>)> {
        self.rest
    }
}

pub fn plain_text(node: Node<'_>) -> Option<&str> {
    let literal = node.as_literal()?;
    (literal.language.is_none() && literal.datatype.is_none()).then_some(&literal.text)
}
