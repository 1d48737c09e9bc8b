//! See [`targets::strings`].

#![cfg_attr(fuzzing, no_main)]

targets::main!(strings);
