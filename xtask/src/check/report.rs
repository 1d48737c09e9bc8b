//! The result of a check, as JSON and as text.

use serde::Serialize;

use super::cases::Case;
use super::child::Played;
use super::finding::{Finding, Severity, word};
use crate::table::{plain, table};
use crate::turtle::Plugin;

#[derive(Serialize)]
pub struct Report {
    /// The version of the JSON format. New keys and new names of kinds or cases do not raise it.
    version: u32,
    pub passed: bool,
    errors: usize,
    warnings: usize,
    bundles: Vec<BundleReport>,
}

#[derive(Serialize)]
pub struct BundleReport {
    pub path: String,
    pub findings: Vec<Finding>,
    pub plugins: Vec<PluginReport>,
}

#[derive(Serialize)]
pub struct PluginReport {
    uri: String,
    name: String,
    cases: Vec<CaseReport>,
    pub findings: Vec<Finding>,
}

#[derive(Serialize)]
struct CaseReport {
    name: &'static str,
    plays: &'static str,
    result: &'static str,
    /// Why the case was skipped or refused, or what it could not judge.
    note: Option<String>,
}

impl PluginReport {
    pub fn new(plugin: &Plugin, findings: Vec<Finding>) -> Self {
        Self {
            uri: plugin.uri.into(),
            name: plugin.name.into(),
            cases: Vec::new(),
            findings,
        }
    }

    pub fn add(&mut self, case: &Case, played: Played) {
        let result = match played.findings.iter().map(|it| it.severity).min() {
            Some(Severity::Error) => "failed",
            Some(Severity::Warning) => "warned",
            None if played.is_skipped => "skipped",
            None if played.is_refused => "refused",
            None => "passed",
        };
        self.cases.push(CaseReport {
            name: case.name,
            plays: case.plays,
            result,
            note: played.note,
        });
        for mut finding in played.findings {
            match self.findings.iter_mut().find(|it| it.is_like(&finding)) {
                Some(known) => known.cases.push(case.name.into()),
                None => {
                    finding.cases.push(case.name.into());
                    self.findings.push(finding);
                }
            }
        }
    }
}

impl Report {
    pub fn new(mut bundles: Vec<BundleReport>, is_strict: bool) -> Self {
        let (mut errors, mut warnings) = (0, 0);
        for bundle in &mut bundles {
            let lists = bundle.plugins.iter_mut().map(|it| &mut it.findings);
            for findings in lists.chain([&mut bundle.findings]) {
                // Errors come last, where the eye is when the command ends.
                findings.sort_by_key(|it| std::cmp::Reverse(it.severity));
                let count = findings.partition_point(|it| it.severity == Severity::Warning);
                warnings += count;
                errors += findings.len() - count;
            }
        }
        Self {
            version: 1,
            passed: errors == 0 && !(is_strict && warnings > 0),
            errors,
            warnings,
            bundles,
        }
    }

    pub fn summary(&self) -> String {
        let plugins = self.bundles.iter().flat_map(|it| &it.plugins);
        let played = plugins.filter(|it| !it.cases.is_empty()).count();
        let count = |count: usize, noun| match count {
            1 => format!("1 {noun}"),
            _ => format!("{count} {noun}s"),
        };
        let (errors, warnings) = (count(self.errors, "error"), count(self.warnings, "warning"));
        format!("{} played, {errors}, {warnings}", count(played, "plugin"))
    }

    pub fn text(&self) -> String {
        let mut sections = Vec::new();
        for bundle in &self.bundles {
            if !bundle.findings.is_empty() {
                sections.push(plain(&bundle.path) + "\n");
                sections.extend(bundle.findings.iter().map(paragraph));
            }
            for plugin in &bundle.plugins {
                let row = |case: &CaseReport| {
                    let remark = case.note.as_ref().map(|it| format!("({it})"));
                    let remark = remark.unwrap_or(case.plays.into());
                    [case.name.into(), case.result.into(), remark]
                };
                let title = plain(&format!("{} <{}>", plugin.name, plugin.uri));
                let cases = table(["Case", "Result", "Plays"], plugin.cases.iter().map(row));
                sections.push(format!("{title}\n{cases}"));
                sections.extend(plugin.findings.iter().map(paragraph));
            }
        }
        sections.join("\n")
    }
}

fn paragraph(finding: &Finding) -> String {
    let label = format!("{}[{}]", word(finding.severity), word(finding.kind));
    let message = format!("{label}: {}", finding.message);
    let when = finding.when.iter().map(|it| format!("  when {it}"));
    let details = finding.details.iter().map(|it| format!("    {it}"));
    let cases = match &finding.cases[..] {
        [] => None,
        [first, second, more @ ..] if more.len() > 1 => Some(format!(
            "  cases: {first}, {second} and {} more",
            more.len()
        )),
        cases => Some(format!("  cases: {}", cases.join(", "))),
    };
    let help = finding.help.iter().map(|it| format!("  help: {it}"));
    let lines = message
        .lines()
        .map(String::from)
        .chain(when)
        .chain(details)
        .chain(cases);
    lines.chain(help).map(|it| plain(&it) + "\n").collect()
}
