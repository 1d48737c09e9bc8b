//! See [`targets::description`].

#![cfg_attr(fuzzing, no_main)]

targets::main!(description);
