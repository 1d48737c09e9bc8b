//! The LV2 host that lv2-sdk's tests and tools stand on.
