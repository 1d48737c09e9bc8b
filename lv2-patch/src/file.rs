//! A path property together with what the file holds.

mod load;

use std::marker::PhantomData;
use std::mem::{replace, swap};
use std::path::{Path, PathBuf};

pub use load::Load;
use load::{Content, FileKey, Loader};
use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Direction, Field, Marker, Setup};
use lv2_state::Slot;
use lv2_worker::{Channel, Full, Worker};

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

impl<T> File<T> {
    /// What the file holds, or `None` if there is no file or it could not be loaded.
    #[inline]
    pub fn get(&self) -> Option<&T> {
        self.content.as_deref()
    }

    /// As [`get`](Self::get), for content that keeps working data. Changes to it are not saved.
    #[inline]
    pub fn get_mut(&mut self) -> Option<&mut T> {
        self.content.as_deref_mut()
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

/// One load at a time, so a burst of choices costs two loads at most.
struct Loading<T: Load> {
    worker: Worker<Loader<T>>,
    channel: Channel<Loader<T>>,
    /// The buffer for a job's path, unless the worker has it.
    buffer: Option<PathBuf>,
    /// Whether the path still needs a job.
    is_wanted: bool,
    /// Whether a restore has overtaken the job that the worker has.
    is_overtaken: bool,
}

impl<T: Load> Loading<T> {
    #[inline]
    fn advance(&mut self, file: &mut File<T>) {
        self.collect(file);
        if self.is_wanted
            && let Some(mut path) = self.buffer.take()
        {
            PathBuf::assign(&mut path, file.path());
            self.buffer = self.channel.schedule(path).err().map(|Full(path)| path);
            (self.is_wanted, self.is_overtaken) = (self.buffer.is_some(), false);
            // An offline host has done the job already.
            self.collect(file);
        }
    }

    #[inline]
    fn collect(&mut self, file: &mut File<T>) {
        if self.buffer.is_none()
            && let Some((path, mut content)) = self.worker.reply()
        {
            self.buffer = Some(path);
            if !self.is_overtaken {
                content = replace(&mut file.content, content);
                file.changed = true;
            }
            // There is always room after a reply.
            let _ = self.worker.retire(content);
        }
    }

    /// Takes a restored content, and leaves the old one in its place if the worker cannot drop that.
    fn take_restored(&mut self, file: &mut File<T>, content: &mut Content<T>) {
        swap(&mut file.content, content);
        if self.channel.is_served()
            && let Err(Full(old)) = self.worker.retire(content.take())
        {
            *content = old;
        }
        (self.is_wanted, self.is_overtaken, file.changed) = (false, true, true);
    }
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
            Channel::<Loader<T>>::OPTIONAL,
        ]);
    const MARKER: Marker = Marker::Property;

    fn new(keys: &'static Self::Keys, setup: &mut Setup) -> Result<(Self, Link<T>), Error> {
        let stored = FileKey(Key::new(keys, setup)?, PhantomData);
        let (slot, ([first, buffer], content)) = Slot::new(setup, stored)?;
        // SAFETY: the channel stays in the link, and `activate` does not use it.
        let (worker, channel) = unsafe { Channel::new(setup, Loader(PhantomData), 4) }?;
        // SAFETY: the binding stays in the link, and gets every hook.
        let (path, binding) = unsafe { Binding::new(setup, keys, first, channel.is_served()) }?;
        let loading = Loading {
            worker,
            channel,
            buffer: Some(buffer),
            is_wanted: false,
            is_overtaken: false,
        };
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
        slot.activate(|(paths, content)| {
            binding.take_restored(&mut self.path, paths);
            loading.take_restored(self, content);
        });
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
        slot.begin(|(paths, content)| {
            binding.take_restored(&mut self.path, paths);
            loading.take_restored(self, content);
        });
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
        slot.end(binding.end(cycle), |snapshot| {
            PathBuf::assign(snapshot, self.path());
        });
        loading.channel.end(&mut loading.worker, cycle);
    }

    fn silence(link: &mut Link<T>, cycle: Cycle) {
        link.binding.silence(cycle);
    }
}
