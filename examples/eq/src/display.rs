//! The frequency response, as a small picture in the host's mixer strip.

use lv2_sdk::inline_display::{Canvas, Draw};
use lv2_sdk::prelude::*;

use crate::Eq;
use crate::filter::{Shape, Tuning};

/// The decibels from the middle of the picture to its top, unless the curve needs twice as many.
const REACH: f32 = 14.0;

/// The settings that the curve is drawn from.
#[derive(Clone, Copy, PartialEq)]
pub struct Curve {
    /// The shape of each band, with its frequency, gain and Q.
    bands: [(Shape, [f32; 3]); 4],
    is_enabled: bool,
    sample_rate: f64,
}

impl Init for Curve {
    fn init(host: &Host) -> Result<Self, Error> {
        Ok(Self {
            bands: [(Shape::Bell, [1000.0, 0.0, 1.0]); 4],
            // A host may never run a plugin that is switched off.
            is_enabled: false,
            sample_rate: host.sample_rate(),
        })
    }
}

impl Eq {
    pub(crate) fn update_display(&mut self) {
        let curve = self.display.get_mut();
        curve.is_enabled = self.enabled.get();
        for (shown, band) in curve.bands.iter_mut().zip(&self.bands) {
            let controls = [&band.frequency, &band.gain, &band.q];
            *shown = (band.shape.get(), controls.map(|it| it.target().get()));
        }
    }
}

impl Curve {
    /// The gain in decibels at each place, where 0 is 20 Hz and 1 is 20 kHz.
    fn gains(&self, places: &[f32]) -> Vec<f32> {
        let filters = self.bands.map(|(shape, numbers)| {
            let [frequency, gain, q] = numbers.map(f64::from);
            Tuning::new(shape, frequency / self.sample_rate, gain, q)
        });
        let gain = |&place: &f32| {
            let frequency = 20.0 * 1000f64.powf(place.into()) / self.sample_rate;
            filters.iter().map(|it| it.response(frequency)).sum::<f64>() as f32
        };
        places.iter().map(gain).collect()
    }
}

fn place_of(frequency: f32) -> f32 {
    (frequency / 20.0).log(1000.0)
}

impl Draw for Curve {
    fn height(width: u32) -> u32 {
        // An odd height gives 0 dB a row of its own.
        (width * 9 / 16) | 1
    }

    fn draw(&self, canvas: &mut Canvas) {
        let (width, height) = (canvas.width(), canvas.height());
        // The bands' own frequencies are among the places, so that a narrow notch shows its depth.
        let mut places: Vec<_> = (0..=width as u32).map(|x| x as f32 / width).collect();
        places.extend(self.bands.map(|(_, [frequency, ..])| place_of(frequency)));
        places.sort_by(f32::total_cmp);
        let gains = self.gains(&places);
        let is_deep = |&(shape, [_, gain, _]): &(Shape, [f32; 3])| {
            matches!(shape, Shape::Bell | Shape::LowShelf | Shape::HighShelf) && gain < -REACH
        };
        let is_large = gains.iter().any(|&it| it > REACH) || self.bands.iter().any(is_deep);
        let reach = if is_large { 2.0 * REACH } else { REACH };
        let y_of = |gain: f32| height / 2.0 * (1.0 - gain / reach);

        canvas.fill([22, 25, 30, 255]);
        // There are lines at 100 Hz, 1 kHz and 10 kHz, and at every 6 dB.
        for x in [100.0, 1000.0, 10_000.0].map(|it| (place_of(it) * width).floor()) {
            canvas.rectangle([x, 0.0], [x + 1.0, height], [255, 255, 255, 30]);
        }
        for step in -4..=4 {
            let (y, alpha) = (
                y_of(6.0 * step as f32).floor(),
                if step == 0 { 70 } else { 20 },
            );
            canvas.rectangle([0.0, y], [width, y + 1.0], [255, 255, 255, alpha]);
        }

        let [red, green, blue] = if self.is_enabled {
            [90, 200, 255]
        } else {
            [120; 3]
        };
        let points =
            || (places.iter().zip(&gains)).map(|(place, &gain)| [place * width, y_of(gain)]);
        let axis = [[width, y_of(0.0)], [0.0, y_of(0.0)]];
        canvas.polygon(points().chain(axis), [red, green, blue, 70]);
        canvas.line(points(), 1.5, [red, green, blue, 255]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The row in which the curve crosses a column of a picture of 100 by 57 pixels.
    fn row_at(eq: &mut lv2_test::Instance, column: usize) -> Option<usize> {
        let rows = eq.run(1600).inline_display(100, 80);
        (0..rows.len())
            .filter(|&y| rows[y][column][2] > 200)
            .max_by_key(|&y| rows[y][column][2])
    }

    #[test]
    fn the_curve_shows_each_gain_at_its_frequency_and_turns_grey_when_bypassed() {
        let mut eq = lv2_test::Instance::new::<Eq>();
        assert_eq!(row_at(&mut eq, 66), Some(28));
        // The third band is at 2 kHz, which is two thirds of the way along.
        eq.set("bands[2].gain", 7.0);
        assert_eq!([5, 66].map(|it| row_at(&mut eq, it)), [Some(28), Some(14)]);
        eq.set("bands[2].gain", -21.0);
        assert_eq!(row_at(&mut eq, 66), Some(49));
        assert_eq!(row_at(eq.set("enabled", false), 66), None);
    }
}
