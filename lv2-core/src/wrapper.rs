//! Fields that wrap another field, and pass every hook on to it.

use crate::extend::{Entry, Field};
use crate::{Error, Host};

/// A field type that adds behaviour to another, with no `unsafe`. Implement this trait, and name the
/// type in [`wrapper_field!`](crate::extend::wrapper_field!) to make it a [`Field`].
///
/// The wrapper has the ports, the keys and the `io` of the inner field, and the inner field gets
/// every hook, including those that later versions of the SDK add. To wrap several fields, put them
/// in a struct with `#[derive(Ports)]`.
///
/// ```
/// use lv2_sdk::extend::{Entry, Wrapper, wrapper_field};
/// use lv2_sdk::prelude::*;
///
/// /// A control in decibels, which `run` reads as a factor.
/// struct Gain {
///     decibels: Control<f32>,
///     factor: f32,
/// }
///
/// impl Wrapper for Gain {
///     type Inner = Control<f32>;
///
///     fn wrap(decibels: Control<f32>, _: Entry, _: &Host) -> Result<Self, Error> {
///         Ok(Self { decibels, factor: 1.0 })
///     }
///
///     fn inner(&mut self) -> &mut Control<f32> {
///         &mut self.decibels
///     }
///
///     fn before_run(&mut self) {
///         if self.decibels.changed() {
///             self.factor = db_to_gain(self.decibels.get());
///         }
///     }
/// }
///
/// wrapper_field!(Gain);
/// # #[derive(Plugin)]
/// # #[plugin(uri = "urn:example:amp")]
/// # struct Amp {
/// #     #[port(range = -60.0..=20.0)]
/// #     gain: Gain,
/// #     #[port]
/// #     audio: Mono,
/// # }
/// # impl Process for Amp {
/// #     fn run(&mut self, io: Io<Self>) {
/// #         io.audio.map(|sample| sample * self.gain.factor);
/// #     }
/// # }
/// # let [out] = lv2_test::Instance::new::<Amp>().set("gain", 20.0).process([&[0.5]]);
/// # assert!((out[0] - 5.0).abs() < 1e-5);
/// ```
pub trait Wrapper: Sized + 'static {
    /// The field inside.
    type Inner: Field;

    /// The keys before the author has set any. Override it to give the field other defaults.
    const KEYS: <Self::Inner as Field>::Keys = <Self::Inner as Field>::KEYS;

    /// Builds the wrapper at instantiation, off the audio thread. `entry` describes the field, with
    /// the author's keys. An error fails the instantiation.
    fn wrap(inner: Self::Inner, entry: Entry, host: &Host) -> Result<Self, Error>;

    /// Returns the field inside.
    fn inner(&mut self) -> &mut Self::Inner;

    /// Called off the audio thread when the host starts or restarts the plugin, after the inner
    /// field has been reset.
    #[inline]
    fn after_activate(&mut self) {}

    /// Called on the audio thread before each call of the author's `run`. The inner field already has
    /// its value for that call.
    #[inline]
    fn before_run(&mut self) {}

    /// Called on the audio thread after each call of the author's `run`, with that call's length.
    #[inline]
    fn after_run(&mut self, _frames: usize) {}

    /// Called when `lv2_sdk::parameters` has set the inner field.
    #[doc(hidden)]
    fn __after_set(&mut self) {}
}

