//! A generated lexer against a plain loop over its automaton's tables.

use std::ops::Range;

use ll1::__support::{Lexer, Match, NO_MATCH};
use ll1::{Entry, Lexemes, Parser, TokenKind};

/// Each token and piece of trivia up to the first fault.
fn by_tables(lexer: impl Lexer, text: &str) -> Vec<(u16, Range<usize>)> {
    let (automaton, mut modes, mut lexemes) = (lexer.automaton(), vec![0], Vec::new());
    let mut start = 0;
    loop {
        let mode = modes[modes.len() - 1];
        let Match { token, effect, end, .. } = automaton.longest(mode, text.as_bytes(), start);
        if let Some(effect) = effect.checked_sub(1).map(|it| automaton.effects[usize::from(it)]) {
            modes.truncate(modes.len() - usize::from(effect.pops));
            modes.extend(effect.pushes.filter(|_| !modes.is_empty()));
        }
        if token == NO_MATCH || modes.is_empty() {
            return lexemes;
        }
        lexemes.push((token, start..end));
        start = end;
    }
}

/// Compares the code at every position, the tokens, and the leaves of the tree if there is one.
/// Gives the number of lexemes.
pub fn check<E: Entry<Token: TokenKind<Input = str>>>(
    entry: E,
    lex: fn(&str) -> Lexemes<'_, E::Token>,
    text: &str,
) -> usize {
    // In an allocation of its own, a memory checker sees any read past its end.
    let (lexer, text) = (entry.lexer(), &*Box::<str>::from(text));
    for start in (0..=text.len()).filter(|&start| text.is_char_boundary(start)) {
        for mode in 0..lexer.automaton().modes.len() as u8 {
            let by_code = lexer.longest(mode, text.as_bytes(), start);
            let by_tables = lexer.automaton().longest(mode, text.as_bytes(), start);
            assert_eq!(by_code, by_tables, "{entry:?} on {text:?} at {start}");
        }
    }
    let expected = by_tables(lexer, text);
    let tokens = expected.iter().filter(|(token, _)| *token < entry.tables().end).cloned();
    let found = lex(text).map_while(Result::ok).map(|lexeme| (lexeme.token.index(), lexeme.span));
    assert_eq!(Vec::from_iter(found), Vec::from_iter(tokens), "{entry:?} on {text:?}");
    if let Ok(tree) = Parser::new(entry).tree(text) {
        let leaves = tree.tokens().map(|leaf| leaf.span());
        assert!(leaves.eq(expected.iter().map(|(_, span)| span.clone())), "{entry:?} on {text:?}");
    }
    expected.len()
}
