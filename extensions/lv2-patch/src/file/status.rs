//! Tells editors whether each file is loading, has loaded or has failed.
//!
//! The message is an `atom:Tuple` of the URID of [`STATUS`], the URID of the file's property, an Int
//! for the status, and the text of the error. It is no object, because hosts read the objects on the
//! notify port, and pass other atoms to the editor unread. None is sent until a `patch:Get` has named
//! that URID as its `patch:accept`, so other readers of the port never see one.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use lv2_atom::{Atom, Tuple, WriteError, Writer, Written};
use lv2_core::Error;
use lv2_core::extend::Setup;
use lv2_urid::{Map, MapError, Urid, Urids};

use crate::mirror::Mirrors;

const STATUS: &str = "urn:lv2-sdk:patch#FileStatus";

/// The most bytes of an error that are sent.
const LONGEST_ERROR: usize = 512;

/// The status of a `File` field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum __FileStatus<'a> {
    /// No file is chosen.
    Empty,
    /// New content is on its way.
    Loading,
    /// The chosen file is in use.
    Loaded,
    /// The last load failed for this reason.
    Failed(&'a str),
}

impl<'a> __FileStatus<'a> {
    #[inline]
    fn to_parts(self) -> (i32, &'a str) {
        match self {
            Self::Empty => (0, ""),
            Self::Loading => (1, ""),
            Self::Loaded => (2, ""),
            Self::Failed(error) => {
                // An atom's text ends at a NUL.
                let error = &error[..error.floor_char_boundary(LONGEST_ERROR)];
                (3, error.split('\0').next().unwrap_or_default())
            }
        }
    }
}

/// For editors: picks the status of files out of the atoms on the notify port. Make it with
/// [`Urids::map`].
#[derive(Clone, Copy, Debug)]
pub struct __FileStatusReader(Urid);

impl Urids for __FileStatusReader {
    fn map(map: Map<'_>) -> Result<Self, MapError> {
        map.map(STATUS).map(Self)
    }
}

impl __FileStatusReader {
    /// The `patch:accept` with which a `patch:Get` asks for statuses, then and from then on.
    pub fn accept(&self) -> Urid {
        self.0
    }

    /// The URID of a file's property and its status, or `None` for any other atom.
    pub fn read<'a>(&self, atom: Atom<'a>) -> Option<(Urid, __FileStatus<'a>)> {
        let mut parts = atom.read::<Tuple>().ok()?.iter();
        if parts.next()?.read() != Ok(self.0) {
            return None;
        }
        let property = parts.next()?.read().ok()?;
        let status = match parts.next()?.read::<i32>().ok()? {
            0 => __FileStatus::Empty,
            1 => __FileStatus::Loading,
            2 => __FileStatus::Loaded,
            3 => __FileStatus::Failed(parts.next()?.read().ok()?),
            _ => return None,
        };
        Some((property, status))
    }
}

/// A copy of one file's status, which the dispatcher sends.
pub(crate) struct StatusMirror {
    pub(crate) class: Urid,
    pub(crate) key: Urid,
    code: Cell<i32>,
    error: RefCell<String>,
    pub(crate) is_wanted: Cell<bool>,
    pub(crate) is_unsent: Cell<bool>,
}

impl StatusMirror {
    /// Stores a status without allocating, and returns whether it is new.
    #[inline]
    fn set(&self, status: __FileStatus) -> bool {
        let ((code, text), mut error) = (status.to_parts(), self.error.borrow_mut());
        let is_new = self.code.replace(code) != code || *error != text;
        if is_new {
            error.clear();
            error.push_str(text);
        }
        is_new
    }

    pub(crate) fn write(&self, writer: Writer) -> Result<Written, WriteError> {
        writer.tuple(|tuple| {
            tuple.push(self.class)?;
            tuple.push(self.key)?;
            tuple.push(self.code.get())?;
            tuple.push(self.error.borrow().as_str())
        })
    }
}

/// The field's side of a [`StatusMirror`].
pub(super) struct Reporter {
    mirror: Rc<StatusMirror>,
    mirrors: Rc<Mirrors>,
}

impl Reporter {
    pub(super) fn new(setup: &mut Setup, first: __FileStatus) -> Result<Self, Error> {
        let map = Map::of(setup.host())?;
        let mirror = Rc::new(StatusMirror {
            class: map.map(STATUS)?,
            key: map.map(&setup.entry().uri().unwrap_or_default())?,
            code: Cell::new(0),
            error: RefCell::new(String::with_capacity(LONGEST_ERROR)),
            is_wanted: Cell::new(false),
            is_unsent: Cell::new(false),
        });
        mirror.set(first);
        let mirrors = setup.local(|_| Ok(Mirrors::default()))?;
        mirrors.statuses.borrow_mut().push(mirror.clone());
        Ok(Self { mirror, mirrors })
    }

    /// Queues a message if the status has changed.
    #[inline]
    pub(super) fn report(&self, status: __FileStatus) {
        if self.mirror.set(status) && self.mirror.is_wanted.get() {
            self.mirrors.announce_status(&self.mirror);
        }
    }
}
