//! Hosts that offer less than all, or offer it badly.

use lv2_host::Config;

use crate::check::finding::{Finding, Kind};
use crate::check::player::Player;
use crate::check::stage::{Outcome, RATE, Stage, needs};
use crate::turtle::{expand, shorten};

/// The features of the plugin for which a host passes data.
fn used<'a>(stage: &Stage<'a>) -> Vec<&'a str> {
    let all = ["lv2:requiredFeature", "lv2:optionalFeature"].map(|it| stage.plugin.node.uris(it));
    let core = expand("lv2:");
    all.into_iter()
        .flatten()
        .filter(|it| !it.starts_with(&core))
        .collect()
}

/// Plays the plugin if it starts, which it must unless it lacks something that it requires. If
/// it does not, the result is the features that excuse it.
fn attempt(stage: &Stage, host: &Config, lacks: impl Fn(&str) -> bool) -> Vec<String> {
    let options = expand("opts:options");
    let mut needed = used(stage);
    needed.retain(|it| stage.plugin.requires(it));
    if stage.plugin.node.get("opts:requiredOption").is_some() && !needed.contains(&&*options) {
        needed.push(&options);
    }
    needed.retain(|it| lacks(it));
    match stage.instantiate(host) {
        Ok(guest) => {
            let mut player = Player::new(stage, guest, RATE);
            // Without its features a plugin may well fail to save or restore, but no more than that.
            let default = stage.default_state().unwrap_or_default();
            for state in default.iter().chain(&stage.settings.state) {
                let _ = player.guest.try_restore(state);
            }
            player.guest.activate();
            stage.settings.send_properties(&mut player.guest);
            player.play();
            let _ = player.guest.try_save();
        }
        Err(_) if !needed.is_empty() => {
            return needed
                .into_iter()
                .map(|it| shorten(it).to_string())
                .collect();
        }
        Err(error) => {
            let finding = Finding::error(Kind::Refused, format!("it does not start ({error})"));
            stage.report(finding.help("declare the feature as required, or do without it"));
        }
    }
    Vec::new()
}

pub fn none(stage: &Stage) -> Outcome {
    stage.doing("the host has no features");
    let needed = attempt(
        stage,
        &stage.host_with(|it| it.has_features = false),
        |_| true,
    );
    if !needed.is_empty() {
        stage.refused(format!("it requires {}", needed.join(", ")));
    }
    Ok(())
}

pub fn missing(stage: &Stage) -> Outcome {
    needs(!used(stage).is_empty(), "it uses no feature")?;
    for feature in used(stage) {
        stage.doing(format!("the host lacks {}", shorten(feature)));
        let host = stage.host_with(|it| it.withheld.push(feature.into()));
        attempt(stage, &host, |it| it == feature);
    }
    Ok(())
}

pub fn null(stage: &Stage) -> Outcome {
    stage.doing("a feature has a null URI");
    let with_null = |uri: &str| stage.host_with(|it| it.null_features.push(uri.into()));
    attempt(stage, &with_null(""), |_| false);
    let common = [
        "log:log",
        "opts:options",
        "work:schedule",
        "state:makePath",
        "urid:unmap",
    ]
    .map(expand);
    let mut features = used(stage);
    features.extend(
        common
            .iter()
            .map(String::as_str)
            .filter(|it| !stage.plugin.supports(it)),
    );
    for feature in features {
        stage.doing(format!("{} has null data", shorten(feature)));
        attempt(stage, &with_null(feature), |it| it == feature);
    }
    Ok(())
}
