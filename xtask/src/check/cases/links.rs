//! Ardour gives a plugin each of its files as a link inside the project.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::{fs, io};

use lv2_host::{State, TYPES};

use super::state::{edited, needs_state};
use crate::check::case_env::{AS_SAVED, CaseEnv, Outcome, Stop, needs};
use crate::check::finding::{Finding, Kind, Severity};
use crate::check::player::Player;
use crate::check::take::Take;
use crate::host::atoms::atom;

const FIX: &str = "follow the link when it is restored, and use and save the file's real path";

pub fn linked_files(env: &CaseEnv) -> Outcome {
    needs_state(env)?;
    let state = edited(env)?.save()?;
    let (project, renamed) = (env.scratch.join("project"), env.scratch.join("renamed"));
    let cannot_link = |_| Stop::Skipped("this system makes no links");
    let first = link(&state, env.scratch, &project, "first").map_err(cannot_link)?;
    needs(first != state, "it has saved no file")?;
    let usual = env.if_repeatable(|| Ok(play(&mut open(env, env.scratch, &state)?)))?;
    let finding = |severity| Finding::new(severity, Kind::State, AS_SAVED).help(FIX);

    env.doing("its files are restored as links in the project");
    let mut player = open(env, &project, &first)?;
    if env.compare_as(&usual, &play(&mut player), finding(Severity::Error)) {
        return Ok(());
    }
    let second = link(&player.save()?, &project, &project, "second").map_err(cannot_link)?;
    drop(player);

    env.doing("the project is saved again, with links to those links, and then renamed");
    fs::rename(&project, &renamed).map_err(cannot_link)?;
    // The specification asks for no more than the path that the host gave.
    let take = play(&mut open(env, &renamed, &second)?);
    env.compare_as(&usual, &take, finding(Severity::Warning));
    Ok(())
}

fn open<'a>(env: &'a CaseEnv, project: &Path, state: &State) -> Outcome<Player<'a>> {
    let mut player = env.create(&env.host_with(|it| it.project = Some(project.into())))?;
    // A file that it cannot use shows in its sound.
    let _ = player.hosted.try_restore(state);
    player.hosted.activate();
    player.settle();
    Ok(player)
}

fn play(player: &mut Player) -> Take {
    player.hosted.restart();
    player.play()
}

/// The state that was saved in the project `from`, with each file as a link in a folder of `to`.
fn link(state: &State, from: &Path, to: &Path, folder: &str) -> io::Result<State> {
    let mut linked = state.clone();
    for (number, value) in linked.values_mut().enumerate() {
        let file = value
            .as_atom(&TYPES)
            .read::<&Path>()
            .map(|it| from.join(it));
        let Some(file) = file.ok().filter(|it| it.is_file()) else {
            continue;
        };
        let folder = PathBuf::from(format!("{folder}-{number}"));
        let link = folder.join(file.file_name().unwrap_or(OsStr::new("file")));
        fs::create_dir_all(to.join(folder))?;
        cfg_select! {
            unix => { std::os::unix::fs::symlink(&file, to.join(&link))? }
            _ => { std::os::windows::fs::symlink_file(&file, to.join(&link))? }
        }
        *value = atom(link);
    }
    Ok(linked)
}
