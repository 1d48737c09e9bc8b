//! Discovery: calls the author's code to find out which variants the library offers.

use std::any::Any;
use std::ffi::c_char;
use std::path::Path;
use std::ptr::NonNull;
use std::sync::Arc;

use lv2_core::extend::descriptor;
use lv2_core::sys::{LV2_Descriptor, LV2_Feature};
use lv2_core::{Error, Host, Process};
use lv2_manifest::VariantNames;

/// A plugin struct that hosts see as several plugins, called variants, which are listed at run
/// time.
///
/// The variants share the struct's ports and code, and each has its own URI, name and data. Export
/// the struct with [`export_dynamic!`](crate::export_dynamic), as the [crate's example](crate)
/// does. A host that does not support dynamic manifests sees none of the variants.
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no variants",
    note = "implement `Dynamic` for it, or name it in `export!`"
)]
pub trait Dynamic: Process {
    /// The data that each variant carries, such as a gain or a table. An instance reads its
    /// variant's data through a [`Variant`](crate::Variant) field.
    type Data: Send + Sync + 'static;

    /// Lists the variants, by calling [`found.add`](Discovery::add) for each.
    ///
    /// It is called when the host scans for plugins and again when it loads the library, and never
    /// on the audio thread. If it returns an error or panics, that is logged, and the host gets the
    /// variants that were added before.
    fn discover(found: &mut Discovery<Self::Data>) -> Result<(), Error>;
}

/// Describes one variant of a [`Dynamic`] plugin: its id, name, description and data.
///
/// Build it in [`Dynamic::discover`] and pass it to [`Discovery::add`], as the [crate's
/// example](crate) does.
#[derive(Clone, Debug)]
pub struct Listing<T> {
    id: String,
    name: String,
    comment: Option<String>,
    data: T,
}

impl<T> Listing<T> {
    /// Describes a variant with this `id` and `data`. Its URI is the plugin struct's URI, then `/`,
    /// then the percent-encoded `id`.
    ///
    /// Saved projects refer to that URI, so never change a variant's `id` once it is in use.
    pub fn new(id: impl Into<String>, data: T) -> Self {
        let id = id.into();
        Self {
            name: id.clone(),
            id,
            comment: None,
            data,
        }
    }

    /// Sets the name that hosts show for the variant. The default is its `id`.
    pub fn name(mut self, name: impl Into<String>) -> Self {
        self.name = name.into();
        self
    }

    /// Sets the description that hosts show for the variant. The default is the plugin struct's doc
    /// comment.
    pub fn comment(mut self, comment: impl Into<String>) -> Self {
        self.comment = Some(comment.into());
        self
    }
}

/// A discovered variant, with the types of its plugin struct and its data erased.
pub(crate) struct Found {
    pub(crate) names: VariantNames,
    pub(crate) descriptor: &'static LV2_Descriptor,
    pub(crate) data: Data,
}

pub(crate) type Data = Arc<dyn Any + Send + Sync>;

/// Collects the variants that [`Dynamic::discover`] lists, and gives that function the bundle's
/// path and the host's features and log.
///
/// It exists only during `discover`, which is never called on the audio thread. The [crate's
/// example](crate) shows it in use.
pub struct Discovery<'a, T> {
    host: &'a Host,
    listings: Vec<Listing<T>>,
}

lv2_core::__opaque_debug!(Discovery<'_, T> where T);

impl<T> Discovery<'_, T> {
    /// Adds a variant to those that the host will see. If its `id` is empty or has already been
    /// added, the variant is left out and an error is logged.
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

    /// Returns the path of the bundle, which is the `.lv2` folder that holds this library.
    pub fn bundle(&self) -> &Path {
        self.host.bundle()
    }

    /// Returns whether the host offers the feature with this URI. Hosts that use lilv offer no
    /// features while they scan for plugins.
    pub fn has_feature(&self, uri: &str) -> bool {
        self.host.has_feature(uri)
    }

    /// Returns the data pointer of the host feature with this URI, for use by extensions. The data
    /// is valid only until `discover` returns.
    pub fn feature<F>(&self, uri: &str) -> Option<NonNull<F>> {
        self.host.feature(uri)
    }

    /// Returns a logger that writes to the host's log, or to standard error if the host has none.
    pub fn log(&self) -> lv2_core::Logger<'_> {
        self.host.log()
    }
}

/// Returns the URI of a variant: `template`, which is its plugin struct's URI, then `/` and the
/// percent-encoded `id`.
pub fn uri_of(template: &str, id: &str) -> String {
    // URI parsers treat `.` and `..` as relative paths, so encode the dots if the id has nothing
    // else.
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

/// The function that discovers the variants of one plugin struct, with the struct's type erased.
#[derive(Clone, Copy)]
pub struct Template(unsafe fn(*const c_char, *const *const LV2_Feature) -> Vec<Found>);

impl Template {
    /// Returns the template that discovers the variants of `P`.
    pub const fn of<P: Dynamic>() -> Self {
        Self(discover::<P>)
    }

    /// Discovers the variants of every plugin struct in `templates`.
    ///
    /// # Safety
    /// `bundle` must be null or a C string, and `features` must be null or the host's list of
    /// features.
    pub(crate) unsafe fn discover_all(
        templates: &[Self],
        bundle: *const c_char,
        features: *const *const LV2_Feature,
    ) -> Vec<Found> {
        // SAFETY: each template has the same requirements as this function.
        let each = templates.iter().map(|it| unsafe { it.0(bundle, features) });
        each.flatten().collect()
    }
}

/// Calls `P::discover`, logs any error or panic, and returns the variants that it added.
///
/// # Safety
/// The requirements are those of [`Template::discover_all`].
unsafe fn discover<P: Dynamic>(
    bundle: *const c_char,
    features: *const *const LV2_Feature,
) -> Vec<Found> {
    // SAFETY: the caller guarantees that `bundle` and `features` are valid. The sample rate of 0 is
    // never seen, because `Discovery` does not expose it.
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

/// Drops each item and catches any panic, since the `Drop` of the author's data must not unwind
/// into the host.
pub(crate) fn drop_each<T>(items: Vec<T>) {
    for item in items {
        let dropped = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| drop(item)));
        dropped.unwrap_or_else(std::mem::forget);
    }
}
