//! How a `File` takes part in each cycle.

use std::marker::PhantomData;
use std::mem::take;
use std::path::PathBuf;
use std::sync::{Arc, Mutex};

use lv2_core::__private::{Access, Contained};
use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Field, Marker, Setup};
use lv2_state::Slot;
use lv2_worker::JobQueue;

use super::loader::{FileKey, Job, Loader, Shared};
use super::loading::Loading;
use super::status::{__FileStatus as Status, Reporter};
use super::{File, FileChange, Load};
use crate::PropertyKeys;
use crate::dispatch::{PORTS, STATE_CHANGED};
use crate::kind::Kind;
use crate::property::{Binding, Key};

pub struct Link<T: Load> {
    binding: Binding<PathBuf>,
    slot: Slot<FileKey<T>>,
    loading: Loading<T>,
    status: Reporter,
}

impl<T: Load> Link<T> {
    /// Notes the loads that the plugin's own code has asked for.
    #[inline]
    fn take_requests(&mut self, file: &mut File<T>, is_path_edited: bool) {
        self.loading.want(is_path_edited, FileChange::Set);
        self.loading
            .want(take(&mut file.needs_reload), FileChange::Reloaded);
        file.is_loading = self.loading.is_loading();
    }
}

impl<T> File<T> {
    #[inline]
    fn status(&self) -> Status<'_> {
        match (self.is_loading, self.error(), self.get()) {
            (true, ..) => Status::Loading,
            (_, Some(error), _) => Status::Failed(error),
            (.., Some(_)) => Status::Loaded,
            _ => Status::Empty,
        }
    }
}

// SAFETY: it touches only the two shared ports, which it declares, through the binding in its link.
unsafe impl<T: Load> Field for File<T> {
    type Keys = PropertyKeys<PathBuf>;
    type Link = Link<T>;
    type Io<'a> = ();

    const KEYS: Self::Keys = PropertyKeys::of_file();
    const DESCRIPTION: &'static Description =
        &Description::resource(PathBuf::STATEMENTS).declares(&[
            PORTS,
            STATE_CHANGED,
            Slot::<FileKey<T>>::DECLARATION,
            JobQueue::<Loader<T>>::OPTIONAL,
        ]);
    const MARKER: Marker = Marker::Property;

    fn new(keys: &'static Self::Keys, setup: &mut Setup) -> Result<(Self, Link<T>), Error> {
        let options = keys.file.unwrap_or_default();
        let shared = Arc::new(Shared {
            is_superseded: false.into(),
            settings: Mutex::new(T::__default_settings()),
        });
        let stored = FileKey {
            path: Key::new(keys, setup)?,
            shared: shared.clone(),
            content: PhantomData,
        };
        let (slot, first) = Slot::new(setup, stored)?;
        let loader = Loader {
            shared: shared.clone(),
            names_file: options.keeps_last_good,
            content: PhantomData,
        };
        // SAFETY: the queue stays in the link, and `activate` does not use it.
        let (worker, queue) =
            unsafe { JobQueue::__of_boxed(setup, Box::new(loader), 4, options.has_own_thread) }?;
        let ([path, buffer], has_worker) = (first.paths, queue.is_served());
        // SAFETY: the binding stays in the link, and gets every hook.
        let (path, binding) = unsafe { Binding::new(setup, keys, path, has_worker) }?;
        let job = Job {
            path: buffer,
            settings: first.settings.clone(),
        };
        let file = Self {
            path,
            content: first.content,
            previous: Contained::new(None),
            is_released: true,
            change: Some(FileChange::Restarted),
            settings: first.settings,
            needs_reload: false,
            is_loading: false,
            has_worker,
        };
        let link = Link {
            binding,
            slot,
            loading: Loading::new((worker, queue), shared, options, job),
            status: Reporter::new(setup, file.status())?,
        };
        Ok((file, link))
    }

    fn activate(&mut self, link: &mut Link<T>) {
        (self.is_released, link.loading.has_run) = (true, false);
        link.slot.activate(|restored| {
            link.binding
                .take_restored(&mut self.path, &mut restored.paths);
            link.loading.take_restored(self, restored);
        });
        link.loading.install_restored(self);
        link.binding.activate(&mut self.path);
        self.change = Some(FileChange::Restarted.after(self.change));
        self.is_loading = link.loading.is_loading();
    }

    #[inline]
    fn begin(&mut self, link: &mut Link<T>, cycle: Cycle) {
        link.slot.begin(|restored| {
            link.binding
                .take_restored(&mut self.path, &mut restored.paths);
            link.loading.take_restored(self, restored);
        });
        let is_edited = link.binding.begin(&mut self.path, cycle);
        link.take_requests(self, is_edited);
    }

    #[inline]
    fn enter(&mut self, link: &mut Link<T>, cycle: Cycle) -> usize {
        // A choice of the same path is loaded again, since the file may have changed.
        let (next, is_set) = link.binding.enter(&mut self.path, cycle);
        // A program may have set the path since `begin`.
        let is_edited = link.binding.take_edit(&mut self.path);
        link.loading.want(is_edited, FileChange::Set);
        link.loading.want(is_set, FileChange::Chosen);
        link.loading.advance(self);
        // An edit here is the return to the last good file, which needs no load.
        link.binding.take_edit(&mut self.path);
        self.is_loading = link.loading.is_loading();
        next
    }

    #[inline]
    fn lend<'a>(_: &'a mut Link<T>, _: Cycle<'a>) {}

    #[inline]
    fn leave(&mut self, link: &mut Link<T>, _: Cycle) {
        (self.change, link.loading.has_run) = (None, true);
        let is_edited = link.binding.leave(&mut self.path);
        link.take_requests(self, is_edited);
        link.status.report(self.status());
    }

    #[inline]
    fn end(&mut self, link: &mut Link<T>, cycle: Cycle) {
        let is_edited = link.binding.end(&mut self.path, cycle);
        link.take_requests(self, is_edited);
        link.slot.end(link.binding.take_unsaved(), |snapshot| {
            self.path.copy_to(snapshot)
        });
        link.loading.end(self, cycle);
    }

    fn record_edits(&mut self, link: &mut Link<T>) {
        let is_edited = link.binding.take_edit(&mut self.path);
        link.take_requests(self, is_edited);
        let is_unsaved = link.binding.take_unsaved();
        link.slot
            .record_edits(is_unsaved, |snapshot| self.path.copy_to(snapshot));
    }

    fn __access(&mut self, _: usize, access: &mut Access) {
        self.path.access(access);
    }

    fn silence(link: &mut Link<T>, cycle: Cycle) {
        link.binding.silence(cycle);
    }
}
