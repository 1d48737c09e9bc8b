//! URIs that LV2's vocabularies define but its C headers leave out. The constants are named in the
//! style of the headers.

macro_rules! terms {
    ($($base:literal { $($name:ident = $term:literal,)* })*) => {$($(
        #[doc = concat!("<", $base, $term, ">")]
        pub const $name: &[u8] = concat!($base, $term, "\0").as_bytes();
    )*)*};
}

terms! {
    "http://lv2plug.in/ns/ext/atom#" {
        LV2_ATOM__cType = "cType",
    }
    "http://lv2plug.in/ns/ext/dynmanifest#" {
        LV2_DYN_MANIFEST__DynManifest = "DynManifest",
    }
    "http://lv2plug.in/ns/ext/midi#" {
        LV2_MIDI__HexByte = "HexByte",
    }
    "http://lv2plug.in/ns/ext/patch#" {
        LV2_PATCH__Insert = "Insert",
    }
    "http://lv2plug.in/ns/ext/port-groups#" {
        LV2_PORT_GROUPS__harmonicDegree = "harmonicDegree",
        LV2_PORT_GROUPS__harmonicIndex = "harmonicIndex",
        LV2_PORT_GROUPS__letterCode = "letterCode",
    }
    "http://lv2plug.in/ns/extensions/ui#" {
        LV2_UI__makeSONameResident = "makeSONameResident",
    }
    "http://lv2plug.in/ns/extensions/units#" {
        LV2_UNITS__factor = "factor",
        LV2_UNITS__to = "to",
    }
    "http://lv2plug.in/ns/lv2core#" {
        LV2_CORE__Channel = "Channel",
        LV2_CORE__Designation = "Designation",
        LV2_CORE__Markdown = "Markdown",
        LV2_CORE__Parameter = "Parameter",
        LV2_CORE__PortBase = "PortBase",
        LV2_CORE__Symbol = "Symbol",
        LV2_CORE__shortName = "shortName",
    }
}
