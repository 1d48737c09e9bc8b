//! See [`targets::events`].

#![cfg_attr(fuzzing, no_main)]

targets::main!(events);
