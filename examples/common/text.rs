//! Reading a file as text.

use std::path::Path;

/// The contents of the file at `path` as text, or a message that says where they are not.
pub fn decode(path: &Path, bytes: Vec<u8>) -> Result<String, String> {
    // UTF-16 of plain letters is valid UTF-8 too, with a zero byte beside each.
    let is_wide = bytes.starts_with(b"\xFF\xFE") || bytes.starts_with(b"\xFE\xFF");
    if is_wide || bytes.len() > 1 && bytes[..2].contains(&0) {
        return Err(format!("error: {} is UTF-16 or UTF-32; save it as UTF-8", path.display()));
    }
    String::from_utf8(bytes).map_err(|error| {
        let valid = &error.as_bytes()[..error.utf8_error().valid_up_to()];
        let line = valid.split(|&byte| byte == b'\n').count();
        format!("error: {} is not UTF-8 on line {line}; save it as UTF-8", path.display())
    })
}
