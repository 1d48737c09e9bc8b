//! The checked-in bindings are what bindgen makes of LV2's headers, and can stand in for lv2-sys.
//!
//! To write them anew: `UPDATE_BINDINGS=1 cargo test -p lv2-sdk-tests --test bindings`.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::{env, fs};

use cargo_metadata::MetadataCommand;
use lv2_core::sys;

fn checked_in() -> PathBuf {
    support::checkout().join("lv2-core/src/sys/bindings.rs")
}

/// A C file that includes every header of the `lv2-dev` package, in a fixed order.
fn all_headers() -> String {
    let specs = fs::read_dir("/usr/include/lv2").expect("the package lv2-dev is installed");
    let headers: BTreeSet<_> = specs
        .flat_map(|spec| fs::read_dir(spec.unwrap().path()).unwrap())
        .map(|file| file.unwrap().path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "h"))
        .collect();
    headers
        .iter()
        .map(|path| format!("#include \"{}\"\n", path.display()))
        .collect()
}

/// Bindings that hold nothing of the machine they were made on: no layouts, no C library types.
fn generator(source: &str) -> bindgen::Builder {
    bindgen::builder()
        .header_contents("all.h", source)
        .allowlist_type("LV2.*")
        .allowlist_var("LV2.*")
        .bitfield_enum("LV2_State_Flags")
        .layout_tests(false)
        .generate_comments(false)
        .disable_header_comment()
        .formatter(bindgen::Formatter::Prettyplease)
}

/// The names of the `LV2…` constants, aliases and structs that `source` declares.
fn names(source: &str) -> BTreeSet<&str> {
    source
        .lines()
        .filter_map(|line| {
            let kinds = ["pub const ", "pub type ", "pub struct "];
            kinds.iter().find_map(|kind| line.strip_prefix(kind))
        })
        .filter_map(|rest| rest.split([':', ' ', '(']).next())
        .filter(|name| name.starts_with("LV2"))
        .collect()
}

#[test]
fn the_checked_in_bindings_are_current() {
    let generated = generator(&all_headers())
        .blocklist_type("__.*|va_list")
        // `sys.rs` declares these for both sources.
        .blocklist_var("LV2_CORE__enabled|LV2_BUF_SIZE__coarseBlockLength")
        .generate()
        .unwrap()
        .to_string()
        .replace("*mut __va_list_tag", "va_list");
    if env::var_os("UPDATE_BINDINGS").is_some() {
        fs::write(checked_in(), &generated).unwrap();
    }
    assert!(
        generated == fs::read_to_string(checked_in()).unwrap(),
        "the bindings are stale: run this test again with UPDATE_BINDINGS=1"
    );
}

#[test]
fn both_sources_have_the_same_names() {
    let metadata = MetadataCommand::new().exec().unwrap();
    let lv2_sys = metadata.packages.iter().find(|p| p.name == "lv2-sys");
    let manifest = &lv2_sys.unwrap().manifest_path;
    let theirs = fs::read_to_string(manifest.with_file_name("src/linux/x86_64.rs")).unwrap();
    let ours = fs::read_to_string(checked_in()).unwrap();
    let (theirs, ours) = (names(&theirs), names(&ours));

    assert!(ours.contains("LV2_Descriptor") && ours.contains("LV2_URID__map"));
    let in_one_only: Vec<_> = ours.symmetric_difference(&theirs).collect();
    assert!(in_one_only.is_empty(), "{in_one_only:?}");
}

#[test]
fn the_constants_that_lv2_sys_lacks_match_the_headers() {
    // bindgen skips a macro that holds a cast, but evaluates a constant.
    let source = all_headers() + "const uint32_t LV2_INVALID = LV2UI_INVALID_PORT_INDEX;";
    let generated = generator(&source).generate().unwrap().to_string();
    let generated: String = generated.split_whitespace().collect();
    let uri = |name: &str, value: &[u8]| {
        let text = value.escape_ascii().to_string().replace("\\x00", "\\0");
        format!("{name}:&[u8;{}]=b\"{text}\";", value.len())
    };
    for declaration in [
        uri("LV2_CORE__enabled", sys::LV2_CORE__enabled),
        uri(
            "LV2_BUF_SIZE__coarseBlockLength",
            sys::LV2_BUF_SIZE__coarseBlockLength,
        ),
        format!("LV2_INVALID:u32={};", sys::LV2UI_INVALID_PORT_INDEX),
    ] {
        assert!(generated.contains(&declaration), "{declaration}");
    }
}
