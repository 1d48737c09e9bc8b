//! See [`targets::atoms`].

#![cfg_attr(fuzzing, no_main)]

targets::main!(atoms);
