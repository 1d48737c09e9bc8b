//! Ardour's [inline display](https://github.com/Ardour/ardour/blob/master/libs/ardour/ardour/lv2_extensions.h):
//! a small picture of the plugin in the host's mixer strip. Carla shows it in its patchbay.
//!
//! ```
//! use lv2_sdk::inline_display::{Canvas, Draw, InlineDisplay};
//! use lv2_sdk::prelude::*;
//!
//! /// All that the picture shows.
//! #[derive(Clone, Copy, Default, PartialEq)]
//! struct Level(f32);
//!
//! impl Draw for Level {
//!     fn height(_width: u32) -> u32 {
//!         10
//!     }
//!
//!     fn draw(&self, canvas: &mut Canvas) {
//!         let size = [canvas.width() * self.0, canvas.height()];
//!         canvas.rectangle([0.0, 0.0], size, [0, 255, 0, 255]);
//!     }
//! }
//!
//! #[derive(Plugin)]
//! #[plugin(uri = "urn:example:meter")]
//! struct Meter {
//!     #[port]
//!     input: AudioIn,
//!     #[host]
//!     display: InlineDisplay<Level>,
//! }
//!
//! impl Process for Meter {
//!     fn run(&mut self, io: Io<Self>) {
//!         let peak = io.input.iter().fold(0.0, |peak, sample| sample.abs().max(peak));
//!         self.display.set(Level(peak));
//!     }
//! }
//! ```

mod canvas;
mod interface;

use lv2_core::extend::{Cycle, Declaration, Description, Field, Marker, Setup};
use lv2_core::keys::NoKeys;
use lv2_core::{Error, Init};

pub use self::canvas::Canvas;
use self::interface::{INTERFACE, Renderer};
use crate::publisher::Publisher;

const QUEUE_DRAW: &str = "http://harrisonconsoles.com/lv2/inlinedisplay#queue_draw";
/// The most redraws that the host is asked for in a second of audio.
const REDRAWS_A_SECOND: f64 = 30.0;

/// A value that `run` publishes, and that can draw itself. The [module's documentation](self) has an
/// example.
///
/// The value is copied from the audio thread, so it must be `Copy`. Until the first `run`, the picture
/// shows its `Default` or [`Init`].
pub trait Draw: Copy + PartialEq + Init + Send + 'static {
    /// The picture's height in pixels at this width, which the host may reduce. It is half the width
    /// unless you say otherwise. Ardour's strips are about 45 to 110 pixels wide.
    fn height(width: u32) -> u32 {
        width / 2
    }

    /// Draws the picture on a transparent canvas. The host calls this off the audio thread, so it may
    /// allocate. After a panic here the plugin plays on, with no picture.
    fn draw(&self, canvas: &mut Canvas);
}

/// A `#[host]` field that holds the value which the plugin's inline display shows. A plugin has at
/// most one. The [module's documentation](self) has an example.
///
/// Change the value in `run` as often as you like. Up to 30 times a second the SDK compares it with the
/// one on show, and asks the host to redraw if they differ. In a host without inline displays nothing
/// is ever drawn.
#[derive(Debug)]
pub struct InlineDisplay<T>(T);

impl<T: Draw> InlineDisplay<T> {
    /// Replaces the value.
    #[inline]
    pub fn set(&mut self, value: T) {
        self.0 = value;
    }

    /// The value, to change in place. That suits a large one, such as a history of levels.
    #[inline]
    pub fn get_mut(&mut self) -> &mut T {
        &mut self.0
    }
}

/// The link of an [`InlineDisplay`].
#[doc(hidden)]
pub struct __Link<T> {
    publisher: Publisher<T>,
    published: T,
    /// The number of frames between two comparisons, and the number until the next.
    period: usize,
    wait: usize,
}

impl<T: Draw> __Link<T> {
    fn publish_if_changed(&mut self, value: &T) {
        if *value != self.published {
            self.published = *value;
            self.publisher.publish(value);
        }
    }

    #[cold]
    fn refresh(&mut self, value: &T, cycle: Cycle) {
        self.wait = self.period;
        self.publish_if_changed(value);
        self.publisher.notify_host(cycle);
    }
}

// SAFETY: it has no port, and the host's pointers stay in the link.
unsafe impl<T: Draw> Field for InlineDisplay<T> {
    type Keys = NoKeys;
    type Link = __Link<T>;
    type Io<'a> = ();

    const KEYS: NoKeys = NoKeys::NEW;
    const DESCRIPTION: &'static Description =
        &Description::nothing().declares(&[INTERFACE, Declaration::optional_feature(QUEUE_DRAW)]);
    const MARKER: Marker = Marker::Host;

    fn new(_: &'static NoKeys, setup: &mut Setup) -> Result<(Self, Self::Link), Error> {
        let first = T::init(setup.host())?;
        // SAFETY: the feature's data is `LV2_Inline_Display`, which is a handle and a function of it.
        let publisher =
            unsafe { Publisher::new(setup, "InlineDisplay", QUEUE_DRAW, &first, Renderer::new) }?;
        let link = __Link {
            publisher,
            published: first,
            period: (setup.host().sample_rate() / REDRAWS_A_SECOND).ceil() as usize,
            wait: 0,
        };
        Ok((Self(first), link))
    }

    fn activate(&mut self, link: &mut Self::Link) {
        link.wait = 0;
    }

    #[inline]
    fn lend<'a>(_: &'a mut Self::Link, _: Cycle<'a>) {}

    #[inline]
    fn end(&mut self, link: &mut Self::Link, cycle: Cycle) {
        link.wait = link.wait.saturating_sub(cycle.frames());
        if link.wait == 0 {
            link.refresh(&self.0, cycle);
        }
    }

    fn record_edits(&mut self, link: &mut Self::Link) {
        link.publish_if_changed(&self.0);
    }
}
