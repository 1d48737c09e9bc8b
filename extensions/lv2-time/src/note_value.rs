/// The length of a note as a fraction of a whole note, which is the same in every meter.
///
/// Pass it to [`Clock::ticks`](crate::Clock::ticks) or
/// [`Timeline::frames_per`](crate::Timeline::frames_per) to sync to the tempo. It is a plain value
/// that can be used on any thread.
///
/// ```
/// use lv2_time::NoteValue;
///
/// const EIGHTH: NoteValue = NoteValue::new(1, 8);
/// assert_eq!(EIGHTH.dotted(), NoteValue::new(3, 16));
/// assert_eq!(EIGHTH.triplet(), NoteValue::new(1, 12));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NoteValue {
    // The fraction is kept in lowest terms, so that equal lengths compare as equal.
    numerator: u64,
    denominator: u64,
}

impl NoteValue {
    /// Makes the length `numerator / denominator` of a whole note. For example, `new(1, 4)` is a
    /// quarter note and `new(2, 1)` is two whole notes.
    ///
    /// # Panics
    /// If either number is 0. In a constant, that is an error at compile time.
    #[track_caller]
    pub const fn new(numerator: u32, denominator: u32) -> Self {
        assert!(
            numerator > 0 && denominator > 0,
            "neither number of a note value can be 0; a quarter note is `NoteValue::new(1, 4)`"
        );
        Self::reduced(numerator as u64, denominator as u64)
    }

    /// Returns the dotted note, which is one and a half times as long.
    #[must_use]
    pub const fn dotted(self) -> Self {
        self.scaled(3, 2)
    }

    /// Returns the triplet note, which is two thirds as long, so that three take the time of two.
    #[must_use]
    pub const fn triplet(self) -> Self {
        self.scaled(2, 3)
    }

    /// Returns the length of `count` of these notes, in whole notes. The division comes last so
    /// that triplets add up to exact beats.
    #[inline]
    pub(crate) fn times(self, count: f64) -> f64 {
        count * self.numerator as f64 / self.denominator as f64
    }

    const fn scaled(self, numerator: u64, denominator: u64) -> Self {
        Self::reduced(
            self.numerator.saturating_mul(numerator),
            self.denominator.saturating_mul(denominator),
        )
    }

    const fn reduced(numerator: u64, denominator: u64) -> Self {
        let (mut divisor, mut rest) = (numerator, denominator);
        while rest > 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        Self {
            numerator: numerator / divisor,
            denominator: denominator / divisor,
        }
    }
}
