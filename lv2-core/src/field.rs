//! The one trait that every port type and every extension implements.

use std::marker::PhantomData;

use crate::access::Access;
use crate::extend::{Cycle, Description, Setup};
use crate::{Error, refuse};

/// The type of a marked field. It describes itself, builds itself from the host's features, and
/// takes part in each cycle.
///
/// Only extensions implement it. To add behaviour to a field that exists, implement the safe trait
/// [`Wrapper`](crate::extend::Wrapper) instead. The manual's page "Extending" has examples of both.
///
/// A field has two halves. `Self` is in the author's struct, where it can be moved, swapped with
/// another of its type, or taken out of an `Option`, so it must hold no host pointer. The other half,
/// the [`Link`](Self::Link), is kept by the SDK where the author cannot reach it.
///
/// One call of `run` by the host is a *cycle*. The SDK may split a cycle into *pieces*, and calls the
/// author's `run` once for each. The methods of this trait, its *hooks*, are called in this order:
///
/// ```text
/// begin, (enter, lend, the author's run, leave) once or more, end
/// ```
///
/// These are on the audio thread, so they never allocate, free, lock or make a system call. Fields
/// are called in the order that they are declared.
///
/// # Safety
/// - Through a [`Cycle`], touch only the ports of [`DESCRIPTION`](Self::DESCRIPTION) and the shared
///   ports that it declares, each as its [`Buffer`](crate::extend::Buffer) allows.
/// - Call the hooks of a field inside yours only with a `Cycle` or `Setup` that is that field's, and
///   never let the author have either.
/// - The instance moves between threads as a whole, so a `Link` shares what is not `Send` only with
///   other links of its instance.
/// - Stay sound if the cycle stops after any hook, as it does when the author's code panics.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a marked field",
    label = "not a port, a group of ports or a host feature",
    note = "for a parameter use `Control<f32>`, and for a group add `#[derive(Ports)]` to it",
    note = "for the plugin's own state, remove the attribute"
)]
pub unsafe trait Field: Sized + 'static {
    /// The type whose `const` methods are the keys that the field's attribute takes. See [`keys!`](crate::extend::keys!).
    type Keys: Copy + Sync + 'static;
    /// The field's private data, such as host pointers, which the author cannot reach. Refer to the
    /// link of another field only as `<F as Field>::Link`, since its type may change.
    type Link: 'static;
    /// What `io.field` is during `run`.
    type Io<'a>;

    /// The keys before the author has set any.
    const KEYS: Self::Keys;
    /// The field's part of the plugin's description.
    const DESCRIPTION: &'static Description;
    /// The attribute that marks a field of this type.
    const MARKER: Marker = Marker::Port;

    /// Builds the field and its link when the host instantiates the plugin, off the audio thread.
    fn new(keys: &'static Self::Keys, setup: &mut Setup) -> Result<(Self, Self::Link), Error>;

    /// Resets the field when the host starts or restarts the plugin, off the audio thread. The ports
    /// may not be connected yet.
    #[inline]
    fn activate(&mut self, _link: &mut Self::Link) {}

    /// Called once at the start of each cycle, before any piece.
    #[inline]
    fn begin(&mut self, _link: &mut Self::Link, _cycle: Cycle) {}

    /// Called before each piece, which starts at [`Cycle::start`]. It returns the frame of the cycle at
    /// which the next piece must start, or `usize::MAX` if the field needs no split.
    #[inline]
    fn enter(&mut self, _link: &mut Self::Link, _cycle: Cycle) -> usize {
        usize::MAX
    }

    /// Makes the value that the author's `run` gets as `io.field`, which may borrow the piece's buffers.
    fn lend<'a>(link: &'a mut Self::Link, cycle: Cycle<'a>) -> Self::Io<'a>;

    /// Called after each piece, when the author's `run` has returned.
    #[inline]
    fn leave(&mut self, _link: &mut Self::Link, _cycle: Cycle) {}

    /// Called once at the end of each cycle, after the last piece.
    #[inline]
    fn end(&mut self, _link: &mut Self::Link, _cycle: Cycle) {}

    /// Called after code of the author's that runs outside a cycle, such as `activate` and `deactivate`.
    /// A field that is saved records here what that code changed. This may be the audio thread.
    #[inline]
    fn record_edits(&mut self, _link: &mut Self::Link) {}

    /// Called in place of all the other hooks of a cycle once the plugin has panicked. It must leave the
    /// field's outputs valid and empty. The SDK zeroes signal outputs itself.
    #[inline]
    fn silence(_link: &mut Self::Link, _cycle: Cycle) {}

    /// Hands `access` to the control or property at `node`, which is counted from this field's own.
    #[doc(hidden)]
    #[inline]
    fn __access(&mut self, _node: usize, _access: &mut Access) {}
}

/// The attribute that an author must put on a field of some type, as [`Field::MARKER`] says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Marker {
    /// `#[port]`: a port, or a group.
    Port,
    /// `#[property]`: a parameter that is set by messages.
    Property,
    /// `#[state]`: data that is saved with the project.
    State,
    /// `#[worker]`: work off the audio thread.
    Worker,
    /// `#[host]`: something that the host offers. These fields are built first.
    Host,
}

impl Marker {
    const fn attribute(self) -> &'static str {
        match self {
            Self::Port => "`#[port]`",
            Self::Property => "`#[property]`",
            Self::State => "`#[state]`",
            Self::Worker => "`#[worker]`",
            Self::Host => "`#[host]`",
        }
    }
}

/// Fails compilation if a field has the wrong attribute for its type, such as `#[port]` on a `State`.
#[track_caller]
pub const fn check_marker(used: Marker, expected: Marker) {
    if used as u8 != expected as u8 {
        refuse!(
            "a field of this type is marked ",
            expected.attribute(),
            ", not ",
            used.attribute()
        );
    }
}

/// Fails compilation if a field with no attribute has a type that needs one. `marker` comes from [`Probe`].
#[track_caller]
pub const fn check_unmarked(marker: Option<Marker>, field: &str) {
    if let Some(marker) = marker {
        refuse!(
            "the host cannot see `",
            field,
            "`, which has no attribute; mark it ",
            marker.attribute()
        );
    }
}

/// `Probe::<T>::MARKER` tells whether `T` implements [`Field`]. If it does, Rust picks the inherent
/// constant, and otherwise the one of [`NotAField`].
pub struct Probe<T>(PhantomData<T>);

impl<F: Field> Probe<F> {
    /// The attribute that the type needs.
    pub const MARKER: Option<Marker> = Some(F::MARKER);
}

/// The answer of a [`Probe`] for every other type.
pub trait NotAField {
    /// No attribute.
    const MARKER: Option<Marker> = None;
}

impl<T> NotAField for Probe<T> {}
