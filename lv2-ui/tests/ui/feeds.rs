//! Feeds, between UIs and the real plugin. The test host fails any heap call in `run`.

mod audio;
mod rig;
mod values;
mod view;

use std::cell::Cell;
use std::path::Path;
use std::sync::Arc;

use lv2_sdk::feeds::{AudioFeed, DataFeed, Editable, EditorPresence, ViewState};
use lv2_sdk::prelude::*;
use lv2_sdk::ui::{Remote, Ui, UiHost, View, Widget};

const URI: &str = "urn:example:looper";

/// Opens no file: the path `/3` stands for the numbers 0, 1 and 2.
pub struct Ramp(Arc<Vec<f32>>);

fn ramp(length: usize) -> Vec<f32> {
    (0..length).map(|it| it as f32).collect()
}

impl Load for Ramp {
    fn load(path: &Path, _: &Host) -> Result<Self, Error> {
        let length = path.to_string_lossy()[1..].parse().map_err(Error::new)?;
        Ok(Self(Arc::new(ramp(length))))
    }
}

#[derive(AtomObject, Clone, Debug, Default, PartialEq)]
#[atom(uri = "urn:example:Song")]
pub struct Song {
    title: String,
    file: std::path::PathBuf,
    notes: Vec<i32>,
}

#[derive(Plugin)]
#[plugin(uri = URI, presets = [preset!("Still", Looper { is_counting: false })])]
pub struct Looper {
    #[port]
    audio: Stereo,
    #[port]
    is_counting: Control<bool>,
    #[port]
    is_open: ControlOut<bool>,
    #[port]
    restores: ControlOut<i32>,
    #[property]
    sample: File<Ramp>,
    #[host]
    editor: EditorPresence,
    #[host]
    signal: AudioFeed<2>,
    #[host]
    waveforms: [DataFeed<Vec<f32>>; 2],
    #[state]
    song: Editable<Song>,
    /// Edited in place, in every cycle. It takes several bursts to send.
    #[state]
    counts: Editable<[[[i32; 32]; 32]; 32]>,
    #[state]
    view: ViewState,
    restore_count: i32,
}

impl Process for Looper {
    fn run(&mut self, io: Io<Self>) {
        self.is_open.set(self.editor.is_open());
        self.signal.push(io.audio.samples());
        self.waveforms[1].publish(self.sample.get().map(|it| &it.0));
        if self.is_counting.get() {
            let counts = self.counts.get_mut();
            counts[0][0][0] += 1;
            counts[31][31][31] += 1;
        }
        self.restore_count += i32::from(self.song.restored());
        self.restores.set(self.restore_count);
    }
}

thread_local! {
    static REMOTE: Cell<Option<Remote<Looper>>> = const { Cell::new(None) };
    static CHANGES: Cell<usize> = const { Cell::new(0) };
}

#[derive(Ui)]
#[ui(plugin = Looper)]
pub struct LooperView;

impl View for LooperView {
    fn new(host: &UiHost<Looper>) -> Result<Self, Error> {
        REMOTE.set(Some(host.remote().clone()));
        Ok(Self)
    }

    fn widget(&self) -> Result<Widget, Error> {
        Ok(Widget::NONE)
    }

    fn changed(&mut self, _: &Remote<Looper>) {
        CHANGES.set(CHANGES.get() + 1);
    }
}
