//! Reading the options that a host passes.

use lv2_atom::{Atom, AtomBuf, FromAtom, Number, Types};
use lv2_core::extend::uri;
use lv2_core::sys::{self, LV2_Options_Option};
use lv2_urid::{Map, Urid, Urids};

/// `LV2_OPTIONS_INSTANCE`.
const INSTANCE: i64 = 0;

/// The data of the `opts:options` feature, for code that has no fields, such as an editor.
#[derive(Clone, Copy, Debug)]
pub struct Options<'a>(pub(crate) &'a [LV2_Options_Option]);

impl<'a> Options<'a> {
    /// The URI of the feature.
    pub const URI: &'static str = uri(sys::LV2_OPTIONS__options);

    /// Wraps the feature's data, which may be null.
    ///
    /// # Safety
    /// `list` is null, or an array that ends with an option whose key is 0. It and its values stay
    /// as they are for `'a`; a host need not keep them after instantiation.
    pub unsafe fn from_raw(list: *const LV2_Options_Option) -> Self {
        if list.is_null() {
            return Self(&[]);
        }
        // SAFETY: the caller vouches for the array.
        Self(unsafe { std::slice::from_raw_parts(list, count(list)) })
    }

    /// The value that the instance is given for the option with this URI, if it is a `T`.
    ///
    /// A number of any type will do for a number that can hold it. Not for the audio thread.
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
        // SAFETY: `from_raw` vouches for the values.
        options.filter_map(|option| unsafe { value(option, types) })
    }
}

/// # Safety
/// `list` is an array that ends with an option whose key is 0.
pub(crate) unsafe fn count(list: *const LV2_Options_Option) -> usize {
    // SAFETY: the search stops at the array's last element.
    (0..)
        .take_while(|&index| unsafe { (*list.add(index)).key } != 0)
        .count()
}

pub(crate) fn is_of_instance(option: &LV2_Options_Option) -> bool {
    i64::from(option.context) == INSTANCE
}

/// # Safety
/// The option's value is null, or has `size` bytes for `'a`.
pub(crate) unsafe fn value<'a>(option: &LV2_Options_Option, types: &'a Types) -> Option<Atom<'a>> {
    if option.value.is_null() {
        return None;
    }
    // SAFETY: the value is not null, so by the caller's promise it has `size` bytes.
    let body = unsafe { std::slice::from_raw_parts(option.value.cast(), option.size as usize) };
    // Ardour calls some integers of four bytes Long. The size is what the memory really holds.
    let type_urid = match (Urid::new(option.type_)?, body.len()) {
        (urid, 4) if urid == types.long => types.int,
        (urid, 4) if urid == types.double => types.float,
        (urid, _) => urid,
    };
    Some(Atom::new(Some(type_urid), body, types))
}

/// Reads a `T`. A number is tried in each type that can hold it, since hosts differ.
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
