//! The [LV2 core specification](https://lv2plug.in/ns/lv2core).

pub mod sys;
