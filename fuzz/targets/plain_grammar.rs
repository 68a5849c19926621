//! No file makes the readers of plain grammars and their inputs panic, hang or point outside it.

#![no_main]

use ll1_cli::grammar::{self, Layout, Options};
use ll1_cli::{input, load};

const LAYOUTS: [Layout; 5] =
    [Layout::Arrows, Layout::Header, Layout::Sets, Layout::Semicolons, Layout::Counted];

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let Ok(text) = load::decode(file.to_vec()) else { return };
    let text = load::normalize_newlines(&text);
    // What follows a form feed is an input for the grammar before it.
    let (text, input) = text.split_once('\x0C').unwrap_or((&text, ""));
    for layout in LAYOUTS.map(Some).into_iter().chain([None]) {
        match grammar::read(text, &Options { layout, ..Options::default() }) {
            Err(error) => assert!(text.get(error.span).is_some()),
            Ok(grammar) => match input::read(input, &grammar.token_names(), None) {
                Err(error) => assert!(input.get(error.span).is_some()),
                Ok(read) => assert!(read.pieces.into_iter().all(|it| input.get(it.span).is_some())),
            },
        }
    }
});
