//! The `check` command: lints bundles, and plays each plugin as real hosts do.

mod cases;
mod child;
mod finding;
mod inspect;
mod lint;
mod locale;
mod music;
mod player;
mod report;
mod stage;
mod take;

use std::num::NonZero;
use std::path::Path;
use std::sync::Mutex;
use std::thread;
use std::time::Duration;

use anyhow::{Result, ensure};
use clap::builder::PossibleValuesParser;

use self::cases::{CASES, Case};
use self::child::Job;
use self::finding::{Finding, Kind};
use self::report::{BundleReport, CaseReport, PluginReport, Report};
use crate::turtle::{Bundle, Plugin};
use crate::{binary, bundle, host, table};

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
    /// How long a case may take before it counts as a hang
    #[arg(long, value_name = "SECONDS", default_value = "60")]
    timeout: NonZero<u32>,
    /// What a child process is to do
    #[arg(long, hide = true)]
    child: Option<String>,
    #[command(flatten)]
    bundles: bundle::Source,
}

struct Plan {
    cases: Vec<&'static Case>,
    limit: Duration,
    build: bundle::Source,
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
    };
    let folders = bundle::folders_without_ui(options.bundles)?;
    let bundles = folders.iter().map(|it| plan.check_bundle(it));
    let report = Report::new(bundles.collect::<Result<_>>()?, options.strict);
    table::print(&match options.json {
        true => serde_json::to_string(&report)? + "\n",
        false => report.text(),
    })?;
    ensure!(report.passed, "the check failed: {}", report.summary());
    crate::report::status("Passed", report.summary());
    Ok(())
}

impl Plan {
    fn check_bundle(&self, folder: &Path) -> Result<BundleReport> {
        let mut report = BundleReport {
            path: folder.display().to_string(),
            findings: Vec::new(),
            plugins: Vec::new(),
        };
        let unreadable = |error| Finding::error(Kind::Description, format!("{error:#}"));
        let bundle = Bundle::read(folder);
        let bundle = match bundle {
            Ok(bundle) if host::dynamic::is_dynamic(&bundle) => {
                let scan = Job {
                    folder: folder.into(),
                    case: None,
                    stand_in: None,
                };
                let played = child::play(&scan, self.limit)?;
                report.findings = played.findings;
                Bundle::read_with(folder, &played.generated)
            }
            other => other,
        };
        let bundle = match bundle {
            Ok(bundle) => bundle,
            Err(error) => {
                report.findings.push(unreadable(error));
                return Ok(report);
            }
        };
        report.findings.extend(lint::bundle(&bundle));
        for plugin in bundle.instances("lv2:Plugin").map(Plugin::new) {
            match plugin {
                Ok(plugin) => report.plugins.push(self.check_plugin(&bundle, &plugin)?),
                Err(error) => report.findings.push(unreadable(error)),
            }
        }
        Ok(report)
    }

    fn check_plugin(&self, bundle: &Bundle, plugin: &Plugin) -> Result<PluginReport> {
        crate::report::status("Checking", table::plain(plugin.name));
        let mut report = PluginReport::new(plugin, lint::plugin(bundle, plugin));
        let foreign = || {
            let bytes = std::fs::read(bundle.folder().join(plugin.binary.as_ref()?)).ok()?;
            binary::is_foreign(&bytes).then(|| "it is not built for this machine".into())
        };
        if let Some(reason) = host::obstacle(plugin).or_else(foreign) {
            let message = format!("only its description was checked, since {reason}");
            report
                .findings
                .push(Finding::warning(Kind::Unplayed, message));
            return Ok(report);
        }
        // What ends the plainest cases would end all the others too, and a hang takes its time.
        let basic = self.cases.iter().take_while(|it| it.is_basic()).count();
        let (basic, others) = self.cases.split_at(basic);
        for batch in basic.chunks(1).chain([others]) {
            if report.findings.iter().any(Finding::is_fatal) {
                let skip = |it: &&Case| CaseReport::skipped(it, "an earlier case could not end");
                report.cases.extend(batch.iter().map(skip));
                continue;
            }
            let play = |case: &Case| child::play(&job(bundle, plugin, case.name), self.limit);
            for (case, played) in batch.iter().zip(in_parallel(batch, play)) {
                report.add(case, played?);
            }
        }
        self.name_frames(bundle, plugin, &mut report.findings)?;
        Ok(report)
    }

    /// A release is stripped, so its backtraces are taken again from a build that has names and lines.
    fn name_frames(
        &self,
        bundle: &Bundle,
        plugin: &Plugin,
        findings: &mut [Finding],
    ) -> Result<()> {
        let is_nameless = |it: &&mut Finding| it.details.iter().any(|it| it == "in <unknown>");
        let nameless: Vec<_> = findings.iter_mut().filter(is_nameless).collect();
        if nameless.is_empty() {
            return Ok(());
        }
        let Some(library) = bundle::build_with_lines(self.build.clone(), bundle.folder())? else {
            return Ok(());
        };
        for finding in nameless {
            let stand_in = Some(library.clone());
            let job = Job {
                stand_in,
                ..job(bundle, plugin, &finding.cases[0])
            };
            let again = child::play(&job, self.limit)?.findings;
            if let Some(again) = again.into_iter().find(|it| it.is_like(finding)) {
                finding.details = again.details;
            }
        }
        Ok(())
    }
}

fn job(bundle: &Bundle, plugin: &Plugin, case: &str) -> Job {
    Job {
        folder: bundle.folder().into(),
        case: Some((plugin.uri.into(), case.into())),
        stand_in: None,
    }
}

/// The results, in the order of the items.
fn in_parallel<T: Copy + Sync, R: Send>(items: &[T], job: impl Fn(T) -> R + Sync) -> Vec<R> {
    let mut results: Vec<_> = items.iter().map(|_| None).collect();
    let queue = Mutex::new(items.iter().zip(&mut results));
    let next = || queue.lock().ok()?.next();
    thread::scope(|scope| {
        for _ in 0..thread::available_parallelism().map_or(1, NonZero::get) {
            scope.spawn(|| {
                while let Some((&item, result)) = next() {
                    *result = Some(job(item));
                }
            });
        }
    });
    results.into_iter().flatten().collect()
}
