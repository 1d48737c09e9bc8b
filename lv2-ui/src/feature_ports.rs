//! The ports of the specs that a plugin turns on with a cargo feature, as a UI sees them.

#[cfg(feature = "morph")]
mod morph {
    use lv2_options::morph::{AutoMorphOut, MorphIn, MorphOut};

    use crate::{InputField, Parameter, ParameterField};

    macro_rules! controls {
        ($($field:ty),*) => {$(
            /// Its value as a control.
            impl ParameterField for $field {
                type Value = f32;

                fn get(parameter: &Parameter) -> f32 {
                    parameter.get()
                }
            }
        )*};
    }

    controls!(MorphIn, MorphOut, AutoMorphOut);

    impl InputField for MorphIn {
        fn set(parameter: &Parameter, value: f32) {
            parameter.set(value);
        }
    }
}

#[cfg(feature = "resize-port")]
mod resize_port {
    use lv2_atom::{AtomOut, Payload, Resizable, Schema, ValueOut};
    use lv2_core::extend::Entry;

    use crate::{Protocol, Readable};

    macro_rules! outputs {
        ($($port:ident),*) => {$(
            impl<T: Payload> Readable for Resizable<$port<T>> {
                const PROTOCOL: Protocol = <$port<T>>::PROTOCOL;
                type Urids = Schema<T>;
                type Value<'a> = T::Lent<'a>;

                fn read<'a>(port: Entry, kept: &'a [u8], schema: &'a Schema<T>) -> Option<T::Lent<'a>> {
                    <$port<T>>::read(port, kept, schema)
                }
            }
        )*};
    }

    outputs!(AtomOut, ValueOut);
}
