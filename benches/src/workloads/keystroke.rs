//! Python files into which one character has just been typed.

use super::{Document, python};

/// The character goes behind the first of these in the second half of the file.
const BEFORE: &str = "\n        return self";

/// Where the typed character stands in `text`.
pub fn place(text: &str) -> usize {
    let mut places = text.match_indices(BEFORE).map(|(at, _)| at + BEFORE.len());
    let last = places.clone().last().expect("the file has a method that returns something");
    places.find(|&at| at > text.len() / 2).unwrap_or(last)
}

/// About `length` bytes of whole modules, with `typed` in the middle.
pub fn load(length: usize, typed: char) -> Result<Vec<Document>, String> {
    let mut text = String::new();
    for module in python::modules()?.iter().filter(|module| module.text.contains(BEFORE)) {
        if text.len() + module.text.len() <= length && module.text.len() > 1_000 {
            text += module.text;
        }
    }
    text.insert(place(&text), typed);
    Ok(vec![Document::new("modules with a keystroke", text)])
}
