//! Each mistake is a compile error at the author's token, with a message that names the fix.

#[test]
fn compile_fail() {
    trybuild::TestCases::new().compile_fail("tests/compile_fail/*.rs");
}
