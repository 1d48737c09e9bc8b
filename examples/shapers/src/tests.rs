use lv2_test::TestHost;

use crate::Shaper;
use crate::table::Table;

fn shape(id: &str, input: &[f32]) -> Vec<f32> {
    let mut shaper = TestHost::new().instantiate_variant::<Shaper>(id).unwrap();
    let [output] = shaper.process([input]);
    output
}

#[test]
fn each_table_is_a_plugin_with_its_own_curve() {
    let input = [-2.0, -0.75, 0.0, 0.25, 1.0, f32::NAN];
    assert_eq!(shape("rectify", &input), [1.0, 0.75, 0.0, 0.25, 1.0, 0.0]);
    assert_eq!(shape("fold", &input), [0.0, -0.5, 0.0, 0.5, 0.0, 0.0]);
    assert_eq!(
        shape("soft-clip", &input),
        [-1.0, -0.9141, 0.0, 0.3672, 1.0, 0.0]
    );
}

#[test]
fn a_plugin_with_no_table_does_not_exist() {
    let error = TestHost::new()
        .instantiate_variant::<Shaper>("fuzz")
        .err()
        .unwrap();
    assert!(
        error.to_string().contains("<urn:lv2-sdk:shapers/fold>"),
        "{error}"
    );
    assert!(TestHost::new().instantiate::<Shaper>().is_err());
}

#[test]
fn a_table_reads_the_same_however_it_was_saved() {
    let plain = Table::parse(b"-1\n0.25\n1\n").unwrap();
    let windows = "\u{FEFF}-1\r\n\r\n 0.25\t# über\r\n1";
    for bytes in [
        windows.as_bytes().to_vec(),
        windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        windows.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        b"# \xFCber\r-1\r2.5E-1\r+1.0\r\r".to_vec(),
        "−1\n.25\n1".as_bytes().to_vec(),
    ] {
        assert_eq!(Table::parse(&bytes).unwrap(), plain);
    }
}

#[test]
fn a_bad_table_says_where_and_why() {
    for (text, expected) in [
        ("-1\r\n\r\n0,5\r\n1", "line 3: `0,5` is not a level"),
        ("0 1\n1", "line 1: `0 1`"),
        ("0\nNaN", "line 2: `NaN`"),
        ("0\n1e30", "line 2: `1e30`"),
        ("# Empty\n1", "two numbers or more"),
    ] {
        let error = Table::parse(text.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(expected), "{error}");
    }
}
