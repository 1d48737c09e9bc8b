//! Hosts the plugin's editor, on the player's main thread.

mod callbacks;
mod library;

use std::collections::HashMap;
use std::ffi::{CStr, CString, c_void};
use std::ptr;

use anyhow::{Context, Result, ensure};
use lv2_atom::{Atom, AtomBuf};
use lv2_core::sys::{self, LV2_Feature, LV2_Handle, LV2UI_Descriptor, LV2UI_Handle};
use lv2_host::{URIDS, bundle_path, data};

use self::callbacks::Controller;
pub use self::callbacks::Write;
pub use self::library::{EditorLibrary, LoadedEditor};
use super::frame::Frame;
use super::player::Job;
use crate::host::Loaded;

/// An open editor.
pub struct Editor {
    descriptor: &'static LV2UI_Descriptor,
    /// The editor's handle, which is null once it has been cleaned up.
    handle: LV2UI_Handle,
    controller: Box<Controller>,
    frame: Option<Frame>,
    /// The bits of the value that the editor knows each control to have, by index.
    shown: HashMap<usize, u32>,
}

impl LoadedEditor {
    /// Opens the editor in the job's frame, or else in a window of its own.
    ///
    /// # Safety
    /// `plugin` is the handle of an instance of `loaded`, which outlives the result.
    pub unsafe fn open(self, loaded: &Loaded, plugin: LV2_Handle, job: &Job) -> Result<Editor> {
        let frame = job.frame.map(Frame::attach).transpose()?;
        let controller = Controller::new(job.rate, self.extension_data);
        let parent = job.frame.map(|it| ptr::without_provenance_mut(it as usize));
        let features = [
            (&sys::LV2_URID__map[..], Some(data(URIDS.as_map().as_raw()))),
            (sys::LV2_URID__unmap, Some(data(URIDS.as_unmap().as_raw()))),
            (sys::LV2_OPTIONS__options, Some(data(&controller.options))),
            (sys::LV2_UI__idleInterface, Some(ptr::null_mut())),
            (sys::LV2_UI__parent, parent),
            (sys::LV2_UI__resize, Some(data(&controller.resize))),
            (
                sys::LV2_INSTANCE_ACCESS_URI,
                self.extension_data.and(Some(plugin)),
            ),
            (
                sys::LV2_DATA_ACCESS_URI,
                self.extension_data.and(Some(data(&controller.data_access))),
            ),
        ];
        let features = features.into_iter().filter_map(|(uri, data)| {
            Some(LV2_Feature {
                URI: uri.as_ptr().cast(),
                data: data?,
            })
        });
        let features = Vec::from_iter(features);
        let list = Vec::from_iter(features.iter().map(ptr::from_ref).chain([ptr::null()]));
        let (uri, bundle) = (
            CString::new(loaded.plugin.uri)?,
            bundle_path(loaded.bundle.folder())?,
        );
        let instantiate = self
            .descriptor
            .instantiate
            .context("the editor has no `instantiate`")?;
        // SAFETY: the list ends with a null, and each feature's data outlives the editor.
        let handle = unsafe {
            let (write, widget) = (Some(callbacks::write as _), &mut ptr::null_mut());
            let controller = data(&*controller);
            instantiate(
                self.descriptor,
                uri.as_ptr(),
                bundle.as_ptr(),
                write,
                controller,
                widget,
                list.as_ptr(),
            )
        };
        ensure!(!handle.is_null(), "the editor did not open");
        let mut editor = Editor {
            descriptor: self.descriptor,
            handle,
            controller,
            frame,
            shown: HashMap::new(),
        };
        editor.follow_sizes();
        match &editor.frame {
            Some(frame) => frame.show(loaded.plugin.name)?,
            None => {
                // SAFETY: this URI's data has this type, and `show` takes the editor's handle.
                let status = unsafe {
                    let show =
                        editor.interface::<sys::LV2UI_Show_Interface>(sys::LV2_UI__showInterface);
                    show.and_then(|it| Some(it.show?(handle)))
                };
                ensure!(
                    status == Some(0),
                    "the editor cannot open a window of its own"
                );
            }
        }
        Ok(editor)
    }
}

