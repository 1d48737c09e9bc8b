//! Access to all of an lv2-sdk plugin's parameters, and MIDI learn.
