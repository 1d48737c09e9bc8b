//! Text handling that works in constants, where there is no `String` and no `format!`.

/// Appends bytes and text to a buffer, in a constant. Bytes that do not fit are counted but not
/// written, so writing to an empty buffer measures the length.
///
/// The compiler interprets this code for every string of a description. Every call is slow there,
/// even one to `len`, so the methods make as few as they can.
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

    /// The number of bytes appended so far, including those that did not fit.
    pub(crate) const fn length(&self) -> usize {
        self.length
    }

    pub(crate) const fn bytes(&mut self, bytes: &[u8]) {
        let (start, count) = (self.length, bytes.len());
        self.length += count;
        if self.length <= self.capacity {
            // SAFETY: `start + count` is within the buffer, which is borrowed mutably and so cannot
            // overlap `bytes`. Safe slicing would take several times as many calls.
            unsafe {
                let to = (self.buffer as *mut [u8] as *mut u8).add(start);
                std::ptr::copy_nonoverlapping(bytes as *const [u8] as *const u8, to, count);
            }
            self.written = self.length;
        }
    }

    /// Appends a copy of the `count` bytes that were written at the offset `from`. In the copy,
    /// `number` replaces the four bytes that come just before the final byte.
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

    /// Appends a number in decimal with up to six places, which is enough for an error message.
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

    /// The text that fitted in the buffer, or an empty string if it is not UTF-8.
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

/// An empty buffer in which to build a compile-time error message.
pub(crate) const MESSAGE: [u8; 1024] = [0; 1024];

/// Returns what `write` writes, as a `String`. It calls `write` twice, first to measure the length.
pub(crate) fn compose(write: impl Fn(&mut Writer)) -> String {
    let mut measure = Writer::new(&mut []);
    write(&mut measure);
    let mut buffer = vec![0; measure.length()];
    let mut writer = Writer::new(&mut buffer);
    write(&mut writer);
    writer.as_str().into()
}

/// Panics with the concatenation of `parts` as its message. In a constant, that is a compile error.
#[track_caller]
pub const fn refuse(parts: &[&str]) -> ! {
    let mut buffer = MESSAGE;
    let mut message = Writer::new(&mut buffer);
    each!(part in parts => message.text(part));
    message.refuse()
}

/// Panics with a message that is joined from several `&str`s. In a constant, such as the method of
/// a key, that is a compile error.
///
/// Mark every function that leads to it with `#[track_caller]`, so that the error points at the
/// plugin author's line instead of yours.
///
/// ```
/// # use lv2_sdk::extend::refuse;
/// #[track_caller]
/// const fn check_label(label: &str) {
///     if label.len() > 8 {
///         refuse!("the label `", label, "` is too long; use at most 8 bytes");
///     }
/// }
/// const _: () = check_label("Gain");
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __refuse {
    ($($part:expr),+ $(,)?) => {
        $crate::__private::refuse(&[$($part),+])
    };
}

/// Loops over references to the items of a slice. It replaces `for`, which is not allowed in
/// constants.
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
    // Compare from the end, since that is where URIs usually differ.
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

/// Continues an FNV-1a hash from `state` over `text`. Start with [`EMPTY_HASH`]. The hash has 64
/// bits, so callers treat equal hashes as equal texts.
pub(crate) const fn hash(mut state: u64, text: &str) -> u64 {
    each!(byte in text.as_bytes() => state = (state ^ *byte as u64).wrapping_mul(0x100_0000_01B3));
    state
}

pub(crate) const EMPTY_HASH: u64 = 0xCBF2_9CE4_8422_2325;

/// Copies `text` into an array with a final NUL, for use as a C string. `N` must be its length plus
/// one.
pub const fn with_nul<const N: usize>(text: &str) -> [u8; N] {
    let mut bytes = [0; N];
    Writer::new(&mut bytes).text(text);
    bytes
}

/// The hash that the layout keeps of a full symbol.
pub const fn hash_of(symbol: &str) -> u64 {
    hash(EMPTY_HASH, symbol)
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
