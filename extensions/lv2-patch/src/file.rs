//! A path property together with what the file holds.

mod load;
mod loading;

use std::marker::PhantomData;
use std::path::{Path, PathBuf};

pub use load::Load;
use load::{Content, FileKey, Loader};
use loading::Loading;
use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Direction, Field, Marker, Setup};
use lv2_state::Slot;
use lv2_worker::JobQueue;

use crate::PropertyKeys;
use crate::dispatch::{PORTS, STATE_CHANGED};
use crate::kind::Kind;
use crate::property::{Binding, Current, Key};

/// A `#[property]` field: a file that the user chooses in the host, loaded as a `T`. Its keys are
/// [`PropertyKeys`], and `default` names an asset.
///
/// A new file is loaded on the worker while the old one plays, and the old one is freed there. A host
/// without a worker can restore a file, but not choose one while the plugin runs.
pub struct File<T> {
    path: Current<PathBuf>,
    content: Content<T>,
    changed: bool,
}

lv2_core::__opaque_debug!(File<T> where T);

impl<T> File<T> {
    /// What the file holds, or `None` if there is no file or it could not be loaded.
    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.content.as_ref()?.as_deref().ok()
    }

    /// As [`get`](Self::get), for content that keeps working data. Changes to it are not saved.
    #[inline]
    pub fn get_mut(&mut self) -> Option<&mut T> {
        self.content.as_mut()?.as_deref_mut().ok()
    }

    /// Why the file could not be loaded, if it could not. That has been logged too.
    #[inline]
    pub fn error(&self) -> Option<&str> {
        Some(self.content.as_ref()?.as_ref().err()?.as_str())
    }

    /// Whether the content has been replaced since the last `run`. It is true in the first after
    /// `activate`.
    #[inline]
    pub fn changed(&self) -> bool {
        self.changed
    }

    /// The path that was chosen last, which may still be loading or have failed. It is empty for no
    /// file.
    #[inline]
    pub fn path(&self) -> &Path {
        self.path.get()
    }

    /// Chooses another file, and tells the host. It returns false for a path of over 4096 bytes.
    pub fn set(&mut self, path: &Path) -> bool {
        self.path.set(path)
    }
}

pub struct Link<T: Load> {
    binding: Binding<PathBuf>,
    slot: Slot<FileKey<T>>,
    loading: Loading<T>,
}

// SAFETY: it touches only the two shared ports, which it declares, through the binding in its link.
unsafe impl<T: Load> Field for File<T> {
    type Keys = PropertyKeys<PathBuf>;
    type Link = Link<T>;
    type Io<'a> = ();

    const KEYS: Self::Keys = PropertyKeys::new(Direction::Input);
    const DESCRIPTION: &'static Description =
        &Description::resource(PathBuf::STATEMENTS).declares(&[
            PORTS,
            STATE_CHANGED,
            Slot::<FileKey<T>>::DECLARATION,
            JobQueue::<Loader<T>>::OPTIONAL,
        ]);
    const MARKER: Marker = Marker::Property;

    fn new(keys: &'static Self::Keys, setup: &mut Setup) -> Result<(Self, Link<T>), Error> {
        let stored = FileKey(Key::new(keys, setup)?, PhantomData);
        let (slot, ([first, buffer], content)) = Slot::new(setup, stored)?;
        // SAFETY: the queue stays in the link, and `activate` does not use it.
        let (worker, queue) = unsafe { JobQueue::new(setup, Loader(PhantomData), 4) }?;
        // SAFETY: the binding stays in the link, and gets every hook.
        let (path, binding) = unsafe { Binding::new(setup, keys, first, queue.is_served()) }?;
        let loading = Loading::new(worker, queue, buffer);
        Ok((
            Self {
                path,
                content,
                changed: true,
            },
            Link {
                binding,
                slot,
                loading,
            },
        ))
    }

    fn activate(
        &mut self,
        Link {
            binding,
            slot,
            loading,
        }: &mut Link<T>,
    ) {
        slot.activate(|restored| loading.take_restored(self, binding, restored));
        binding.activate(&mut self.path);
        self.changed = true;
    }

    #[inline]
    fn begin(
        &mut self,
        Link {
            binding,
            slot,
            loading,
        }: &mut Link<T>,
        cycle: Cycle,
    ) {
        slot.begin(|restored| loading.take_restored(self, binding, restored));
        loading.is_wanted |= binding.begin(&mut self.path, cycle);
    }

    #[inline]
    fn enter(&mut self, link: &mut Link<T>, cycle: Cycle) -> usize {
        // The same path is loaded again, since the file may have changed.
        let (next, is_set) = link.binding.enter(&mut self.path, cycle);
        link.loading.is_wanted |= is_set;
        link.loading.advance(self);
        next
    }

    #[inline]
    fn lend<'a>(_: &'a mut Link<T>, _: Cycle<'a>) {}

    #[inline]
    fn leave(&mut self, link: &mut Link<T>, _: Cycle) {
        self.changed = false;
        link.loading.is_wanted |= link.binding.leave(&mut self.path);
    }

    #[inline]
    fn end(
        &mut self,
        Link {
            binding,
            slot,
            loading,
        }: &mut Link<T>,
        cycle: Cycle,
    ) {
        loading.is_wanted |= binding.end(&mut self.path, cycle);
        slot.end(binding.take_unsaved(), |snapshot| {
            self.path.copy_to(snapshot)
        });
        loading.queue.end(&mut loading.worker, cycle);
    }

    fn record_edits(&mut self, link: &mut Link<T>) {
        link.loading.is_wanted |= link.binding.take_edit(&mut self.path);
        let is_unsaved = link.binding.take_unsaved();
        link.slot
            .record_edits(is_unsaved, |snapshot| self.path.copy_to(snapshot));
    }

    fn silence(link: &mut Link<T>, cycle: Cycle) {
        link.binding.silence(cycle);
    }
}
