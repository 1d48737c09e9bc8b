//! Turns a `state:state` in Turtle into the atoms that `restore` is given, by sratom's rules.

use anyhow::{Context, Result, bail, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use lv2_atom::AtomBuf;
use lv2_host::{State, urid};

use super::atoms::{atom, object, raw, text};
use crate::turtle::{Bundle, Literal, Node, Term, expand, shorten};

const MAX_DEPTH: usize = 16;
const MAX_ITEMS: usize = 1 << 20;

pub fn state(bundle: &Bundle, node: Node) -> Result<State> {
    let mut reader = Reader { bundle, items: 0 };
    let entry = |(key, node): (&str, Node)| {
        let value = reader.value(node, 0);
        let cannot_read = || {
            format!(
                "{}: cannot read the value of {}",
                node.place(),
                shorten(key)
            )
        };
        Ok((key.into(), value.with_context(cannot_read)?))
    };
    node.statements().map(entry).collect()
}

struct Reader<'a> {
    bundle: &'a Bundle,
    items: usize,
}

impl Reader<'_> {
    fn value(&mut self, node: Node, depth: usize) -> Result<AtomBuf> {
        self.items += 1;
        ensure!(depth < MAX_DEPTH && self.items < MAX_ITEMS, "it never ends");
        Ok(match node.term() {
            Term::Literal(it) => literal(it)?,
            Term::Local(_) => {
                let file = node.term().file().context("it is outside the bundle")?;
                let path = self.bundle.folder().join(file);
                text("atom:Path", path.as_os_str().as_encoded_bytes())
            }
            Term::Uri(uri) => match uri.strip_prefix("file://") {
                Some(path) => {
                    let path: Vec<_> = percent_encoding::percent_decode_str(path).collect();
                    text("atom:Path", &path)
                }
                None => atom(urid(uri)),
            },
            Term::Blank(_) => self.container(node, depth + 1)?,
        })
    }

    fn container(&mut self, node: Node, depth: usize) -> Result<AtomBuf> {
        let mut items = Vec::new();
        let mut list = node.get("rdf:value");
        while let Some(first) = list.and_then(|it| it.get("rdf:first")) {
            items.push(self.value(first, depth)?);
            list = list.and_then(|it| it.get("rdf:rest"));
        }
        let class = node.uris("rdf:type").next();
        let mut body = Vec::new();
        if node.is_a("atom:Vector") {
            let child = node.uris("atom:childType").next();
            let child = urid(child.context("a vector needs an atom:childType")?);
            let is_wide = ["atom:Long", "atom:Double"].map(|it| node.has("atom:childType", it));
            let size = if is_wide.contains(&true) { 8 } else { 4 };
            let is_child = |it: &AtomBuf| it.type_urid() == Some(child);
            ensure!(
                items.iter().all(is_child),
                "an item is not of the vector's type"
            );
            body.extend([size, child.get()].map(u32::to_ne_bytes).concat());
            body.extend(items.iter().flat_map(AtomBuf::body));
            return Ok(raw("atom:Vector", &body));
        }
        if node.is_a("atom:Tuple") {
            for item in items {
                body.extend(item.as_bytes());
                body.resize(body.len().next_multiple_of(8), 0);
            }
            return Ok(raw("atom:Tuple", &body));
        }
        ensure!(
            !node.is_a("atom:Sequence"),
            "this host reads no stored sequence"
        );
        let bytes = node.get("rdf:value").and_then(Node::as_literal);
        if let (Some(class), Some(bytes)) = (class, bytes.filter(|it| is(it, "xsd:base64Binary"))) {
            return Ok(raw(class, literal(bytes)?.body()));
        }
        let rdf_type = expand("rdf:type");
        let properties = node.statements().filter(|(key, _)| *key != rdf_type);
        let properties = properties.map(|(key, it)| Ok((key, self.value(it, depth)?)));
        let properties = properties.collect::<Result<Vec<_>>>()?;
        Ok(object(class.unwrap_or("atom:Object"), &properties))
    }
}

fn is(literal: &Literal, datatype: &str) -> bool {
    literal.datatype.as_deref() == Some(&expand(datatype))
}

fn literal(literal: &Literal) -> Result<AtomBuf> {
    let Some(datatype) = &literal.datatype else {
        return Ok(text("atom:String", literal.text.as_bytes()));
    };
    let word = literal.text.trim();
    Ok(match &*shorten(datatype) {
        "xsd:int" | "xsd:integer" => atom(word.parse::<i32>()?),
        "xsd:long" => atom(word.parse::<i64>()?),
        "xsd:float" | "xsd:decimal" => atom(word.parse::<f32>()?),
        "xsd:double" => atom(word.parse::<f64>()?),
        "xsd:boolean" => atom(matches!(word, "true" | "1")),
        "xsd:anyURI" => text("atom:URI", word.as_bytes()),
        "atom:Path" => text("atom:Path", literal.text.as_bytes()),
        "xsd:base64Binary" => {
            let bytes = BASE64_STANDARD.decode(word.replace(char::is_whitespace, ""))?;
            raw("atom:Chunk", &bytes)
        }
        other => bail!("this host reads no literal of the type {other}"),
    })
}

#[test]
fn each_form_of_value_becomes_its_atom() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let turtle = r#"
        @prefix atom: <http://lv2plug.in/ns/ext/atom#> .
        @prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
        @prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
        <urn:state> <urn:a> 1 ; <urn:b> 0.5 ; <urn:c> 5e-1 ; <urn:d> true ; <urn:e> "text" ;
            <urn:f> "AQI="^^xsd:base64Binary ; <urn:g> <a%20b.wav> ; <urn:h> <urn:thing> ;
            <urn:i> [ a atom:Vector ; atom:childType atom:Long ; rdf:value ( "7"^^xsd:long ) ] ;
            <urn:j> [ a <urn:Class> ; <urn:key> 2 ] .
        <urn:loop> <urn:a> _:self . _:self <urn:a> _:self ."#;
    std::fs::write(folder.path().join("manifest.ttl"), turtle)?;
    let bundle = Bundle::read(folder.path())?;
    let read = |uri| {
        state(
            &bundle,
            bundle.nodes().find(|it| it.as_uri() == Some(uri)).unwrap(),
        )
    };

    let expected = [
        atom(1),
        atom(0.5f32),
        atom(0.5f64),
        atom(true),
        atom("text"),
        raw("atom:Chunk", &[1, 2]),
        atom(folder.path().join("a b.wav")),
        atom(urid("urn:thing")),
        atom(&[7i64][..]),
        object("urn:Class", &[("urn:key", atom(2))]),
    ];
    assert_eq!(Vec::from_iter(read("urn:state")?.into_values()), expected);
    assert!(format!("{:#}", read("urn:loop").unwrap_err()).contains("never ends"));
    Ok(())
}
