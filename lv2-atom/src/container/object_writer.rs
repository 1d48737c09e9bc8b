use lv2_urid::Urid;

use crate::layout::{join, or_zero};
use crate::writer::Children;
use crate::{Property, ToAtom, WriteError, Writer, Written};

/// Adds properties to the `atom:Object` that [`Writer::object`] is writing. If adding a property
/// fails, no part of it is left in the object.
///
/// It never allocates, so the audio thread may use it. See [`Object`](crate::Object) for an
/// example.
#[derive(Debug)]
pub struct ObjectWriter<'a>(Children<'a>);

impl Writer<'_> {
    /// Writes an anonymous `atom:Object` of the class `otype`, with the properties that `fill`
    /// adds.
    #[inline]
    pub fn object<T>(
        self,
        otype: Urid<T>,
        fill: impl FnOnce(&mut ObjectWriter<'_>) -> Result<(), WriteError>,
    ) -> Result<Written, WriteError> {
        self.object_with_id(None, Some(otype.untyped()), fill)
    }

    /// Writes an `atom:Object` with the properties that `fill` adds. Unlike
    /// [`object`](Self::object), it can give the object an identifying URID, `id`, and can leave
    /// out the class, `otype`.
    #[inline]
    pub fn object_with_id(
        self,
        id: Option<Urid>,
        otype: Option<Urid>,
        fill: impl FnOnce(&mut ObjectWriter<'_>) -> Result<(), WriteError>,
    ) -> Result<Written, WriteError> {
        let object = self.types().object;
        self.container(
            object,
            [join(or_zero(id), or_zero(otype))],
            |space, scope| {
                let mut object = ObjectWriter(Children::new(space, scope));
                fill(&mut object).map(|()| object.0.used)
            },
        )
    }
}

impl ObjectWriter<'_> {
    /// Adds a property whose value is of a standard type, such as `f32` or `&str`. If the value is
    /// `None`, no property is added.
    #[inline]
    pub fn push<K, T: ToAtom<Urids: Default>>(
        &mut self,
        key: Urid<K>,
        value: T,
    ) -> Result<(), WriteError> {
        crate::__derive::push(self, key.untyped(), &value, &T::Urids::default())
    }

    /// Adds a property whose value is the atom that the closure `write` writes.
    #[inline]
    pub fn push_with<K>(
        &mut self,
        key: Urid<K>,
        write: impl FnOnce(Writer<'_>) -> Result<Written, WriteError>,
    ) -> Result<(), WriteError> {
        self.0.push([join(key.get(), 0)], write)
    }

    /// Adds a copy of an existing property, including its context.
    pub fn push_property(&mut self, property: Property<'_>) -> Result<(), WriteError> {
        let head = join(property.key.get(), or_zero(property.context));
        self.0.push([head], |writer| writer.write(property.value))
    }
}

impl ToAtom for Property<'_> {
    fn to_atom(&self, writer: Writer<'_>, (): &()) -> Result<Written, WriteError> {
        let property = writer.types().property;
        writer.container(property, [], |space, scope| {
            let mut body = ObjectWriter(Children::new(space, scope));
            body.push_property(*self).map(|()| body.0.used)
        })
    }
}
