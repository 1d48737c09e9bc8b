//! The patch vocabulary.

use lv2_urid::{Map, MapError, Urid, Urids};

macro_rules! patch {
    ($name:literal) => {
        concat!("http://lv2plug.in/ns/ext/patch#", $name)
    };
}

pub(crate) use patch;

macro_rules! terms {
    ($($field:ident = $name:literal)*) => {
        /// The URIDs of the patch vocabulary.
        #[derive(Clone, Debug)]
        pub struct Terms {
            $(pub(crate) $field: Urid,)*
        }

        impl Urids for Terms {
            fn map(map: Map<'_>) -> Result<Self, MapError> {
                Ok(Self { $($field: map.map(patch!($name))?,)* })
            }
        }
    };
}

terms! {
    ack = "Ack" copy = "Copy" delete = "Delete" error = "Error" get = "Get" insert = "Insert"
    move_to = "Move" patch = "Patch" put = "Put" response = "Response" set = "Set"
    accept = "accept" add = "add" body = "body" context = "context" destination = "destination"
    property = "property" remove = "remove" request = "request" sequence_number = "sequenceNumber"
    subject = "subject" value = "value"
}