impl Editor {
    /// # Safety
    /// `T` is the struct that the URI defines.
    unsafe fn interface<T>(&self, uri: &[u8]) -> Option<&'static T> {
        let uri = CStr::from_bytes_with_nul(uri).ok()?;
        // SAFETY: extension data is null or lasts as long as the library, which is never unloaded.
        unsafe {
            self.descriptor.extension_data?(uri.as_ptr())
                .cast::<T>()
                .as_ref()
        }
    }

    fn port_event(&self, port: usize, protocol: u32, buffer: *const c_void, size: usize) {
        if let Some(port_event) = self.descriptor.port_event {
            // SAFETY: the editor is open, and both callers pass a buffer of that size and protocol.
            unsafe { port_event(self.handle, port as u32, size as u32, protocol, buffer) };
        }
    }

    /// Tells the editor a control's value, unless it knows it.
    pub fn show_control(&mut self, port: usize, value: f32) {
        if value.is_finite() && self.shown.insert(port, value.to_bits()) != Some(value.to_bits()) {
            self.port_event(port, 0, data(&value), size_of::<f32>());
        }
    }

    pub fn show_event(&mut self, port: usize, atom: Atom) {
        let atom = AtomBuf::from(atom);
        let bytes = atom.as_bytes();
        self.port_event(
            port,
            self.controller.event_transfer,
            data(bytes),
            bytes.len(),
        );
    }

    /// Lets the editor work, and returns false if it has been closed.
    pub fn idle(&mut self) -> bool {
        self.follow_sizes();
        // SAFETY: this URI's data has this type, and `idle` takes the editor's handle.
        let status = unsafe {
            let idle = self.interface::<sys::LV2UI_Idle_Interface>(sys::LV2_UI__idleInterface);
            idle.and_then(|it| Some(it.idle?(self.handle)))
        };
        // An editor in a frame ends only by failing. It has said why, and the plugin plays on.
        self.frame.is_some() || status.is_none_or(|it| it == 0)
    }

    /// Gives the frame the size that the editor asks for, and the editor the size that the user has
    /// given the frame.
    fn follow_sizes(&mut self) {
        // SAFETY: this URI's data has this type.
        let resize = unsafe { self.interface::<sys::LV2UI_Resize>(sys::LV2_UI__resize) };
        let (Some(frame), resize) = (&mut self.frame, resize.and_then(|it| it.ui_resize)) else {
            return;
        };
        if let Some(size) = self.controller.wanted_size.take() {
            // A frame that is gone means that the command is ending.
            drop(frame.resize(size, resize.is_some()));
        } else if let (Some((width, height)), Some(resize)) = (frame.new_size(), resize) {
            // SAFETY: as an interface of the editor, this function takes the editor's handle.
            unsafe { resize(self.handle, width.into(), height.into()) };
        }
    }

    /// Takes what the editor has written to the plugin's ports.
    pub fn take_writes(&mut self) -> Vec<Write> {
        let writes = self.controller.writes.take();
        for write in &writes {
            if let Write::Control(port, value) = write {
                self.shown.insert(*port, value.to_bits());
            }
        }
        writes
    }

    /// Closes the editor, and returns the last that it wrote.
    pub fn close(mut self) -> Vec<Write> {
        self.clean_up();
        self.take_writes()
    }

    fn clean_up(&mut self) {
        let handle = std::mem::take(&mut self.handle);
        if let Some(cleanup) = self.descriptor.cleanup.filter(|_| !handle.is_null()) {
            // SAFETY: the handle is live, and is not used again.
            unsafe { cleanup(handle) };
        }
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        self.clean_up();
    }
}
