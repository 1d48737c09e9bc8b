//! Fields that send audio and large data from an lv2-sdk plugin to its editor.
