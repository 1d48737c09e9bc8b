//! A picture of an editor, and its comparison with a stored one.

use std::path::Path;
use std::{env, fmt, fs};

use lv2_core::Error;
use lv2_ui_host::Pixels;

/// How far a colour may be from the stored one, out of 255. Systems differ in the last bits of `sin`
/// and `log`, which moves the edges of curves a little.
const TOLERANCE: u8 = 8;

/// What an editor showed, from [`TestEditor::picture`](crate::TestEditor::picture). Any thread may use
/// it. Two pictures are equal if all their pixels are.
///
/// ```no_run
/// # fn test(editor: lv2_test::TestEditor) {
/// editor.picture().assert_matches("tests/editor.png");
/// # }
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Picture(pub(super) Pixels);

impl Picture {
    /// Writes the picture as a PNG file, and makes its folder if need be.
    pub fn save(&self, path: impl AsRef<Path>) -> Result<(), Error> {
        let (path, png) = (path.as_ref(), self.0.to_png()?);
        let folder = path.parent().map_or(Ok(()), fs::create_dir_all);
        let written = folder.and_then(|()| fs::write(path, png));
        written.map_err(|it| Error::new(format_args!("cannot write {}: {it}", path.display())))
    }

    /// Compares the picture with a PNG file. If the environment has `UPDATE_SNAPSHOTS=1`, it writes
    /// that file instead.
    ///
    /// # Panics
    /// If the file is missing, or if any colour differs by more than 8 in 255. The picture is then
    /// saved beside the file, with the extension `.new.png`.
    #[track_caller]
    pub fn assert_matches(&self, path: impl AsRef<Path>) {
        let (path, new) = (path.as_ref(), path.as_ref().with_extension("new.png"));
        let Err(difference) = self.compare(path) else {
            return drop(fs::remove_file(new));
        };
        let must_update = env::var_os("UPDATE_SNAPSHOTS").is_some_and(|it| it == "1");
        if let Err(error) = self.save(if must_update { path } else { &new }) {
            panic!("{error}");
        }
        assert!(
            must_update,
            "the editor does not look like {}: {difference}\n\
             help: it looks like {}; to accept that, run the test with UPDATE_SNAPSHOTS=1",
            path.display(),
            new.display()
        );
    }

    fn compare(&self, path: &Path) -> Result<(), Error> {
        let stored = Pixels::from_png(&fs::read(path).map_err(Error::new)?)?;
        if stored.size != self.0.size {
            let (own, stored) = (self.0.size, stored.size);
            return Err(Error::new(format_args!(
                "its size is {own:?}, not {stored:?}"
            )));
        }
        let differs = |(own, stored): &(&[u8], &[u8])| {
            (own.iter().zip(*stored)).any(|(own, stored)| own.abs_diff(*stored) > TOLERANCE)
        };
        let pixels = self.0.rgb.chunks(3).zip(stored.rgb.chunks(3));
        match pixels.filter(differs).count() {
            0 => Ok(()),
            count => Err(Error::new(format_args!("{count} pixels differ"))),
        }
    }
}

impl fmt::Debug for Picture {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let mut fields = formatter.debug_struct("Picture");
        fields.field("size", &self.0.size).finish_non_exhaustive()
    }
}
