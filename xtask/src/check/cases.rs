//! Every case, in the order of the report. `docs/testing.md` says which hosts do each thing.

mod atoms;
mod basic;
mod blocks;
mod buffers;
mod controls;
mod features;
mod host_clocks;
mod host_extensions;
mod latency;
mod links;
mod presets;
mod raw_state;
mod samples;
mod state;
mod threads;
mod transport;
mod unloading;

use super::case_env::{CaseEnv, Outcome};
use super::locale;

pub const SMALL_STACK_CASE: &str = "small-stack";
/// The bytes of stack in that case, which is what macOS gives a thread.
pub const SMALL_STACK: usize = 512 << 10;

pub struct Case {
    pub name: &'static str,
    pub plays: &'static str,
    pub play: fn(&CaseEnv) -> Outcome,
}

impl Case {
    /// Whether all the other cases are skipped if this one cannot finish.
    pub fn is_basic(&self) -> bool {
        matches!(self.name, "load" | "plain")
    }
}

const fn case(name: &'static str, plays: &'static str, play: fn(&CaseEnv) -> Outcome) -> Case {
    Case { name, plays, play }
}

#[rustfmt::skip]
pub const CASES: &[Case] = &[
    case("load", "the library and its interfaces", basic::load),
    case("plain", "audio, notes and a transport", basic::plain),
    case("presets", "each preset", presets::each),
    case("partial-presets", "presets that name only some values", presets::partial),
    case("sample-rates", "8 to 192 kHz", basic::sample_rates),
    case("reset", "activate after use", basic::reset),
    case("latency", "an impulse, against the reported delay", latency::measure),
    case("bypass", "the same while it is bypassed", latency::bypass),
    case("empty-run", "run(0), first and between blocks", latency::empty_run),
    case("block-lengths", "1 to 8192 frames", blocks::odd_lengths),
    case("broken-promise", "other lengths than the fixed one", blocks::broken_promise),
    case("odd-options", "options whose size and type disagree", blocks::odd_options),
    case("in-place", "outputs on the buffers of inputs", buffers::in_place),
    case("late-ports", "no port connected at activate", buffers::late),
    case("unconnected", "optional ports left null", buffers::unconnected),
    case("morph", "controls switched to CV", buffers::morph),
    case("ranges", "controls at their ends, and at random", controls::ranges),
    case("wild-controls", "NaN, infinity and junk in controls", controls::wild),
    case("bad-samples", "one NaN or infinity in the audio", samples::not_finite),
    case("no-features", "a host that offers nothing", features::none),
    case("missing-features", "each feature withheld in turn", features::missing),
    case("null-features", "features with a null URI or null data", features::null),
    case("null-atom-ports", "required atom ports left null", atoms::null_ports),
    case("full-buffers", "a flood of events, and little room", atoms::full),
    case("crowded-output", "MIDI and properties in a small output", atoms::crowded),
    case("odd-events", "rare MIDI and unknown atoms", atoms::odd_events),
    case("odd-outputs", "outputs that arrive with odd headers", atoms::odd_headers),
    case("stale-outputs", "outputs whose capacity is not reset", atoms::stale),
    case("shared-outputs", "two atom outputs on one buffer", atoms::shared),
    case("unknown-unit", "a sequence with an unmappable unit", atoms::unknown_unit),
    case("positions", "partial, negative and oddly typed", transport::positions),
    case("qtractor-transport", "beat and barBeat the wrong way round", host_clocks::qtractor),
    case("carla-transport", "a beat that wraps at each bar", host_clocks::carla),
    case("juce-transport", "6/8 counted in quarter notes", host_clocks::juce),
    case("audacity-transport", "frame 0 in every block", host_clocks::audacity),
    case("properties", "patch messages, right and wrong", state::properties),
    case("state", "save, and restore in a new instance", state::round_trip),
    case("odd-restores", "while active, with no worker, of junk", state::odd_restores),
    case("no-default-state", "default state only if it is required", state::no_default),
    case("raw-state", "state kept as raw bytes, with old keys", raw_state::reopen),
    case("linked-files", "files restored as links", links::linked_files),
    case("save-during-run", "save on another thread", threads::save_during_run),
    case("workers", "work inside run, late, and refused", threads::workers),
    case("early-end-run", "end_run before any run", threads::early_end_run),
    case("foreign-end-run", "end_run with another pointer", threads::foreign_end_run),
    case("threads", "run from one thread, then from others", threads::moving),
    case(SMALL_STACK_CASE, "every call on a stack of 512 KB", threads::small_stack),
    case("unlocked-map", "a URID map with no lock", threads::unlocked_map),
    case("inline-display", "drawn in several sizes, and during run", host_extensions::inline_display),
    case("midnam", "names read at once, and during run", host_extensions::midnam),
    case("programs", "each program, on and off the audio thread", host_extensions::programs),
    case("unload", "unloaded before the worker's thread ends", unloading::before_threads_end),
    case("many-loads", "loaded and unloaded again and again", unloading::many_loads),
    case(locale::CASE, "a locale that writes 0,5", state::decimal_comma),
];
