//! The `check` command: lints bundles, and plays each plugin as real hosts do.

mod case_env;
mod cases;
mod child;
mod finding;
mod inspect;
mod lint;
mod locale;
mod music;
mod omissions;
mod parallel;
mod plan;
mod player;
mod progress;
mod report;
mod setup;
mod take;

use std::num::NonZero;
use std::path::Path;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;

use self::cases::{CASES, Case};
use self::plan::Plan;
use self::report::Report;
use self::setup::Setup;
use crate::{bundle, names, table};

#[derive(clap::Args)]
pub struct Options {
    /// Print the report as one line of JSON
    #[arg(long)]
    json: bool,
    /// Fail on warnings too
    #[arg(long)]
    strict: bool,
    /// Play only this case; it may be repeated
    #[arg(long = "case", value_name = "NAME", hide_possible_values = true)]
    #[arg(value_parser = PossibleValuesParser::new(CASES.iter().map(|it| it.name)))]
    cases: Vec<String>,
    /// Check only the plugin with this name or URI
    #[arg(long, value_name = "NAME")]
    plugin: Option<String>,
    #[command(flatten)]
    setup: Setup,
    /// How long a case may take before it counts as a hang
    #[arg(long, value_name = "SECONDS", default_value = "60")]
    timeout: NonZero<u32>,
    /// What a child process is to do
    #[arg(long, hide = true)]
    child: Option<String>,
    #[command(flatten)]
    bundles: bundle::Source,
}

pub fn run(options: Options) -> Result<()> {
    if let Some(job) = &options.child {
        return child::main(job);
    }
    let is_chosen =
        |it: &&Case| options.cases.is_empty() || options.cases.contains(&it.name.into());
    let plan = Plan {
        cases: CASES.iter().filter(is_chosen).collect(),
        limit: Duration::from_secs(options.timeout.get().into()),
        build: options.bundles.clone(),
        setup: options.setup,
    };
    let folders = bundle::folders_without_ui(options.bundles)?;
    let (mut reports, mut bundles) = (Vec::new(), Vec::new());
    for folder in &folders {
        let (report, bundle) = plan.read(folder)?;
        reports.push(report);
        bundles.extend(bundle);
    }
    // A preset or a setting belongs to one plugin, so it needs one to be chosen.
    let chosen = match (options.plugin.as_deref(), plan.setup.is_empty()) {
        (None, true) => None,
        _ if bundles.is_empty() => None,
        (wanted, _) => Some(names::plugin(&bundles, wanted)?),
    };
    if let Some((bundle, plugin)) = &chosen {
        plan.setup.settings(bundle, plugin)?;
        reports.retain(|it| Path::new(&it.path) == bundle.folder());
    }
    for report in &mut reports {
        if let Some(bundle) = bundles
            .iter()
            .find(|it| it.folder() == Path::new(&report.path))
        {
            plan.check_bundle(bundle, chosen.as_ref().map(|it| it.1.uri), report)?;
        }
    }
    let report = Report::new(reports, options.strict);
    table::print(&match options.json {
        true => serde_json::to_string(&report)? + "\n",
        false => report.text(),
    })?;
    ensure!(report.passed, "the check failed: {}", report.summary());
    crate::report::status("Passed", report.summary());
    Ok(())
}
