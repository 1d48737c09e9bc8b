//! See [`targets::calls`].

#![cfg_attr(fuzzing, no_main)]

targets::main!(calls);
