#[cfg(feature = "ui")]
mod editor;
mod kit;
mod names;
mod pad;
mod sample;

use lv2_sdk::{midnam::MidiNames, parameters::MidiLearn, prelude::*};

/// The pads have the notes and names of General MIDI's drums, from this note up.
const FIRST_NOTE: u8 = 36;
#[rustfmt::skip]
const NAMES: [&str; 16] = [
    "Kick", "Rim", "Snare", "Clap", "Tight Snare", "Low Floor Tom", "Closed Hat", "Floor Tom",
    "Pedal Hat", "Low Tom", "Open Hat", "Low Mid Tom", "High Mid Tom", "Crash", "High Tom", "Ride",
];

/// A drum sampler with 16 pads, on the notes 36 to 51.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:drums", class = Instrument, sample_accurate, assets = ["kit"], presets = [
    preset!("Standard", Drums { pads[6].choke: 1, pads[8].choke: 1, pads[10].choke: 1 }).initial(),
    preset!("Deep", Drums { pads[0].tune: -3.0, pads[2].tune: -4.0, pads[3].tune: -3.0 }),
    preset!("Tight", Drums { pads[0].damping: 45.0, pads[2].damping: 50.0, pads[2].tune: 2.0 }),
])]
struct Drums {
    #[port]
    notes: MidiIn,
    #[port]
    main: Bus,
    #[port]
    aux: [Option<Bus>; 4],
    /// A text file that names a sample for each pad.
    #[property(default = "kit/standard.kit", file_types = "kit,txt")]
    #[property(keep_previous, keep_last_good)]
    kit: File<kit::Kit>,
    /// The kit's samples. A host that knows them copies them into an archive of the project.
    #[state]
    kit_files: State<Vec<std::path::PathBuf>>,
    /// Why the kit, or one of its samples, could not be loaded.
    #[property]
    problem: PropertyOut<String>,
    #[port(element_names = &NAMES)]
    pads: [pad::Pad; 16],
    #[property]
    learn: MidiLearn,
    #[host(notes_from = (FIRST_NOTE, &NAMES))]
    names: MidiNames,
}

#[derive(Ports)]
#[ports(group = Stereo)]
struct Bus {
    #[port]
    left: AudioOut,
    #[port]
    right: AudioOut,
}

impl Process for Drums {
    fn activate(&mut self, _: &Host) {
        (self.pads.iter_mut()).for_each(|pad| pad.hits = Default::default());
    }

    fn run(&mut self, mut io: Io<Self>) {
        if let Some(kit) = self.kit.get().filter(|kit| *kit.files != *self.kit_files) {
            // If the worker is too busy to free the old list, the next `run` tries again.
            let _ = self.kit_files.replace(kit.files.clone());
        }
        let missing = self.kit.get().map_or("", |kit| &kit.problem);
        self.problem.set(self.kit.error().unwrap_or(missing));
        self.update_names();

        for (_, message) in io.notes {
            if let MidiMessage::NoteOn { note, velocity, .. } = message
                && let struck @ 0..16 = usize::from(note.get().wrapping_sub(FIRST_NOTE))
            {
                let group = self.pads[struck].choke.get();
                for (index, pad) in self.pads.iter_mut().enumerate() {
                    pad.choke_if(index != struck && group != 0 && pad.choke.get() == group);
                }
                let from_kit = self.kit.get().and_then(|kit| kit.samples[struck].as_ref());
                self.pads[struck].strike(from_kit, velocity);
            } else if let MidiMessage::ControlChange { controller, .. } = message {
                let is_panic = controller == Controller::ALL_SOUND_OFF;
                self.pads.iter_mut().for_each(|pad| pad.choke_if(is_panic));
            }
        }

        let (rate, mut is_fading) = (io.sample_rate() as f32, false);
        for bus in io.aux.iter_mut().flatten().chain([&mut io.main]) {
            bus.left.fill(0.0);
            bus.right.fill(0.0);
        }
        let (previous, current) = self.kit.previous_and_current();
        for (index, pad) in self.pads.iter_mut().enumerate() {
            let kit = [&current, &previous].map(|kit| kit.as_ref()?.samples[index].as_ref());
            let aux = io.aux.get_mut((pad.output.get() - 1) as usize);
            let out = aux.and_then(Option::as_mut).unwrap_or(&mut io.main);
            is_fading |= pad.render(kit, out, rate);
        }
        if !is_fading {
            self.kit.release_previous();
            (self.pads.iter_mut()).for_each(|pad| pad.sample.release_previous());
        }
    }
}

export!(Drums);

#[cfg(test)]
mod tests;
