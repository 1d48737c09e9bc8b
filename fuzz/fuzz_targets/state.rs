//! See [`targets::state`].

#![cfg_attr(fuzzing, no_main)]

targets::main!(state);
