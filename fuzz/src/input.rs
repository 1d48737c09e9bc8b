//! The fuzzer's bytes, read as choices. Once they run out, every choice is the first.

pub struct Input<'a>(pub &'a [u8]);

impl<'a> Input<'a> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn byte(&mut self) -> u8 {
        self.0.split_off_first().copied().unwrap_or(0)
    }

    pub fn array<const N: usize>(&mut self) -> [u8; N] {
        std::array::from_fn(|_| self.byte())
    }

    /// A number below `limit`, which is at most 65,536.
    pub fn below(&mut self, limit: usize) -> usize {
        match limit {
            ..=256 => usize::from(self.byte()) % limit,
            _ => usize::from(u16::from_le_bytes(self.array())) % limit,
        }
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == odds - 1
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())]
    }

    /// Fewer than `limit` bytes.
    pub fn bytes(&mut self, limit: usize) -> &'a [u8] {
        let length = self.below(limit).min(self.0.len());
        self.0.split_off(..length).unwrap_or_default()
    }

    /// Mostly small, and sometimes any.
    pub fn integer(&mut self) -> i64 {
        match self.below(8) {
            7 => i64::from_le_bytes(self.array()),
            6 => self.pick(&[-1, i32::MAX.into(), i32::MIN.into(), i64::MAX, i64::MIN]),
            _ => self.below(12) as i64,
        }
    }

    pub fn real(&mut self) -> f64 {
        match self.below(8) {
            7 => f64::from_le_bytes(self.array()),
            6 => self.pick(&[f64::NAN, f64::INFINITY, -1e38, 1e38, 1e-40, f64::MAX, -0.0]),
            _ => self.integer() as f64 / 4.0,
        }
    }

    pub fn text(&mut self) -> String {
        match self.below(4) {
            3 => String::from_utf8_lossy(self.bytes(24)).into_owned(),
            2 => "é".repeat(self.pick(&[4, 5, 2047, 2048, 2049])),
            _ => self.pick(&["", "a", "/a/b", "../a", "\"\\\n<>"]).into(),
        }
    }

    /// Now and then overwrites some bytes, or cuts them short.
    pub fn damage(&mut self, bytes: &mut Vec<u8>) {
        while !bytes.is_empty() && self.one_in(4) {
            let place = self.below(bytes.len().min(1 << 16));
            match self.below(4) {
                3 => bytes.truncate(place),
                _ => bytes[place] = self.byte(),
            }
        }
    }
}
