//! See [`targets::midi`].

#![cfg_attr(fuzzing, no_main)]

targets::main!(midi);
