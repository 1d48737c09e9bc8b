//! Text handling that works in constants, where there is no `String` and no `format!`.

/// Appends to a buffer. What does not fit is counted, so an empty buffer measures.
///
/// The compiler interprets it for every string of a description, and there each call is slow, even
/// one to `len`.
pub(crate) struct Writer<'a> {
    buffer: &'a mut [u8],
    capacity: usize,
    length: usize,
    written: usize,
}

impl<'a> Writer<'a> {
    pub(crate) const fn new(buffer: &'a mut [u8]) -> Self {
        Self {
            capacity: buffer.len(),
            buffer,
            length: 0,
            written: 0,
        }
    }

    /// The length of all that was appended, whether it fitted or not.
    pub(crate) const fn length(&self) -> usize {
        self.length
    }

    pub(crate) const fn bytes(&mut self, bytes: &[u8]) {
        let (start, count) = (self.length, bytes.len());
        self.length += count;
        if self.length <= self.capacity {
            // SAFETY: `start + count` is within the buffer, which is borrowed mutably and so is not
            // `bytes`. Slicing it would take several times as many calls.
            unsafe {
                let to = (self.buffer as *mut [u8] as *mut u8).add(start);
                std::ptr::copy_nonoverlapping(bytes as *const [u8] as *const u8, to, count);
            }
            self.written = self.length;
        }
    }

    /// Appends a copy of `count` bytes that were appended at `from`, with `number` in place of the
    /// four before the last.
    pub(crate) const fn repeat_with(&mut self, from: usize, count: usize, number: f32) {
        let start = self.length;
        self.length += count;
        if self.length <= self.capacity {
            assert!(count >= 5 && from + count <= start);
            // SAFETY: both ranges are within the buffer, and the first ends before the second starts.
            unsafe {
                let buffer = self.buffer as *mut [u8];
                std::ptr::copy_nonoverlapping(
                    &raw const (*buffer)[from],
                    &raw mut (*buffer)[start],
                    count,
                );
                *(&raw mut (*buffer)[self.length - 5] as *mut [u8; 4]) = number.to_le_bytes();
            }
            self.written = self.length;
        }
    }

    pub(crate) const fn byte(&mut self, byte: u8) {
        self.length += 1;
        if self.length <= self.capacity {
            self.buffer[self.length - 1] = byte;
            self.written = self.length;
        }
    }

    pub(crate) const fn text(&mut self, text: &str) {
        self.bytes(text.as_bytes());
    }

    pub(crate) const fn whole(&mut self, number: u64) {
        if number >= 10 {
            self.whole(number / 10);
        }
        self.byte(b'0' + (number % 10) as u8);
    }

    /// Writes up to six decimal places, which is enough for a message.
    pub(crate) const fn decimal(&mut self, number: f64) {
        if number < 0.0 {
            self.byte(b'-');
        }
        let (mut size, mut exponent) = (number.abs(), 0);
        while size >= 1e12 && size.is_finite() {
            (size, exponent) = (size / 10.0, exponent + 1);
        }
        let mut millionths = (size * 1e6 + 0.5) as u64;
        self.whole(millionths / 1_000_000);
        millionths %= 1_000_000;
        if millionths != 0 {
            self.byte(b'.');
        }
        while millionths != 0 {
            self.whole(millionths / 100_000);
            millionths = millionths % 100_000 * 10;
        }
        if exponent != 0 {
            self.byte(b'e');
            self.whole(exponent);
        }
    }

    /// The parts that fitted.
    pub(crate) const fn as_str(&self) -> &str {
        match str::from_utf8(self.buffer.split_at(self.written).0) {
            Ok(text) => text,
            Err(_) => "",
        }
    }

    #[track_caller]
    pub(crate) const fn refuse(&self) -> ! {
        panic!("{}", self.as_str())
    }
}

/// Room for a composed message.
pub(crate) const MESSAGE: [u8; 1024] = [0; 1024];

/// Runs a writing function twice: to measure, then to write.
pub(crate) fn compose(write: impl Fn(&mut Writer)) -> String {
    let mut measure = Writer::new(&mut []);
    write(&mut measure);
    let mut buffer = vec![0; measure.length()];
    let mut writer = Writer::new(&mut buffer);
    write(&mut writer);
    writer.as_str().into()
}

/// Panics with the parts joined.
#[track_caller]
pub const fn refuse(parts: &[&str]) -> ! {
    let mut buffer = MESSAGE;
    let mut message = Writer::new(&mut buffer);
    each!(part in parts => message.text(part));
    message.refuse()
}

/// Stops compilation with a message joined from several `&str`, when used in a constant.
///
/// Mark the functions that lead to it `#[track_caller]`, so that the error shows the author's line
/// and none of yours.
#[doc(hidden)]
#[macro_export]
macro_rules! __refuse {
    ($($part:expr),+ $(,)?) => {
        $crate::__private::refuse(&[$($part),+])
    };
}

/// `for item in slice`, which constants cannot have.
macro_rules! each {
    ($item:pat in $slice:expr => $body:expr) => {{
        let items = $slice;
        let (mut next, length) = (0, items.len());
        while next < length {
            let $item = &items[next];
            next += 1;
            $body;
        }
    }};
}
pub(crate) use each;

pub(crate) const fn same(a: &str, b: &str) -> bool {
    same_bytes(a.as_bytes(), b.as_bytes())
}

pub(crate) const fn same_bytes(a: &[u8], b: &[u8]) -> bool {
    // From the end, where URIs differ.
    let mut left = a.len();
    if left != b.len() {
        return false;
    }
    while left > 0 && a[left - 1] == b[left - 1] {
        left -= 1;
    }
    left == 0
}

pub(crate) const fn contains(text: &str, wanted: u8) -> bool {
    each!(byte in text.as_bytes() => if *byte == wanted {
        return true;
    });
    false
}

/// FNV-1a. Among 64 bits, equal hashes are taken for equal texts.
pub(crate) const fn hash(mut state: u64, text: &str) -> u64 {
    each!(byte in text.as_bytes() => state = (state ^ *byte as u64).wrapping_mul(0x100_0000_01B3));
    state
}

pub(crate) const EMPTY_HASH: u64 = 0xCBF2_9CE4_8422_2325;

/// The text as a C string. `N` is its length plus one.
pub const fn with_nul<const N: usize>(text: &str) -> [u8; N] {
    let mut bytes = [0; N];
    Writer::new(&mut bytes).text(text);
    bytes
}

#[cfg(test)]
mod tests {
    use super::compose;

    #[test]
    fn decimals_read_as_authors_write_them() {
        for (number, text) in [
            (0.0, "0"),
            (-90.0, "-90"),
            (f64::from(0.1f32), "0.1"),
            (20_000.05, "20000.05"),
            (0.9999999, "1"),
            (1e15, "100000000000e4"),
        ] {
            assert_eq!(compose(|writer| writer.decimal(number)), text);
        }
    }
}
