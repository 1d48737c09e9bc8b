//! Hosts whose positions depart from the specification. Each plays one song in its own way, and the
//! plugin must do what it does when a correct host plays it. `extensions/lv2-time/src/hosts` has the sources.

use lv2_atom::AtomBuf;

use crate::check::case_env::{BLOCK, CaseEnv, ELSEWHERE, Outcome, RATE, needs};
use crate::check::finding::{Finding, Kind};
use crate::check::take::Take;
use crate::host::atoms::{Position, atom, object, takes};

/// The frames of a beat. As a power of two it keeps every number exact, and each beat on a block.
const BEAT: usize = 4_096;
/// Over four bars of either meter.
const SONG: usize = 26 * BEAT;

type Keys = Vec<(&'static str, AtomBuf)>;

struct Clock {
    /// What the host does, to follow "when".
    habit: &'static str,
    /// The upper and lower number of the meter.
    meter: (usize, i32),
    /// The frames between two positions.
    period: usize,
    /// The keys that it sends, in its order, and without their prefix.
    keys: &'static str,
    misstate: fn(Position) -> Position,
    /// The other keys that the host sends.
    extra: fn() -> Keys,
}

pub fn qtractor(env: &CaseEnv) -> Outcome {
    let clock = Clock {
        habit: "`barBeat` is the song's beat at the bar line, and `beat` counts from 1 in the bar",
        meter: (4, 4),
        period: BEAT,
        keys: "frame speed bar beat barBeat beatUnit beatsPerBar beatsPerMinute",
        misstate: |it| Position {
            beat: f64::from(it.bar_beat) + 1.0,
            bar_beat: it.beat as f32 - it.bar_beat,
            ..it
        },
        extra: Vec::new,
    };
    clock.judge(env)
}

pub fn carla(env: &CaseEnv) -> Outcome {
    let clock = Clock {
        habit: "`beat` is the whole beat within the bar",
        meter: (4, 4),
        period: BLOCK,
        keys: "speed frame bar barBeat beat beatUnit beatsPerBar beatsPerMinute",
        misstate: |it| Position {
            beat: it.bar_beat.floor().into(),
            ..it
        },
        extra: || {
            vec![(
                "http://kxstudio.sf.net/ns/lv2ext/props#TimePositionTicksPerBeat",
                atom(1920.0),
            )]
        },
    };
    clock.judge(env)
}

pub fn juce(env: &CaseEnv) -> Outcome {
    let clock = Clock {
        habit: "the beats and the tempo of a song in 6/8 are in quarter notes",
        meter: (6, 8),
        period: BLOCK,
        keys: "speed frame bar barBeat beat beatUnit beatsPerBar beatsPerMinute",
        misstate: |it| Position {
            beat: it.beat / 2.0,
            bar_beat: it.bar_beat / 2.0,
            beats_per_minute: it.beats_per_minute / 2.0,
            ..it
        },
        extra: Vec::new,
    };
    clock.judge(env)
}

pub fn audacity(env: &CaseEnv) -> Outcome {
    let clock = Clock {
        habit: "every block of a render is at frame 0",
        meter: (4, 4),
        period: BLOCK,
        keys: "speed frame",
        misstate: |it| Position { frame: 0, ..it },
        extra: Vec::new,
    };
    clock.judge(env)
}

impl Clock {
    fn judge(&self, env: &CaseEnv) -> Outcome {
        let ports = env.ports(|it| takes(it, "time:Position"));
        needs(!ports.is_empty(), "it does not follow the transport")?;
        let usual = env.if_repeatable(|| self.play(env, |frame| self.correct(frame)))?;
        let elsewhere = self.play(env, |frame| self.correct(frame + 11 * BEAT / 2 + 100))?;
        env.doing(self.habit);
        let take = self.play(env, |frame| self.misstated(frame))?;
        // Hosts differ in which note the tempo counts, so a plugin that uses only the tempo is not judged.
        let usual = usual.filter(|it| it.difference(&elsewhere).is_some());
        let fix = "read positions through `Transport`, which knows this host";
        let finding = Finding::warning(Kind::Differs, ELSEWHERE);
        env.compare_as(&usual, &take, finding.help(fix));
        Ok(())
    }

    fn play(&self, env: &CaseEnv, keys_at: impl Fn(usize) -> Keys) -> Outcome<Take> {
        let mut player = env.start()?;
        player.position = None;
        for frame in (0..SONG).step_by(BLOCK) {
            if frame % self.period == 0 {
                player.send_all(
                    "time:Position",
                    0,
                    &object("time:Position", &keys_at(frame)),
                );
            }
            player.block(BLOCK);
        }
        Ok(player.inspector.finish())
    }

    fn position(&self, frame: usize) -> Position {
        let (beats, unit) = self.meter;
        Position {
            frame: frame as i64,
            beat: frame as f64 / BEAT as f64,
            bar: (frame / (beats * BEAT)) as i64,
            bar_beat: (frame % (beats * BEAT)) as f32 / BEAT as f32,
            beats_per_bar: beats as f32,
            unit,
            beats_per_minute: (RATE * 60.0 / BEAT as f64) as f32,
        }
    }

    fn rank(&self, key: &str) -> Option<usize> {
        self.keys
            .split(' ')
            .position(|it| key.strip_prefix("time:") == Some(it))
    }

    /// The same keys with their right values, in an order by which the SDK cannot recognise this host.
    fn correct(&self, frame: usize) -> Keys {
        let mut keys = self.position(frame).properties();
        keys.retain(|it| self.rank(it.0).is_some());
        keys
    }

    fn misstated(&self, frame: usize) -> Keys {
        let mut keys = (self.misstate)(self.position(frame)).properties();
        keys.retain(|it| self.rank(it.0).is_some());
        keys.sort_by_key(|it| self.rank(it.0));
        keys.extend((self.extra)());
        keys
    }
}
