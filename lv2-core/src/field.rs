//! The one trait that every port type and every extension implements.

use std::marker::PhantomData;

use crate::extend::{Cycle, Description, Setup};
use crate::{Error, refuse};

/// The type of a marked field. It describes itself, builds itself from the host's features, and
/// takes part in each cycle.
///
/// A field has two halves. `Self` is in the author's struct, where it can be moved, swapped with
/// another of its type, or taken out of an `Option`, so it holds no host pointer. The
/// [`Link`](Self::Link) is out of the author's reach.
///
/// A host's `run` is one cycle, of one or more pieces:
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
    /// What the field's attribute takes. See [`keys!`](crate::extend::keys!).
    type Keys: Copy + Sync + 'static;
    /// The half that the author cannot reach. Name another field's as `<F as Field>::Link`, since
    /// which type that is may change.
    type Link: 'static;
    /// What `io.field` is during `run`.
    type Io<'a>;

    /// The keys before the author has set any.
    const KEYS: Self::Keys;
    /// The field's part of the plugin's description.
    const DESCRIPTION: &'static Description;
    /// The attribute that marks a field of this type.
    const MARKER: Marker = Marker::Port;

    /// Builds both halves, at instantiation.
    fn new(keys: &'static Self::Keys, setup: &mut Setup) -> Result<(Self, Self::Link), Error>;

    /// Forgets the past. No port may be connected yet, and this is not the audio thread.
    #[inline]
    fn activate(&mut self, _link: &mut Self::Link) {}

    /// Starts a cycle.
    #[inline]
    fn begin(&mut self, _link: &mut Self::Link, _cycle: Cycle) {}

    /// Prepares for a piece that starts at [`Cycle::start`], and returns the frame of the cycle
    /// before which it must end.
    #[inline]
    fn enter(&mut self, _link: &mut Self::Link, _cycle: Cycle) -> usize {
        usize::MAX
    }

    /// Lends the piece's buffers to the author.
    fn lend<'a>(link: &'a mut Self::Link, cycle: Cycle<'a>) -> Self::Io<'a>;

    /// Ends a piece.
    #[inline]
    fn leave(&mut self, _link: &mut Self::Link, _cycle: Cycle) {}

    /// Ends a cycle.
    #[inline]
    fn end(&mut self, _link: &mut Self::Link, _cycle: Cycle) {}

    /// Follows the author's code that is outside a cycle, such as `activate` and `deactivate`. A
    /// field that is saved takes note here of what that code changed. It may be on the audio thread.
    #[inline]
    fn record_edits(&mut self, _link: &mut Self::Link) {}

    /// Takes the place of the whole cycle once the plugin has panicked, and leaves the outputs valid
    /// and empty. The SDK zeroes signal outputs itself.
    #[inline]
    fn silence(_link: &mut Self::Link, _cycle: Cycle) {}
}

/// The attribute that marks a field.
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

/// Refuses a field that has another type's attribute.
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

/// Refuses a field that lacks its attribute, given what its [`Probe`] says.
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

/// `Probe::<T>::MARKER` tells whether `T` is a field: the inherent constant wins where it applies.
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
