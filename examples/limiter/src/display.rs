//! The last four seconds of gain reduction, as a small picture in the host's mixer strip.

use lv2_sdk::extend::{Entry, Wrapper, wrapper_field};
use lv2_sdk::inline_display::{Canvas, Draw, InlineDisplay};
use lv2_sdk::prelude::*;

const COLUMNS: usize = 96;
const COLUMNS_A_SECOND: f64 = 24.0;
/// The reduction at the bottom of the picture, in decibels.
const DEEPEST: f32 = 24.0;

/// The greatest reduction during each column, in decibels. The newest comes last.
#[derive(Clone, Copy, PartialEq)]
pub struct History([f32; COLUMNS]);

impl Default for History {
    fn default() -> Self {
        Self([0.0; COLUMNS])
    }
}

/// An inline display that scrolls. The time is kept outside the history, so that nothing is redrawn
/// while the limiter is idle.
pub struct ReductionDisplay {
    display: InlineDisplay<History>,
    frames_a_column: usize,
    /// How many frames the newest column has so far.
    frames: usize,
}

impl ReductionDisplay {
    /// Records the greatest reduction of a block.
    pub fn record(&mut self, reduction: f32) {
        let newest = &mut self.display.get_mut().0[COLUMNS - 1];
        *newest = newest.max(reduction);
    }
}

impl Wrapper for ReductionDisplay {
    type Inner = InlineDisplay<History>;

    fn wrap(display: Self::Inner, _: Entry, host: &Host) -> Result<Self, Error> {
        let frames_a_column = (host.sample_rate() / COLUMNS_A_SECOND).ceil() as usize;
        Ok(Self {
            display,
            frames_a_column,
            frames: 0,
        })
    }

    fn inner(&mut self) -> &mut Self::Inner {
        &mut self.display
    }

    fn before_run(&mut self) {
        if self.frames >= self.frames_a_column {
            // A long block fills several columns.
            let columns = &mut self.display.get_mut().0;
            for _ in 0..(self.frames / self.frames_a_column).min(COLUMNS) {
                columns.copy_within(1.., 0);
            }
            (columns[COLUMNS - 1], self.frames) = (0.0, self.frames % self.frames_a_column);
        }
    }

    fn after_run(&mut self, frames: usize) {
        self.frames += frames;
    }
}

wrapper_field!(ReductionDisplay);

impl Draw for History {
    fn height(width: u32) -> u32 {
        (width * 2 / 5).max(24)
    }

    fn draw(&self, canvas: &mut Canvas) {
        let (width, height) = (canvas.width(), canvas.height());
        // The scale gives most room to the first few decibels, where a limiter is mostly used.
        let y_of = |reduction: f32| height * (reduction / 3.0).ln_1p() / (DEEPEST / 3.0).ln_1p();
        canvas.fill([22, 25, 30, 255]);
        for y in [3.0, 6.0, 12.0].map(|it| y_of(it).floor()) {
            canvas.rectangle([0.0, y], [width, y + 1.0], [255, 255, 255, 36]);
        }
        let step = width / (COLUMNS - 1) as f32;
        let points =
            || (0..COLUMNS).map(|it| [it as f32 * step, 1.0 + y_of(self.0[it].min(DEEPEST))]);
        canvas.polygon(
            points().chain([[width, 0.0], [0.0, 0.0]]),
            [255, 150, 50, 110],
        );
        canvas.line(points(), 1.2, [255, 170, 70, 255]);
    }
}

#[cfg(test)]
mod tests {
    use crate::Limiter;

    #[test]
    fn a_peak_hangs_from_the_top_and_scrolls_away() {
        let mut limiter = lv2_test::Instance::new::<Limiter>();
        let idle = limiter
            .set("ceiling", 0.0)
            .set("release", 1.0)
            .inline_display(96, 80);
        let mut play = |level: f32, blocks| {
            (0..blocks).for_each(|_| _ = limiter.process::<2, 2>([&[level; 2000]; 2]));
            limiter.inline_display(96, 80)
        };
        let depth = |rows: &[Vec<[u8; 4]>], column: usize| {
            rows.iter().filter(|it| it[column][0] > 100).count()
        };
        // One second at 6 dB over the ceiling reaches half way down the 38 rows.
        let loud = play(2.0, 24);
        assert_eq!([10, 85].map(|it| depth(&loud, it)), [2, 21]);
        let later = play(0.1, 48);
        assert_eq!([37, 85].map(|it| depth(&later, it)), [21, 2]);
        assert_eq!(play(0.1, 60), idle);
    }
}
