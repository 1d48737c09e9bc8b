//! See [`targets::feeds`].

#![cfg_attr(fuzzing, no_main)]

targets::main!(feeds);
