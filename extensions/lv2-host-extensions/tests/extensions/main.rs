//! The extensions, through a plugin's C entry points. The test host fails a `run` that uses the heap.

mod display;
mod names;
mod programs;

#[test]
fn compile_fail() {
    trybuild::TestCases::new().compile_fail("tests/compile_fail/*.rs");
}
