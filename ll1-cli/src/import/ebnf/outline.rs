//! Cuts the lexemes of a file into rules, which may end with a mark or only where the next begins.

use std::collections::HashSet;

use super::syntax::ebnf::Token;
use crate::Span;

pub(super) type Lexeme<'a> = ll1_runtime::Lexeme<'a, Token>;

/// A file whose first lexemes begin a rule.
pub(super) struct Outline<'a> {
    pub text: &'a str,
    /// The arrow of the first rule.
    pub arrow: &'a str,
    /// Never empty.
    pub rules: Vec<Outlined<'a>>,
    pub names: HashSet<String>,
    /// Whether each rule ends with `;` or `.`.
    pub has_stops: bool,
}

pub(super) struct Outlined<'a> {
    pub name: String,
    pub span: Span,
    /// Its right side, without a final mark.
    pub body: Vec<Lexeme<'a>>,
}

/// A name without its angle brackets, and with one space between its words.
pub(super) fn plain_name(written: &str) -> String {
    let words = written.trim_matches(['<', '>', '⟨', '⟩']).split_whitespace();
    Vec::from_iter(words).join(" ").replace(['’', '′'], "'")
}

pub(super) fn touches(left: &Lexeme, right: &Lexeme) -> bool {
    left.span.end == right.span.start
}

/// The lexeme `token` that stands for all from `first` to `last`.
pub(super) fn joined<'a>(text: &'a str, token: Token, first: &Lexeme, last: &Lexeme) -> Lexeme<'a> {
    let span = first.span.start..last.span.end;
    Lexeme { token, text: &text[span.clone()], span }
}

impl<'a> Outline<'a> {
    /// The rules of `text`, or else the place of what stands before the first.
    pub fn new(text: &'a str) -> Result<Self, Span> {
        let lexemes: Vec<Lexeme> = Token::lex(text).flatten().collect();
        let has_quotes = lexemes.iter().any(|lexeme| lexeme.token == Token::Quoted);
        let (mut rules, mut arrow, mut position) = (Vec::<Outlined>::new(), None, 0);
        while let Some(lexeme) = lexemes.get(position) {
            let previous = lexemes[..position].last();
            let starts_line =
                previous.is_none_or(|it| text[it.span.end..lexeme.span.start].contains('\n'));
            let may_begin =
                starts_line || has_quotes && previous.is_some_and(|it| it.token == Token::Stop);
            let head = head(text, &lexemes[position..]).filter(|_| may_begin);
            // These are also tokens, so they are arrows only where the first rule has them.
            let is_arrow = |own: &str| arrow.is_none_or(|it| it == own || !is_also_token(own));
            match (head.filter(|(.., own)| is_arrow(own)), rules.last_mut()) {
                (Some((name, length, own)), _) => {
                    let body = Vec::new();
                    rules.push(Outlined { name: plain_name(name.text), span: name.span, body });
                    arrow.get_or_insert(own);
                    position += length;
                }
                (None, Some(rule)) => {
                    rule.body.push(lexeme.clone());
                    position += 1;
                }
                (None, None) => return Err(lexeme.span.clone()),
            }
        }
        let arrow = arrow.ok_or(0..0)?;
        let stop =
            |rule: &Outlined<'a>| rule.body.last().filter(|it| it.token == Token::Stop).cloned();
        let has_stops = rules.iter().all(|rule| stop(rule).is_some());
        let quotes_signs = lexemes.iter().any(is_quoted_sign);
        for rule in rules.iter_mut().filter(|_| has_stops || quotes_signs) {
            rule.body.pop_if(|last| last.token == Token::Stop);
        }
        let names = rules.iter().map(|rule| rule.name.clone()).collect();
        Ok(Self { text, arrow, rules, names, has_stops })
    }

    pub fn lexemes(&self) -> impl Iterator<Item = &Lexeme<'a>> {
        self.rules.iter().flat_map(|rule| &rule.body)
    }

    pub fn has_quotes(&self) -> bool {
        self.lexemes().any(|lexeme| lexeme.token == Token::Quoted)
    }

    /// Whoever quotes a sign that is no notation would quote every sign that is a token.
    pub fn quotes_signs(&self) -> bool {
        self.lexemes().any(is_quoted_sign)
    }

    pub fn is_rule(&self, lexeme: &Lexeme) -> bool {
        lexeme.token == Token::Name && self.names.contains(&plain_name(lexeme.text))
    }
}

fn is_also_token(arrow: &str) -> bool {
    matches!(arrow, "=" | ":" | ":=" | "=>")
}

fn is_quoted_sign(lexeme: &Lexeme) -> bool {
    let first = lexeme.text.chars().nth(1).filter(|_| lexeme.text.chars().count() > 2);
    lexeme.token == Token::Quoted && first.is_some_and(|it| "+-*/=<>,;:.".contains(it))
}

/// If a rule begins here: its name, how many lexemes its head has, and its arrow.
fn head<'a>(text: &'a str, lexemes: &[Lexeme<'a>]) -> Option<(Lexeme<'a>, usize, &'a str)> {
    /// How many words a name of ISO 14977 may have.
    const WORDS: usize = 12;
    let is_number = |lexeme: &Lexeme| lexeme.text.bytes().all(|byte| byte.is_ascii_digit());
    let start = match lexemes {
        [number, mark, ..] if is_number(number) && matches!(mark.text, "." | ")") => 2,
        [opening, number, ..] if is_number(number) && matches!(opening.text, "(" | "[") => 3,
        _ => 0,
    };
    let rest = lexemes.get(start..)?;
    let words = rest.iter().take(WORDS).take_while(|lexeme| lexeme.token == Token::Name).count();
    let arrow = rest.get(words).filter(|arrow| arrow.token == Token::Arrow)?;
    let name = joined(text, Token::Name, &rest[0], rest[..words].last()?);
    let is_one = words == 1 || arrow.text == "=" && !name.text.contains(['\n', '<']);
    is_one.then_some((name, start + words + 1, arrow.text))
}
