//! See [`targets::patch`].

#![cfg_attr(fuzzing, no_main)]

targets::main!(patch);
