//! KXStudio's [programs](https://github.com/KXStudio/LV2-Extensions), behind the key `programs`: the
//! host lists the factory presets by number, and selects one without loading its Turtle.
//!
//! Hosts call `select_program` on any thread, and Qtractor does so while `run` is running. So that call
//! touches only atomics and the host's control buffers. The properties follow in the next cycle.

mod controls;

use std::ffi::{CString, c_char};
use std::ptr;
use std::rc::Rc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::{Acquire, Relaxed, Release};

use lv2_core::__private::Extension;
use lv2_core::extend::{Declaration, Setup, with_host};
use lv2_core::sys::LV2_Handle;
use lv2_core::{Error, Host, Preset};
use lv2_state::__private::restore_count;

use self::controls::Controls;
use crate::change_request;
use crate::presets::Presets;
use crate::table::Table;

/// A bank has as many programs as a MIDI program change can reach.
const BANK_SIZE: u32 = 128;

/// What the key `programs` adds to a plugin.
pub const __PROGRAMS: &Extension = &Extension {
    declarations: &[
        Declaration::interface(
            "http://kxstudio.sf.net/ns/lv2ext/programs#Interface",
            &Interface {
                get_program,
                select_program,
            },
        ),
        change_request::DECLARATION,
    ],
    start,
    connect: |host, index, buffer| {
        if let Some(programs) = host.shared::<Programs>() {
            programs.controls.connect(index, buffer);
        }
    },
};

#[repr(C)]
struct Interface {
    get_program: unsafe extern "C" fn(LV2_Handle, u32) -> *const Descriptor,
    select_program: unsafe extern "C" fn(LV2_Handle, u32, u32),
}

/// `LV2_Program_Descriptor`, followed by the owner of its name.
#[repr(C)]
struct Descriptor {
    bank: u32,
    program: u32,
    name: *const c_char,
    owner: CString,
}

// SAFETY: `name` points into `owner`, and neither ever changes.
unsafe impl Send for Descriptor {}
// SAFETY: as for `Send`.
unsafe impl Sync for Descriptor {}

impl Descriptor {
    fn new((preset, index): (&Preset, u32)) -> Self {
        let mut descriptor = Self {
            bank: index / BANK_SIZE,
            program: index % BANK_SIZE,
            name: ptr::null(),
            owner: CString::new(preset.__label().replace('\0', " ")).unwrap_or_default(),
        };
        descriptor.name = descriptor.owner.as_ptr();
        descriptor
    }
}

/// What the interface and the audio thread share.
struct Programs {
    descriptors: Vec<Descriptor>,
    controls: Controls,
    /// The whole preset and the partial one after it that the next cycle has to finish, or 0. The lower
    /// half is the preset's index plus 1, and the upper half the number of restores that came before.
    selected: [AtomicU64; 2],
}

fn start(setup: &mut Setup) -> Result<(), Error> {
    let (table, presets) = (Table::of(setup)?, Presets::new(setup.host())?);
    let programs = setup.shared(|_| {
        Ok(Programs {
            descriptors: presets.all.iter().zip(0..).map(Descriptor::new).collect(),
            controls: Controls::new(table.descriptions.clone()),
            selected: Default::default(),
        })
    })?;
    setup.__add_setter(Rc::new(move |plugin, cycle| {
        for selected in programs.selected.iter().filter(|it| it.load(Relaxed) != 0) {
            let selected = selected.swap(0, Acquire);
            // Carla selects a program and then restores the project, whose values must stay.
            if selected != 0 && (selected >> 32) as u32 == restore_count(cycle.host()) {
                presets.apply_properties(plugin, selected as u32 as usize - 1);
            }
            programs.controls.announce(plugin, &table, cycle);
        }
        usize::MAX
    }));
    Ok(())
}

unsafe extern "C" fn get_program(handle: LV2_Handle, index: u32) -> *const Descriptor {
    let get = |host: &Host| {
        Some(ptr::from_ref(
            host.shared::<Programs>()?.descriptors.get(index as usize)?,
        ))
    };
    // SAFETY: the host passes the handle of a live instance.
    let descriptor = unsafe { with_host(handle, "`get_program`", get) };
    descriptor.flatten().unwrap_or(ptr::null())
}

unsafe extern "C" fn select_program(handle: LV2_Handle, bank: u32, program: u32) {
    let select = |host: &Host| {
        let programs = host.shared::<Programs>().filter(|_| program < BANK_SIZE)?;
        let index = bank.checked_mul(BANK_SIZE)? + program;
        let preset = host.layout().__factory_presets().get(index as usize)?;
        // SAFETY: this is the host's call of `select_program`.
        unsafe { programs.controls.write(host, preset) };
        let selected = u64::from(restore_count(host)) << 32 | (u64::from(index) + 1);
        programs.selected[1].store(0, Relaxed);
        programs.selected[usize::from(preset.__is_partial())].store(selected, Release);
        Some(())
    };
    // SAFETY: the host passes the handle of a live instance.
    unsafe { with_host(handle, "`select_program`", select) };
}
