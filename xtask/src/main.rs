//! The `cargo lv2` command.

fn main() -> std::process::ExitCode {
    cargo_lv2::main()
}
