//! Setting and following properties by name, through `patch:Set`.

use lv2_atom::{AtomBuf, FromAtom, Object, ToAtom};
use lv2_core::extend::uri;
use lv2_core::{Value, sys};
use lv2_host::{TYPES, urid};
use lv2_urid::{Urid, Urids};

use crate::Instance;
use crate::urids::{map, to_atom};

const NO_PROPERTIES: &str = "the plugin has no properties";

#[derive(Urids)]
#[urid(crate = lv2_urid)]
struct Patch {
    #[urid(uri = "http://lv2plug.in/ns/ext/patch#Set")]
    set: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/patch#property")]
    property: Urid,
    #[urid(uri = "http://lv2plug.in/ns/ext/patch#value")]
    value: Urid,
}

impl Instance {
    /// Queues a `patch:Set` of a property, `frame` frames after the start of the next run.
    ///
    /// `name` is the field's path in Rust, its symbol or its URI. For a file property the value is
    /// a `Path`, or a string that names an asset in the bundle.
    #[track_caller]
    pub fn set_property(&mut self, name: &str, frame: usize, value: impl ToAtom) -> &mut Self {
        let (patch, property) = (map::<Patch>(), self.property_urid(name));
        let mut value = to_atom(value);
        if let (true, Ok(asset)) = (self.is_path(name), value.as_atom(&TYPES).read::<&str>()) {
            value = to_atom(self.bundle.join(asset));
        }
        let message = AtomBuf::build(&TYPES, |writer| {
            writer.object(patch.set, |set| {
                set.push(patch.property, property)?;
                set.push(patch.value, &value)
            })
        });
        let port = self.names.control.clone().expect(NO_PROPERTIES);
        self.send(&port, frame, message.expect("the value nests too deeply"))
    }

    /// The value in the last `patch:Set` that the plugin sent for a property during the last run.
    /// The result is `None` if it sent none, or if the value is not a `T`.
    #[track_caller]
    pub fn notified<'a, T: FromAtom<'a>>(&'a self, name: &str) -> Option<T> {
        let (patch, property) = (map::<Patch>(), self.property_urid(name));
        let port = self.names.notify.as_ref().expect(NO_PROPERTIES);
        let objects = self.received::<Object>(port);
        let value = objects.into_iter().rev().find_map(|(_, object)| {
            let is_wanted =
                object.is(patch.set) && object.get(patch.property)?.read() == Ok(property);
            object.get(patch.value).filter(|_| is_wanted)
        });
        T::from_atom(value?, &map()).ok()
    }

    /// The URID of a property, for messages that a test makes itself.
    #[track_caller]
    pub fn property_urid(&self, name: &str) -> Urid {
        urid(&self.names.uri_of(name))
    }

    fn is_path(&self, name: &str) -> bool {
        let (key, path) = (
            self.names.uri_of(name),
            Value::Uri(uri(sys::LV2_ATOM__Path)),
        );
        let entries = self.names.layout.entries();
        let named = entries.filter(|entry| entry.uri().as_ref() == Some(&key));
        let mut statements = named.flat_map(|entry| entry.resource().unwrap_or_default());
        statements.any(|it| it.value() == path)
    }
}
