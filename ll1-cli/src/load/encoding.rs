//! How a file's text is stored, so that it can be saved again in the same way.

/// An encoding, and whether a byte-order mark names it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    pub(super) form: Form,
    pub(super) is_marked: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Form {
    Utf8,
    Utf16 { is_big_endian: bool },
    Utf32 { is_big_endian: bool },
}

impl Encoding {
    /// `text` in this encoding.
    pub fn encode(self, text: &str) -> Vec<u8> {
        let text = if self.is_marked { &format!("\u{FEFF}{text}") } else { text };
        let units = text.chars().map(u32::from);
        match self.form {
            Form::Utf8 => text.into(),
            Form::Utf16 { is_big_endian: true } => {
                text.encode_utf16().flat_map(u16::to_be_bytes).collect()
            }
            Form::Utf16 { .. } => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            Form::Utf32 { is_big_endian: true } => units.flat_map(u32::to_be_bytes).collect(),
            Form::Utf32 { .. } => units.flat_map(u32::to_le_bytes).collect(),
        }
    }
}