/// Implements [`Field`](crate::extend::Field) for a type that implements
/// [`Wrapper`](crate::extend::Wrapper). That trait's documentation has an example.
///
/// Write `wrapper_field!(Gain)`, or for a generic type `wrapper_field!([T: ControlValue] Latch<T>)`.
#[doc(hidden)]
#[macro_export]
macro_rules! __wrapper_field {
    // The SDK's own wrappers name their `Keys` and `Io`, so that rustdoc shows the plain types.
    (@spelled [$($generics:tt)*] $wrapper:ty, $keys:ty, for<$life:lifetime> $io:ty) => {
        // SAFETY: the description is the inner field's, and only that field sees a `Setup` or a `Cycle`.
        unsafe impl<$($generics)*> $crate::extend::Field for $wrapper {
            type Keys = $keys;
            type Link = <$crate::__inner!() as $crate::extend::Field>::Link;
            type Io<$life> = $io;

            const KEYS: Self::Keys = <Self as $crate::extend::Wrapper>::KEYS;
            const DESCRIPTION: &'static $crate::extend::Description =
                <$crate::__inner!() as $crate::extend::Field>::DESCRIPTION;
            const MARKER: $crate::extend::Marker = <$crate::__inner!() as $crate::extend::Field>::MARKER;

            fn new(
                keys: &'static Self::Keys,
                setup: &mut $crate::extend::Setup<'_>,
            ) -> ::core::result::Result<(Self, Self::Link), $crate::Error> {
                let (inner, link) = <$crate::__inner!() as $crate::extend::Field>::new(keys, setup)?;
                let wrapper = <Self as $crate::extend::Wrapper>::wrap(inner, setup.entry(), setup.host())?;
                ::core::result::Result::Ok((wrapper, link))
            }

            #[inline]
            fn lend<'a>(link: &'a mut Self::Link, cycle: $crate::extend::Cycle<'a>) -> Self::Io<'a> {
                <$crate::__inner!() as $crate::extend::Field>::lend(link, cycle)
            }

            $crate::__forward_hooks! {
                $crate::__inner!(), |this| <Self as $crate::extend::Wrapper>::inner(this), |link| link,
                then $crate::extend::Wrapper
            }
        }
    };
    ([$($generics:tt)*] $wrapper:ty) => {
        $crate::__wrapper_field! {
            @spelled [$($generics)*] $wrapper,
            <$crate::__inner!() as $crate::extend::Field>::Keys,
            for<'a> <$crate::__inner!() as $crate::extend::Field>::Io<'a>
        }
    };
    ($wrapper:ty) => {
        $crate::__wrapper_field!([] $wrapper);
    };
}

#[doc(hidden)]
#[macro_export]
macro_rules! __inner {
    () => {
        <Self as $crate::extend::Wrapper>::Inner
    };
}

/// Defines every hook of `Field` but `new` and `lend` as a call of the same hook of an inner field.
/// The two closures give that field and its link. A new hook is added here, once.
#[doc(hidden)]
#[macro_export]
macro_rules! __forward_hooks {
    ($inner:ty, |$this:ident| $field:expr, |$link:ident| $inner_link:expr $(, then $wrapper:path)?) => {
        fn activate(&mut self, $link: &mut Self::Link) {
            let $this = self;
            <$inner as $crate::extend::Field>::activate($field, $inner_link);
            $(<Self as $wrapper>::after_activate($this);)?
        }

        #[inline]
        fn begin(&mut self, $link: &mut Self::Link, cycle: $crate::extend::Cycle<'_>) {
            let $this = self;
            <$inner as $crate::extend::Field>::begin($field, $inner_link, cycle);
        }

        #[inline]
        fn enter(&mut self, $link: &mut Self::Link, cycle: $crate::extend::Cycle<'_>) -> usize {
            let $this = self;
            let until = <$inner as $crate::extend::Field>::enter($field, $inner_link, cycle);
            $(<Self as $wrapper>::before_run($this);)?
            until
        }

        #[inline]
        fn leave(&mut self, $link: &mut Self::Link, cycle: $crate::extend::Cycle<'_>) {
            let $this = self;
            $(<Self as $wrapper>::after_run($this, cycle.end() - cycle.start());)?
            <$inner as $crate::extend::Field>::leave($field, $inner_link, cycle);
        }

        #[inline]
        fn end(&mut self, $link: &mut Self::Link, cycle: $crate::extend::Cycle<'_>) {
            let $this = self;
            <$inner as $crate::extend::Field>::end($field, $inner_link, cycle);
        }

        fn record_edits(&mut self, $link: &mut Self::Link) {
            let $this = self;
            <$inner as $crate::extend::Field>::record_edits($field, $inner_link);
        }

        fn __access(&mut self, node: usize, access: &mut $crate::__private::Access<'_>) {
            let $this = self;
            <$inner as $crate::extend::Field>::__access($field, node, access);
            $(if access.is_taken {
                <Self as $wrapper>::__after_set($this);
            })?
        }

        fn silence($link: &mut Self::Link, cycle: $crate::extend::Cycle<'_>) {
            <$inner as $crate::extend::Field>::silence($inner_link, cycle);
        }
    };
}
