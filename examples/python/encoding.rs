//! From a file's bytes to its text, in the encoding that its first lines declare.

use std::borrow::Cow;

use encoding_rs::Encoding;

/// The text of `file`, or what is wrong with it.
pub fn decode(file: &[u8]) -> Result<Cow<'_, str>, String> {
    if file.contains(&0) {
        return Err("has a zero byte; if it is UTF-16, save it as UTF-8".into());
    }
    let after_mark = file.strip_prefix(b"\xEF\xBB\xBF");
    let name = declared(after_mark.unwrap_or(file)).unwrap_or("utf-8".into());
    let spellings = [name.clone(), name.replace('_', "-"), name.replace(['_', '-'], "")];
    let known = spellings.iter().find_map(|label| Encoding::for_label(label.as_bytes()));
    let encoding = known.ok_or_else(|| format!("declares an unknown encoding, `{name}`"))?;
    if after_mark.is_some() && !name.replace('_', "-").eq_ignore_ascii_case("utf-8") {
        return Err(format!("has the byte-order mark of UTF-8, but declares `{name}`"));
    }
    let text = encoding.decode_without_bom_handling_and_without_replacement(file);
    text.ok_or_else(|| format!("is not in {name}; declare its encoding in a `# coding:` line"))
}

/// The name behind `coding:` in a comment on one of the first two lines, with no code before it.
fn declared(file: &[u8]) -> Option<String> {
    let lines = file.split(|&byte| byte == b'\n').take(2).map(<[u8]>::trim_ascii_start);
    let mut comments = lines.take_while(|line| line.is_empty() || line.starts_with(b"#"));
    comments.find_map(|comment| {
        String::from_utf8_lossy(comment).split("coding").skip(1).find_map(|rest| {
            let rest = rest.strip_prefix([':', '='])?.trim_start().chars();
            let name = rest.take_while(|it| it.is_ascii_alphanumeric() || "-_.".contains(*it));
            Some(name.collect::<String>()).filter(|name| !name.is_empty())
        })
    })
}
