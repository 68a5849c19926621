use std::io;

use ll1_cli::load::{LoadError, Source, decode, normalize_newlines, read_limited};

use crate::FIXTURES;

#[test]
fn every_unicode_encoding_gives_the_exact_text() {
    for text in FIXTURES.map(|(text, _)| text).into_iter().chain(["a", "S→𝜀\r\n"]) {
        let marked = format!("\u{feff}{text}");
        for bytes in [
            text.into(),
            marked.clone().into_bytes(),
            text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
            marked.chars().map(u32::from).flat_map(u32::to_be_bytes).collect::<Vec<u8>>(),
        ] {
            assert_eq!(decode(bytes).unwrap(), text);
        }
    }
}

#[test]
fn other_bytes_are_refused_with_their_line() {
    for (bytes, line, cause) in [
        (&b"S -> A\r\nA -> caf\xe9"[..], 2, "code page"),
        (b"\x7fELF\x02\x01\x01\0\0\0\0\0", 1, "binary"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\r", 3, "binary"),
        (b"\xff\xfea\0\n\0b", 2, "UTF-16"),
        (b"\xfe\xff\xd8\0\0a", 1, "UTF-16"),
        (b"\0\0\xfe\xff\xff\0\0\0", 1, "UTF-32"),
    ] {
        let error = decode(bytes.to_vec()).unwrap_err();
        assert_eq!(error.line(), Some(line), "{error}");
        assert!(error.cause().contains(cause) && error.cure().contains("UTF-8"), "{error}");
    }
}

#[test]
fn the_limit_holds_for_files_and_endless_streams() {
    let file =
        Source::from_argument(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/fixtures/bnf.txt"));
    let length = FIXTURES[1].0.len() as u64;
    assert_eq!(file.text(length).unwrap(), FIXTURES[1].0);
    assert!(matches!(file.bytes(length - 1), Err(LoadError::TooLarge { .. })));
    let error = read_limited(io::repeat(b'a'), 1 << 20).unwrap_err();
    assert_eq!(error.cause(), "it is larger than the limit of 1 MiB");
}

#[test]
fn arguments_name_sources() {
    assert_eq!(Source::from_argument("-"), Source::StandardInput);
    let folder = Source::from_argument(env!("CARGO_MANIFEST_DIR"));
    assert!(matches!(folder.bytes(u64::MAX), Err(LoadError::Io(_))));
}

#[test]
fn newlines_are_normalized_on_request() {
    assert_eq!(normalize_newlines("a\r\nb\rc\n\r\r\n"), "a\nb\nc\n\n\n");
}
