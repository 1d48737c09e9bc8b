use crate::PlayedNote;

/// The sound of one note: your oscillators, envelopes and filters. [`Voices`](crate::Voices) calls
/// these methods on the audio thread. The [crate's example](crate) shows one in a plugin.
///
/// The trait has no method that renders, so yours can take any settings and any number of outputs.
pub trait Voice {
    /// Begins a note.
    ///
    /// The voice may still be sounding, because its key was struck again or because no other voice
    /// was free. To avoid a click, move on from the present level and phase.
    fn start(&mut self, note: &PlayedNote) {
        let _ = note;
    }

    /// Begins the release, since neither the key nor a pedal holds the note any longer.
    ///
    /// A voice that reads [`PlayedNote::is_held`] as it renders needs neither this nor `start`.
    fn release(&mut self, note: &PlayedNote) {
        let _ = note;
    }

    /// Falls silent at once, with no release. The next call is `start`.
    fn stop(&mut self);

    /// Whether the release has ended, which frees the voice. It is not asked while a note is held.
    fn is_silent(&self) -> bool;
}
