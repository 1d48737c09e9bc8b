//! The `import` command: from any bundle's Turtle to a crate that describes the same plugins.
//!
//! Each module takes from a subject's statements, its [`facts`], those that an attribute key can
//! express. [`carry`] turns each of the rest into a `Statement` or a note, so nothing is lost unseen.

mod assets;
mod carry;
mod choice;
mod code;
mod control;
mod facts;
mod field;
mod group;
mod host_interfaces;
mod host_terms;
mod module;
mod names;
mod notes;
mod number;
mod output;
mod plugin;
mod port;
mod port_type;
mod preset;
mod property;
mod state;
mod tree;
mod unit;
mod vocabulary;

use std::collections::HashSet;
use std::path::PathBuf;

use anyhow::{Context, Result, bail, ensure};

use self::module::{Findings, Module};
use self::names::Names;
use crate::names::pick;
use crate::project::{Project, SdkOption};
use crate::report;
use crate::turtle::{Bundle, Node, Reason, Term};

#[derive(clap::Args)]
pub struct Options {
    /// The bundle to read, such as /usr/lib/lv2/eg-amp.lv2
    bundle: PathBuf,
    /// The folder of the new crate, which also names it
    #[arg(short, long, value_name = "DIR")]
    out: PathBuf,
    /// Import only the plugin with this name or URI; it may be repeated
    #[arg(long, value_name = "NAME")]
    plugin: Vec<String>,
    #[command(flatten)]
    sdk: SdkOption,
}

pub fn run(options: &Options) -> Result<()> {
    let mut project = Project::named(&options.out, names::package, &options.sdk)?;
    let bundle = Bundle::read_whole(&options.bundle)?;
    let plugins = choose(&bundle, &options.plugin)?;
    let presets: Vec<_> = bundle.instances("pset:Preset").collect();

    let (mut findings, mut names) = (Findings::default(), Names::of_types());
    let (mut sources, mut refusals) = (Vec::new(), Vec::new());
    for &node in &plugins {
        let module = Module::new(&bundle, &mut findings);
        let source = check_whole(&bundle, node)
            .and_then(|()| plugin::translate(module, node, &presets, &mut names));
        match source {
            Ok(source) => sources.push(source),
            Err(error) => refusals.push((node, error)),
        }
    }
    for (node, error) in refusals {
        let error = error.context(format!("cannot import {}", node.term()));
        if sources.is_empty() {
            return Err(error);
        }
        findings.notes.left_out(node.place(), format!("{error:#}"));
    }
    note_the_rest(&bundle, &plugins, options.plugin.is_empty(), &mut findings);

    project.sdk_features.extend(&findings.features);
    project.files.extend(output::files(&sources));
    project.files.extend(findings.assets.read(&bundle)?);
    if !findings.notes.is_empty() {
        let notes = findings.notes.to_string();
        project.files.insert(notes::FILE.into(), notes.into());
    }
    project.write()?;

    findings.notes.print(&options.out.join(notes::FILE));
    report::status("Imported", options.out.display());
    for source in &sources {
        report::status("", format_args!("{} <{}>", source.name, source.uri));
    }
    Ok(())
}

fn choose<'a>(bundle: &'a Bundle, wanted: &[String]) -> Result<Vec<Node<'a>>> {
    let mut plugins: Vec<_> = bundle.instances("lv2:Plugin").collect();
    let folder = bundle.folder().display();
    if plugins.is_empty() && bundle.instances("dman:DynManifest").next().is_some() {
        bail!("only the binary of {folder} can describe its plugins, and import loads none");
    }
    ensure!(!plugins.is_empty(), "{folder} describes no plugin");
    let named = |node: &Node<'a>| {
        let names = node.text("doap:name").into_iter().chain(node.as_uri());
        (names.collect(), node.term())
    };
    let find = |name: &String| pick(plugins.iter().map(named).collect(), name, "plugin");
    let chosen = wanted.iter().map(find).collect::<Result<Vec<_>>>()?;
    plugins.retain(|it| chosen.is_empty() || chosen.contains(&it.term()));
    Ok(plugins)
}

/// Fails if the file with the plugin's ports was not read. Without them it would compile, as a
/// different plugin.
fn check_whole(bundle: &Bundle, plugin: Node) -> Result<()> {
    let mut links = bundle.unfollowed().iter();
    match links.find(|it| it.subject == *plugin.term()) {
        Some(link) if plugin.get("lv2:port").is_none() => bail!("{link}"),
        _ => plugin
            .as_uri()
            .map(drop)
            .with_context(|| format!("{}: it has no absolute URI", plugin.place())),
    }
}

/// Adds a note for each subject in the bundle that no imported plugin refers to.
fn note_the_rest(bundle: &Bundle, plugins: &[Node], is_whole: bool, findings: &mut Findings) {
    for link in bundle.unfollowed() {
        if is_whole || findings.visited.contains(&link.subject) {
            let outcome = match link.reason {
                Reason::UnknownPrototype => "hosts will go on looking for it",
                _ => "what it says is not imported",
            };
            let message = format!("{} {}; {outcome}", link.target, link.reason);
            findings.notes.left_out(link.place.clone(), message);
        }
    }
    let objects = bundle.nodes().flat_map(Node::statements);
    let nested: HashSet<_> = objects
        .map(|(_, object)| object.term())
        .filter(|it| matches!(it, Term::Blank(_)))
        .collect();
    let chosen: HashSet<_> = plugins.iter().map(|it| it.term()).collect();
    for node in bundle.nodes() {
        let term = node.term();
        // The SDK defines this key itself.
        let is_ours = node.as_uri() == Some(lv2_core::__private::PRESET_KEY);
        if is_ours
            || findings.visited.contains(term)
            || nested.contains(term)
            || chosen.contains(term)
        {
            continue;
        }
        if is_whole || node.statements().any(|it| chosen.contains(it.1.term())) {
            let class = node.get("rdf:type").map(|it| format!(", a {}", it.term()));
            let class = class.unwrap_or_default();
            let message = format!("what the bundle says of {term}{class}");
            findings.notes.left_out(node.place(), message);
        }
    }
}
