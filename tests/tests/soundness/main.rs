//! Attempts to harm a host from safe plugin code. Those that do not compile are in
//! `lv2-sdk/tests/compile_fail`, and the fuzz target `calls` swaps fields at random.

#![forbid(unsafe_code)]

mod fields;
mod panics;
mod writers;
