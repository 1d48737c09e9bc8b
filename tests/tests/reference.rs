//! The manual names every key and every value of a key.

use std::fs;

use support::checkout;

fn read(path: &str) -> String {
    fs::read_to_string(checkout().join(path)).unwrap()
}

#[test]
fn the_page_of_attributes_has_every_key() {
    let page = read("docs/attributes.md");
    let mut keys = Vec::new();
    for snapshot in fs::read_dir(checkout().join("tests/api")).unwrap() {
        let items = fs::read_to_string(snapshot.unwrap().path()).unwrap();
        keys.extend(items.lines().filter_map(|line| {
            let (path, _) = line.strip_prefix("pub const fn ")?.split_once("(self, ")?;
            let (owner, key) = path.rsplit_once("::")?;
            owner.contains("Keys").then(|| key.to_owned())
        }));
    }
    assert!(keys.len() > 100);
    keys.retain(|key| !page.contains(&format!("`{key}`")) && !page.contains(&format!("`{key} =")));
    assert_eq!(keys, [""; 0]);
}

#[test]
fn the_page_of_attributes_has_every_unit_class_and_designation() {
    use lv2_sdk::{Class, Designation, GroupClass, Unit};

    let page = read("docs/attributes.md");
    let all = format!(
        "{:?}",
        (Unit::ALL, Class::ALL, Designation::ALL, GroupClass::ALL)
    );
    let names = all.split(|letter: char| !letter.is_alphanumeric());
    let is_in_a_range = |name: &str| name.starts_with("Acn") || name.starts_with("AmbisonicB");
    let missing = names
        .filter(|name| !name.is_empty() && !is_in_a_range(name))
        .filter(|name| !page.contains(&format!("`{name}`")));
    assert_eq!(missing.collect::<Vec<_>>(), [""; 0]);
}
