/// The length of a note, as a fraction of a whole note. It does not depend on the meter.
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
    // In lowest terms, so that equal lengths are equal.
    numerator: u64,
    denominator: u64,
}

impl NoteValue {
    /// `new(1, 4)` is a quarter note, and `new(2, 1)` is two whole notes.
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

    /// Half as long again.
    #[must_use]
    pub const fn dotted(self) -> Self {
        self.scaled(3, 2)
    }

    /// Two thirds as long, so that three take the time of two.
    #[must_use]
    pub const fn triplet(self) -> Self {
        self.scaled(2, 3)
    }

    /// The length of `count` such notes in whole notes. Dividing last keeps triplets on the beat.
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
