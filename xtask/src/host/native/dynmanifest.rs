//! The host's side of a dynamic manifest.

use std::ffi::{CString, c_char, c_int, c_void};
use std::ptr;

use libc::FILE;
use lv2_core::Error;
use lv2_core::sys::LV2_Feature;

use super::Library;

type Open = unsafe extern "C" fn(*mut *mut c_void, *const *const LV2_Feature) -> c_int;
type Subjects = unsafe extern "C" fn(*mut c_void, *mut FILE) -> c_int;
type Data = unsafe extern "C" fn(*mut c_void, *mut FILE, *const c_char) -> c_int;
type Close = unsafe extern "C" fn(*mut c_void);

impl Library {
    /// The Turtle that the library writes about one subject, or else its list of subjects.
    pub fn generate(&self, subject: Option<&str>) -> Result<String, Error> {
        let subject = subject.map(CString::new).transpose()?;
        let code = self.code()?;
        // SAFETY: the dynmanifest spec gives the functions these types and this order, and the file
        // is open until its last use.
        unsafe {
            let open = code.handle.get::<Open>("lv2_dyn_manifest_open")?;
            let subjects = code
                .handle
                .get::<Subjects>("lv2_dyn_manifest_get_subjects")?;
            let data = code.handle.get::<Data>("lv2_dyn_manifest_get_data")?;
            let close = code.handle.get::<Close>("lv2_dyn_manifest_close")?;
            let (mut handle, file) = (ptr::null_mut(), libc::tmpfile());
            if file.is_null() {
                return Err(std::io::Error::last_os_error().into());
            }
            let mut status = open(&mut handle, [ptr::null()].as_ptr());
            if status == 0 {
                status = match subject {
                    Some(uri) => data(handle, file, uri.as_ptr()),
                    None => subjects(handle, file),
                };
                close(handle);
            }
            libc::rewind(file);
            let bytes = std::iter::from_fn(|| u8::try_from(libc::fgetc(file)).ok()).collect();
            libc::fclose(file);
            match status {
                0 => Ok(String::from_utf8(bytes)?),
                _ => Err(Error::new(format_args!("it failed with status {status}"))),
            }
        }
    }
}
