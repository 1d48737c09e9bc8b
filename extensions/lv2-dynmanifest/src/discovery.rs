//! Asking the author's code which plugins there are.

use std::any::Any;
use std::ffi::c_char;
use std::path::Path;
use std::ptr::NonNull;
use std::sync::Arc;

use lv2_core::extend::descriptor;
use lv2_core::sys::{LV2_Descriptor, LV2_Feature};
use lv2_core::{Error, Host, Process};
use lv2_manifest::VariantNames;

/// A plugin of which the host is shown any number of variants. Name it in
/// [`export_dynamic!`](crate::export_dynamic).
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no variants",
    note = "implement `Dynamic` for it, or name it in `export!`"
)]
pub trait Dynamic: Process {
    /// What tells one variant from another. A [`Variant`](crate::Variant) field gets it.
    type Data: Send + Sync + 'static;

    /// Adds each variant. It is called when the host scans and again when it loads the library,
    /// never on the audio thread. After an error or a panic, which is reported, those added so far
    /// are all that there are.
    fn discover(found: &mut Discovery<Self::Data>) -> Result<(), Error>;
}

/// One variant, as it is to be listed.
#[derive(Clone, Debug)]
pub struct Listing<T> {
    id: String,
    name: String,
    comment: Option<String>,
    data: T,
}

impl<T> Listing<T> {
    /// A variant whose URI is the struct's, then `/` and `id`, percent-encoded. Projects store that,
    /// so the same variant must get the same `id` for ever.
    pub fn new(id: impl Into<String>, data: T) -> Self {
        let id = id.into();
        Self {
            name: id.clone(),
            id,
            comment: None,
            data,
        }
    }

    /// What hosts show, in place of the `id`.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = name.into();
        self
    }

    /// A description, in place of the struct's doc comment.
    pub fn comment(mut self, comment: impl Into<String>) -> Self {
        self.comment = Some(comment.into());
        self
    }
}

/// A variant of any struct.
pub(crate) struct Found {
    pub(crate) names: VariantNames,
    pub(crate) descriptor: &'static LV2_Descriptor,
    pub(crate) data: Data,
}

pub(crate) type Data = Arc<dyn Any + Send + Sync>;

/// The host as it is before any plugin starts, and the variants found so far.
pub struct Discovery<'a, T> {
    host: &'a Host,
    listings: Vec<Listing<T>>,
}

lv2_core::__opaque_debug!(Discovery<'_, T> where T);

impl<T> Discovery<'_, T> {
    /// Adds a variant. One whose `id` is empty or taken is reported and left out.
    pub fn add(&mut self, listing: Listing<T>) {
        let Listing { id, name, .. } = &listing;
        if id.is_empty() || self.listings.iter().any(|earlier| earlier.id == *id) {
            self.log().error(format_args!(
                "left out `{name}`, since its id `{id}` is empty or taken"
            ));
        } else {
            self.listings.push(listing);
        }
    }

    /// The library's `.lv2` folder.
    pub fn bundle(&self) -> &Path {
        self.host.bundle()
    }

    /// Whether the host offers the feature with this URI. While it scans, lilv offers none.
    pub fn has_feature(&self, uri: &str) -> bool {
        self.host.has_feature(uri)
    }

    /// For extensions: a feature's data, which lasts only for this discovery.
    pub fn feature<F>(&self, uri: &str) -> Option<NonNull<F>> {
        self.host.feature(uri)
    }

    /// The host's log, or standard error where it has none.
    pub fn log(&self) -> lv2_core::Logger<'_> {
        self.host.log()
    }
}

/// The URI of a variant.
pub fn uri_of(template: &str, id: &str) -> String {
    // Parsers resolve a segment that is only dots.
    let has_letter = id.bytes().any(|byte| byte != b'.');
    let mut uri = format!("{template}/");
    for byte in id.bytes() {
        match byte {
            b'.' if has_letter => uri.push('.'),
            b'-' | b'_' | b'~' | b'0'..=b'9' | b'A'..=b'Z' | b'a'..=b'z' => uri.push(byte.into()),
            _ => uri += &format!("%{byte:02X}"),
        }
    }
    uri
}

/// The discovery of one struct's variants, without its type.
#[derive(Clone, Copy)]
pub struct Template(unsafe fn(*const c_char, *const *const LV2_Feature) -> Vec<Found>);

impl Template {
    /// That of `P`.
    pub const fn of<P: Dynamic>() -> Self {
        Self(discover::<P>)
    }

    /// # Safety
    /// The bundle is null or a C string, and the features are null or the host's list.
    pub(crate) unsafe fn discover_all(
        templates: &[Self],
        bundle: *const c_char,
        features: *const *const LV2_Feature,
    ) -> Vec<Found> {
        // SAFETY: the caller's promise is passed on.
        let each = templates.iter().map(|it| unsafe { it.0(bundle, features) });
        each.flatten().collect()
    }
}

/// # Safety
/// As for [`Template::discover_all`].
unsafe fn discover<P: Dynamic>(
    bundle: *const c_char,
    features: *const *const LV2_Feature,
) -> Vec<Found> {
    // SAFETY: the caller vouches for both. A discovery never shows the sample rate.
    let host = unsafe { Host::__new(P::LAYOUT, 0.0, bundle, features) };
    let mut discovery = Discovery {
        host: &host,
        listings: Vec::new(),
    };
    if let Some(Err(error)) = host.__guard("`discover`", || P::discover(&mut discovery)) {
        host.log()
            .error(format_args!("cannot list its plugins: {error}"));
    }
    let found = discovery.listings.into_iter().map(|listing| Found {
        names: VariantNames {
            template: P::LAYOUT.uri(),
            uri: uri_of(P::LAYOUT.uri(), &listing.id),
            name: listing.name,
            comment: listing.comment,
        },
        descriptor: descriptor::<P>(),
        data: Arc::new(listing.data),
    });
    found.collect()
}

/// Drops the author's data, whose `Drop` may panic, without unwinding into the host.
pub(crate) fn drop_each<T>(items: Vec<T>) {
    for item in items {
        let dropped = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| drop(item)));
        dropped.unwrap_or_else(std::mem::forget);
    }
}
