//! Turns the metadata in Cargo.toml into statements about a plugin: its licence, maintainer,
//! project and short description.

use std::path::{Component, Path};

use crate::graph::{Node, Object};

/// Adds the package's metadata to `plugin`, except where the author has already given that
/// statement.
pub(crate) fn describe(plugin: &mut Node, package: &Node) {
    let project_uri = plugin.take("sdk:project").pop();
    let summary = package
        .text("description")
        .map(|text| text.split_whitespace().collect::<Vec<_>>().join(" "));
    let summary = summary.map(Object::Text);
    if !plugin.has("doap:shortdesc") {
        plugin.add_all("doap:shortdesc", summary.clone());
    }
    if !plugin.has("doap:license") {
        plugin.add_all("doap:license", licences(package));
    }
    if plugin.has("lv2:project") {
        return;
    }
    let mut project = Node::default();
    project.add("rdf:type", Object::term("doap:Project"));
    project.add_all("doap:name", package.text("name").map(Object::text));
    project.add_all("doap:shortdesc", summary);
    let homepage = package.text("homepage").or(package.text("repository"));
    let homepage = homepage
        .filter(|url| url.contains("://"))
        .map(|url| Object::Uri(url.into()));
    project.add_all("doap:homepage", homepage.clone());
    if !plugin.has("doap:maintainer") {
        let authors = package.text("authors").into_iter().flat_map(split_authors);
        project.add_all(
            "doap:maintainer",
            authors.map(|author| person(author, homepage.clone())),
        );
    }
    let project = match project_uri {
        Some(Object::Uri(uri)) => Object::Resource(uri, project),
        _ => Object::Node(project),
    };
    plugin.add("lv2:project", project);
}

/// Returns the SPDX URI of each licence in the package's `license` expression. Without that key it
/// returns the `license-file`, if that is inside the crate.
fn licences(package: &Node) -> Vec<Object> {
    let Some(expression) = package.text("license") else {
        let is_inside = |path: &&str| {
            Path::new(path)
                .components()
                .all(|it| matches!(it, Component::Normal(_)))
        };
        let file = package.text("licenseFile").filter(is_inside);
        return Vec::from_iter(file.map(|path| Object::File(path.replace('\\', "/"))));
    };
    let mut words = expression
        .split([' ', '(', ')', '/'])
        .filter(|word| !word.is_empty());
    let mut licences = Vec::new();
    while let Some(word) = words.next() {
        match word {
            "OR" | "AND" => {}
            "WITH" => drop(words.next()),
            _ if word.starts_with("LicenseRef-") => {}
            id => licences.push(Object::Uri(format!("http://spdx.org/licenses/{id}"))),
        }
    }
    licences
}

/// Splits Cargo's list of authors at its colons. Colons inside `<…>` or `(…)` are skipped, because
/// they belong to a URL or a `mailto:`.
fn split_authors(authors: &str) -> impl Iterator<Item = &str> {
    let mut depth = 0;
    let is_separator = move |letter| {
        depth += i32::from(matches!(letter, '<' | '(')) - i32::from(matches!(letter, '>' | ')'));
        letter == ':' && depth <= 0
    };
    authors
        .split(is_separator)
        .map(str::trim)
        .filter(|author| !author.is_empty())
}

fn person(author: &str, homepage: Option<Object>) -> Object {
    let (name, address) = author.split_once('<').unwrap_or((author, ""));
    let address = address.split('>').next().unwrap_or_default().trim();
    let mut person = Node::default();
    person.add("rdf:type", Object::term("foaf:Person"));
    let name = Some(name.trim())
        .filter(|name| !name.is_empty())
        .unwrap_or(address);
    person.add("foaf:name", Object::text(name));
    if address.contains("://") {
        person.add("foaf:homepage", Object::Uri(address.into()));
    } else {
        let address = address.trim_start_matches("mailto:");
        person.add_all(
            "foaf:mbox",
            address
                .contains('@')
                .then(|| Object::Uri(format!("mailto:{address}"))),
        );
        person.add_all("foaf:homepage", homepage);
    }
    Object::Node(person)
}
