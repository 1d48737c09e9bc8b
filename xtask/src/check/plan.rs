//! Takes each plugin of a bundle through its lints and cases.

use std::path::Path;
use std::time::Duration;

use anyhow::Result;

use super::cases::Case;
use super::child::{self, Job, Played};
use super::finding::{Finding, Kind};
use super::lint;
use super::parallel::in_parallel;
use super::progress::Progress;
use super::report::{BundleReport, PluginReport};
use super::setup::Setup;
use crate::turtle::{Bundle, Plugin, PortKind};
use crate::{binary, bundle, host, table};

/// How many presets the case that plays them all must get through within the time limit.
const PRESETS_IN_A_LIMIT: usize = 100;

pub struct Plan {
    pub cases: Vec<&'static Case>,
    pub limit: Duration,
    pub build: bundle::Source,
    pub setup: Setup,
}

impl Plan {
    /// Reads a bundle and starts its report. If there is no bundle, the report says why.
    pub fn read(&self, folder: &Path) -> Result<(BundleReport, Option<Bundle>)> {
        let mut report = BundleReport {
            path: folder.display().to_string(),
            findings: Vec::new(),
            plugins: Vec::new(),
        };
        let bundle = Bundle::read(folder);
        let bundle = match bundle {
            Ok(bundle) if host::dynamic::is_dynamic(&bundle) => {
                let scan = Job {
                    folder: folder.into(),
                    ..Job::default()
                };
                let played = child::play(&scan, self.limit, || ())?;
                report.findings = played.findings;
                Bundle::read_with(folder, &played.generated)
            }
            other => other,
        };
        let bundle = bundle.map_err(|it| report.findings.push(unreadable(it)));
        Ok((report, bundle.ok()))
    }

    pub fn check_bundle(
        &self,
        bundle: &Bundle,
        only: Option<&str>,
        report: &mut BundleReport,
    ) -> Result<()> {
        report.findings.extend(lint::bundle(bundle));
        let plugins = bundle.instances("lv2:Plugin");
        for plugin in plugins.filter(|it| only.is_none() || it.as_uri() == only) {
            match Plugin::new(plugin) {
                Ok(plugin) => report.plugins.push(self.check_plugin(bundle, &plugin)?),
                Err(error) => report.findings.push(unreadable(error)),
            }
        }
        Ok(())
    }

    fn check_plugin(&self, bundle: &Bundle, plugin: &Plugin) -> Result<PluginReport> {
        crate::report::status("Checking", table::plain(plugin.name));
        let progress = Progress::new(self.cases.len());
        let (mut findings, presets) = (
            lint::plugin(bundle, plugin),
            lint::presets(bundle, plugin, &progress),
        );
        findings.extend(presets.findings);
        let mut report = PluginReport::new(plugin, findings);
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
        // The basic cases run first and alone. A crash in them would end all the others too, and
        // each hang would cost the whole time limit.
        let basic = self.cases.iter().take_while(|it| it.is_basic()).count();
        let (basic, others) = self.cases.split_at(basic);
        let job = |case: &str| Job {
            folder: bundle.folder().into(),
            case: Some((plugin.uri.into(), case.into())),
            stand_in: None,
            setup: self.setup.clone(),
            partial_presets: presets.partial.clone(),
        };
        let limit = |case: &str| match case {
            "presets" => self.limit * presets.count.div_ceil(PRESETS_IN_A_LIMIT).max(1) as u32,
            _ => self.limit,
        };
        let play = |job: &Job, case: &str| child::play(job, limit(case), || progress.show_if_due());
        let mut is_heard = false;
        for batch in basic.chunks(1).chain([others]) {
            if report.findings.iter().any(Finding::is_fatal) {
                let skipped = || Played::skipped("an earlier case could not end");
                batch.iter().for_each(|case| report.add(case, skipped()));
                continue;
            }
            let play =
                |case: &&Case| progress.during(case.name, || play(&job(case.name), case.name));
            for (case, played) in batch.iter().zip(in_parallel(batch, play)) {
                let played = played?;
                is_heard |= played.is_heard;
                report.add(case, played);
            }
        }
        let has_played = self.cases.iter().any(|it| it.name == "plain")
            && !report.findings.iter().any(Finding::is_fatal);
        if has_played && !is_heard && is_meant_to_be_heard(plugin) {
            let message =
                "it never put out a sound or a MIDI event, so most of its code was not checked";
            report
                .findings
                .push(Finding::warning(Kind::Silent, message));
        }
        self.name_frames(bundle, &mut report.findings, |name, library| {
            let stand_in = Some(library.into());
            play(
                &Job {
                    stand_in,
                    ..job(name)
                },
                name,
            )
        })?;
        Ok(report)
    }

    /// A release is stripped, so its backtraces are taken again from a build that has names and lines.
    fn name_frames(
        &self,
        bundle: &Bundle,
        findings: &mut [Finding],
        play_again: impl Fn(&str, &Path) -> Result<Played>,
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
            let again = play_again(&finding.cases[0], &library)?.findings;
            if let Some(again) = again.into_iter().find(|it| it.is_like(finding)) {
                finding.details = again.details;
            }
        }
        Ok(())
    }
}

/// Whether silence is suspicious. It is not for a live plugin, which may be waiting for a device.
pub fn is_meant_to_be_heard(plugin: &Plugin) -> bool {
    let mut outputs = plugin.ports.iter().filter(|it| it.is_output);
    !plugin.supports("lv2:isLive")
        && outputs.any(|it| {
            matches!(it.kind, PortKind::Audio | PortKind::Cv)
                || it.node.has("atom:supports", "midi:MidiEvent")
        })
}

fn unreadable(error: anyhow::Error) -> Finding {
    Finding::error(Kind::Description, format!("{error:#}"))
}
