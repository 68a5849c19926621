//! No file makes the readers of grammars and their inputs panic, hang or point outside it.

#![no_main]

use ll1_cli::grammar::{Layout, Options};
use ll1_cli::import::{self, Dialect, Imported};
use ll1_cli::input;
use ll1_cli::load::{self, Source, Sources};

const LAYOUTS: [Layout; 5] =
    [Layout::Arrows, Layout::Header, Layout::Sets, Layout::Semicolons, Layout::Counted];
const DIALECTS: [Dialect; 4] = [Dialect::Antlr, Dialect::Yacc, Dialect::Ebnf, Dialect::W3c];

libfuzzer_sys::fuzz_target!(|file: &[u8]| {
    let Ok(text) = load::decode(file.to_vec()) else { return };
    let text = load::normalize_newlines(&text);
    // What follows a form feed is an input for the grammar before it.
    let (text, input) = text.split_once('\x0C').unwrap_or((&text, ""));
    let layouts = LAYOUTS.map(|layout| (Some(layout), None));
    let dialects = DIALECTS.map(|dialect| (None, Some(dialect)));
    for (layout, dialect) in layouts.into_iter().chain(dialects).chain([(None, None)]) {
        let mut sources = Sources::new(&Source::StandardInput, text);
        match import::read(&mut sources, dialect, &Options { layout, ..Options::default() }) {
            Err(error) => assert!(text.get(error.span).is_some()),
            Ok(Imported::Plain(grammar)) => {
                match input::read(input, &grammar.token_names(), None) {
                    Err(error) => assert!(input.get(error.span).is_some()),
                    Ok(read) => {
                        assert!(read.pieces.into_iter().all(|it| input.get(it.span).is_some()))
                    }
                }
            }
            Ok(Imported::Draft(draft)) => {
                assert!(draft.omissions.iter().all(|it| text.get(it.span.clone()).is_some()));
                drop(draft.module());
                let rust = draft.to_rust("fuzzed", true, &sources);
                assert!(rust.parse::<proc_macro2::TokenStream>().is_ok());
            }
        }
    }
});
