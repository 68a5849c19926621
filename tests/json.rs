//! The JSON example, against serde_json and a public conformance suite.

#[path = "../examples/json/grammar.rs"]
mod grammar;
#[path = "../examples/common/text.rs"]
mod text;
#[path = "../examples/json/value.rs"]
mod value;

use std::fs;
use std::path::{Path, PathBuf};

use self::grammar::json;

fn corpus(folder: &str) -> Vec<PathBuf> {
    let corpus = std::env::var_os("LL1_CORPUS").expect("LL1_CORPUS names the test data");
    let entries = fs::read_dir(Path::new(&corpus).join("json").join(folder)).unwrap();
    entries.map(|entry| entry.unwrap().path()).collect()
}

/// What the example prints for a file.
fn compact(path: &Path) -> Result<String, String> {
    let text = text::decode(path, fs::read(path).unwrap())?;
    let parsed = json::value().parse(&text).map(|value| value.to_string());
    parsed.map_err(|error| error.to_string())
}

fn assert_same_value_as_serde_json(path: &Path) {
    let ours: serde_json::Value = serde_json::from_str(&compact(path).unwrap()).unwrap();
    let theirs: serde_json::Value = serde_json::from_slice(&fs::read(path).unwrap()).unwrap();
    assert!(ours == theirs, "{}", path.display());
}

#[test]
fn the_sample_is_printed_compactly() {
    let sample = Path::new("examples/data/sample.json");
    assert!(compact(sample).unwrap().ends_with(r#""tab\t, é and 𝄞","numbers":[0,-12.5,6.02e23]}"#));
    assert_same_value_as_serde_json(sample);
}

#[test]
fn half_a_surrogate_pair_is_a_located_error() {
    for half in [r#""\ud834""#, r#""\udd1e""#, r#""\ud834\n""#] {
        let error = json::value().parse(&format!("[1, {half}]")).unwrap_err();
        assert_eq!(error.to_string(), "1:5: this string has half of a surrogate pair");
    }
}

#[test]
fn a_file_that_is_not_utf8_gets_a_plain_message() {
    let message = |bytes: &[u8]| text::decode(Path::new("a.json"), bytes.to_vec()).unwrap_err();
    assert_eq!(message(b"[\n\"\xE9\"]"), "error: a.json is not UTF-8 on line 2; save it as UTF-8");
    for wide in [&b"\xFF\xFE[\0]\0"[..], b"[\0]\0", b"\0[\0]"] {
        assert_eq!(message(wide), "error: a.json is UTF-16 or UTF-32; save it as UTF-8");
    }
}

#[test]
#[ignore = "needs LL1_CORPUS"]
fn the_conformance_suite_passes() {
    let is_valid = |path: &PathBuf| path.file_name().unwrap().as_encoded_bytes().starts_with(b"y_");
    let (valid, invalid): (Vec<_>, Vec<_>) = corpus("conformance").into_iter().partition(is_valid);
    assert_eq!((valid.len(), invalid.len()), (95, 188));
    valid.iter().for_each(|path| assert_same_value_as_serde_json(path));
    invalid.iter().for_each(|path| assert!(compact(path).is_err(), "{}", path.display()));
}

#[test]
#[ignore = "needs LL1_CORPUS"]
fn large_files_have_the_same_value_as_in_serde_json() {
    let files = corpus("large");
    assert_eq!(files.len(), 2);
    files.iter().for_each(|path| assert_same_value_as_serde_json(path));
}
