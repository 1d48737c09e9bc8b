//! Reads the array of options that a host passes.

use lv2_atom::{Atom, AtomBuf, FromAtom, Number, Types};
use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_Options_Option};
use lv2_urid::{Map, Urid, Urids};

/// `LV2_OPTIONS_INSTANCE`: the context of an option that applies to the whole instance.
const INSTANCE: i64 = 0;

/// The list of options that a host passes at instantiation, in the `opts:options` feature.
///
/// It is for code that cannot have a [`HostOption`](crate::HostOption) field, such as an editor.
/// Read it during instantiation, and not on the audio thread.
///
/// ```
/// use lv2_sdk::{options::Options, urid::Map};
///
/// fn scale_factor(options: Options, map: Map) -> f32 {
///     options.get("http://lv2plug.in/ns/extensions/ui#scaleFactor", map).unwrap_or(1.0)
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Options<'a>(pub(crate) &'a [LV2_Options_Option]);

impl<'a> Options<'a> {
    /// The URI of the `opts:options` feature.
    pub const URI: &'static str = uri(sys::LV2_OPTIONS__options);

    /// Wraps the data pointer of the `opts:options` feature. A null pointer gives an empty list.
    ///
    /// # Safety
    /// `list` must be null, or point to an array that ends with an option whose key is 0. The array
    /// and its values must stay valid and unchanged for `'a`. A host need not keep them after
    /// instantiation.
    pub unsafe fn from_raw(list: *const LV2_Options_Option) -> Self {
        if list.is_null() {
            return Self(&[]);
        }
        // SAFETY: the caller guarantees that the array is valid for `'a` and ends with key 0.
        Self(unsafe { std::slice::from_raw_parts(list, count(list)) })
    }

    /// Returns the value of the option with this URI, or `None` if it is missing or cannot be read
    /// as a `T`. Only options that apply to the whole instance are searched.
    ///
    /// A number is converted from whichever type the host sent, provided that `T` can hold it. This
    /// maps URIs and may allocate, so do not call it on the audio thread.
    pub fn get<T: for<'b> FromAtom<'b>>(self, uri: &str, map: Map<'_>) -> Option<T> {
        let (key, types, urids) = (
            map.map(uri).ok()?,
            Types::map(map).ok()?,
            Urids::map(map).ok()?,
        );
        self.values(key, &types)
            .find_map(|atom| convert(atom, &urids))
    }

    pub(crate) fn values<'b>(self, key: Urid, types: &'b Types) -> impl Iterator<Item = Atom<'b>>
    where
        'a: 'b,
    {
        let options = self
            .0
            .iter()
            .filter(move |option| is_of_instance(option) && option.key == key.get());
        // SAFETY: the caller of `from_raw` guaranteed that the values are valid for `'a`.
        options.filter_map(|option| unsafe { value(option, types) })
    }
}

/// Counts the options in `list`, without the one that ends it.
///
/// # Safety
/// `list` must point to an array that ends with an option whose key is 0.
pub(crate) unsafe fn count(list: *const LV2_Options_Option) -> usize {
    // SAFETY: the search stops at the array's last element.
    (0..)
        .take_while(|&index| unsafe { (*list.add(index)).key } != 0)
        .count()
}

pub(crate) fn is_of_instance(option: &LV2_Options_Option) -> bool {
    i64::from(option.context) == INSTANCE
}

/// Views the option's value as an atom. Returns `None` if it has no value or no type.
///
/// # Safety
/// The option's `value` must be null, or point to `size` bytes that are valid for `'a`.
pub(crate) unsafe fn value<'a>(option: &LV2_Options_Option, types: &'a Types) -> Option<Atom<'a>> {
    if option.value.is_null() {
        return None;
    }
    // SAFETY: the value is not null, so by the caller's promise it has `size` bytes.
    let body = unsafe { std::slice::from_raw_parts(option.value.cast(), option.size as usize) };
    // Ardour labels some 4-byte integers as `atom:Long`. Trust the size over the type, since the
    // size is what the memory really holds.
    let type_urid = match (Urid::new(option.type_)?, body.len()) {
        (urid, 4) if urid == types.long => types.int,
        (urid, 4) if urid == types.double => types.float,
        (urid, _) => urid,
    };
    Some(Atom::new(Some(type_urid), body, types))
}

/// Reads `atom` as a `T`. Hosts disagree about the types of numbers, so a number that does not read
/// directly is tried as each atom type that can hold it.
pub(crate) fn convert<T: for<'a> FromAtom<'a>>(atom: Atom, urids: &T::Urids) -> Option<T> {
    T::from_atom(atom, urids).ok().or_else(|| {
        let number = atom.read::<Number>().ok()?;
        let real = number.to_f64();
        let whole = number.to_i64().filter(|&whole| whole as f64 == real);
        let int = whole
            .and_then(|whole| whole.try_into().ok())
            .map(Number::Int);
        let forms = [
            int,
            whole.map(Number::Long),
            Some(Number::Double(real)),
            Some(Number::Float(real as f32)),
        ];
        forms.into_iter().flatten().find_map(|form| {
            let stored = AtomBuf::new(form, atom.types()).ok()?;
            T::from_atom(stored.as_atom(atom.types()), urids).ok()
        })
    })
}
