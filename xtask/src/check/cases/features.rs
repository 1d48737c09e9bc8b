//! Hosts that offer less than all, or offer it badly.

use lv2_host::Config;

use crate::check::case_env::{CaseEnv, Outcome, RATE, needs};
use crate::check::finding::{Finding, Kind};
use crate::check::player::Player;
use crate::turtle::{expand, shorten};

/// The features of the plugin for which a host passes data.
fn used<'a>(env: &CaseEnv<'a>) -> Vec<&'a str> {
    let all = ["lv2:requiredFeature", "lv2:optionalFeature"].map(|it| env.plugin.node.uris(it));
    let core = expand("lv2:");
    all.into_iter()
        .flatten()
        .filter(|it| !it.starts_with(&core))
        .collect()
}

/// Plays the plugin if it starts, which it must unless it lacks something that it requires. If
/// it does not, the result is the features that excuse it.
fn attempt(env: &CaseEnv, host: &Config, lacks: impl Fn(&str) -> bool) -> Vec<String> {
    let options = expand("opts:options");
    let mut needed = used(env);
    needed.retain(|it| env.plugin.requires(it));
    if env.plugin.node.get("opts:requiredOption").is_some() && !needed.contains(&&*options) {
        needed.push(&options);
    }
    needed.retain(|it| lacks(it));
    match env.instantiate(host) {
        Ok(hosted) => {
            let mut player = Player::new(env, hosted, RATE);
            // Without its features a plugin may well fail to save or restore, but no more than that.
            let default = env.default_state().unwrap_or_default();
            for state in default.iter().chain(&env.settings.state) {
                let _ = player.hosted.try_restore(state);
            }
            player.hosted.activate();
            env.settings.send_properties(&mut player.hosted);
            player.play();
            let _ = player.hosted.try_save();
        }
        Err(_) if !needed.is_empty() => {
            return needed
                .into_iter()
                .map(|it| shorten(it).to_string())
                .collect();
        }
        Err(error) => {
            let finding = Finding::error(Kind::Refused, format!("it does not start ({error})"));
            env.report(finding.help("declare the feature as required, or do without it"));
        }
    }
    Vec::new()
}

pub fn none(env: &CaseEnv) -> Outcome {
    env.doing("the host has no features");
    let needed = attempt(env, &env.host_with(|it| it.has_features = false), |_| true);
    if !needed.is_empty() {
        env.refused(format!("it requires {}", needed.join(", ")));
    }
    Ok(())
}

pub fn missing(env: &CaseEnv) -> Outcome {
    needs(!used(env).is_empty(), "it uses no feature")?;
    for feature in used(env) {
        env.doing(format!("the host lacks {}", shorten(feature)));
        let host = env.host_with(|it| it.withheld.push(feature.into()));
        attempt(env, &host, |it| it == feature);
    }
    Ok(())
}

pub fn null(env: &CaseEnv) -> Outcome {
    env.doing("a feature has a null URI");
    let with_null = |uri: &str| env.host_with(|it| it.null_features.push(uri.into()));
    attempt(env, &with_null(""), |_| false);
    let common = [
        "log:log",
        "opts:options",
        "work:schedule",
        "state:makePath",
        "urid:unmap",
    ]
    .map(expand);
    let mut features = used(env);
    features.extend(
        common
            .iter()
            .map(String::as_str)
            .filter(|it| !env.plugin.supports(it)),
    );
    for feature in features {
        env.doing(format!("{} has null data", shorten(feature)));
        attempt(env, &with_null(feature), |it| it == feature);
    }
    Ok(())
}
