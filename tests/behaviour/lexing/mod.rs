//! Fragments, `not_before`, `nocase`, and the shortcuts for words and signs.

mod agreement;
mod patterns;
mod shortcuts;
