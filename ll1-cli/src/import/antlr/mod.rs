//! ANTLR 4: a combined grammar, or a parser grammar with the lexer that it names.

mod ends;
mod lexer;
mod literals;
mod rules;
mod syntax;

use std::collections::HashSet;

use self::syntax::antlr::{self, Token};
use self::syntax::{File, LexerRule};
use super::reading::{self, DEPTH};
use crate::draft::Draft;
use crate::error::shown;
use crate::grammar::Options;
use crate::load::{SourceFile, Sources};
use crate::{ErrorKind, ReadError, Span};

/// Whether the text begins with `grammar Name;`, or with `lexer` or `parser` and that.
pub(super) fn is_antlr(text: &str) -> bool {
    let tokens = Token::lex(text).map_while(Result::ok).map(|lexeme| lexeme.token).take(4);
    let tokens: Vec<_> =
        tokens.skip_while(|it| matches!(it, Token::Lexer | Token::Parser)).collect();
    matches!(tokens[..], [Token::Grammar, Token::TokenName | Token::RuleName, Token::Semicolon, ..])
}

pub(super) fn read(sources: &mut Sources, options: &Options) -> Result<Draft, ReadError> {
    let main = parse(&sources.files()[0])?;
    if main.is_lexer {
        let (start, cause) = (main.draft.heading_end, "a lexer grammar has no rules to parse with");
        let cure = "give the parser grammar whose `tokenVocab` names it; this is then read too";
        return Err(ErrorKind::MissingStart.at(start..start, cause, cure));
    }
    let draft = Draft { heading_end: main.draft.heading_end, ..Draft::default() };
    let mut whole = Whole { draft, lexer_rules: Vec::new(), seen: HashSet::new() };
    let nocase = main.nocase();
    whole.gather(main, sources)?;
    let Whole { mut draft, mut lexer_rules, .. } = whole;
    if nocase == Some(true) {
        lexer_rules
            .iter_mut()
            .filter(|it| is_imported(it, sources))
            .for_each(|it| it.nocase = true);
    }
    reading::check_size(&draft)?;
    let is_nocase = |rule: &LexerRule| rule.nocase;
    let count = lexer_rules.iter().filter(|rule| is_nocase(rule)).count();
    draft.nocase = nocase.unwrap_or(2 * count > lexer_rules.len());

    let vocabulary = lexer::declare(&mut draft, &lexer_rules)?;
    rules::resolve(&mut draft, &vocabulary)?;
    ends::settle(&mut draft, options.start.as_deref())?;
    rules::mark_operators(&mut draft);
    Ok(draft)
}

fn is_imported(rule: &LexerRule, sources: &Sources) -> bool {
    sources.index(rule.rule.span.start) > 0
}

fn parse(SourceFile { text, start, .. }: &SourceFile) -> Result<File, ReadError> {
    let mut file = File::new(*start);
    let read = antlr::whole().max_depth(DEPTH).parse_with(text, &mut file);
    read.map_err(|error| reading::misread(error, *start, "ANTLR 4"))?;
    let tokens = Token::lex(text).flatten().map(|lexeme| lexeme.span);
    file.draft.comments = reading::comments(text, *start, tokens);
    Ok(file)
}

/// All files of a grammar.
struct Whole {
    draft: Draft,
    lexer_rules: Vec<LexerRule>,
    /// The grammars that have been asked for, and the rules that have been defined.
    seen: HashSet<(Seen, String)>,
}

#[derive(PartialEq, Eq, Hash)]
enum Seen {
    Grammar,
    Rule,
}

impl Whole {
    /// Takes `main` and, depth first, all that it names. A rule hides imported ones of its name.
    fn gather(&mut self, main: File, sources: &mut Sources) -> Result<(), ReadError> {
        let mut pending = self.take(main)?;
        while let Some((name, span)) = pending.pop() {
            if !self.seen.insert((Seen::Grammar, name.clone())) {
                continue;
            }
            let file_name = format!("{name}.g4");
            let is_name = name.chars().all(|next| next.is_alphanumeric() || next == '_');
            let found = if is_name { sources.add(&file_name) } else { Ok(None) };
            let found = found.map_err(|error| {
                let line = error.line().map(|line| format!(":{line}")).unwrap_or_default();
                let cause = format!("{file_name}{line}: {}", error.cause());
                ErrorKind::Malformed.at(span.clone(), cause, error.cure())
            })?;
            match found {
                Some(source) => pending.extend(self.take(parse(source)?)?),
                None => {
                    let name = shown(&file_name);
                    let note = format!("{name} is not found beside this file, so it is left out");
                    self.draft.approximate(span, note);
                }
            }
        }
        Ok(())
    }

    /// Takes the rules of `file`, and gives the grammars that it names, the first one last.
    fn take(&mut self, mut file: File) -> Result<Vec<(String, Span)>, ReadError> {
        let mut own = HashSet::new();
        let mut rules = file.draft.rules.iter().chain(file.lexer_rules.iter().map(|it| &it.rule));
        if let Some(rule) = rules.find(|rule| !own.insert(&rule.name)) {
            let cause = format!("{} is defined twice", shown(&rule.name));
            return Err(ErrorKind::Malformed.at(rule.span.clone(), cause, "remove or rename one"));
        }
        file.draft.rules.retain(|rule| self.seen.insert((Seen::Rule, rule.name.clone())));
        file.lexer_rules.retain(|it| self.seen.insert((Seen::Rule, it.rule.name.clone())));
        self.draft.rules.extend(file.draft.rules);
        self.draft.comments.extend(file.draft.comments);
        self.draft.omissions.extend(file.draft.omissions);
        self.lexer_rules.extend(file.lexer_rules);

        file.imports.reverse();
        for option in file.options {
            match &*option.name {
                "tokenVocab" => file.imports.insert(0, (option.value, option.span)),
                "superClass" => {
                    let note =
                        format!("the code of the class {} is left out", shown(&option.value));
                    self.draft.approximate(option.span, note);
                }
                _ => {}
            }
        }
        Ok(file.imports)
    }
}
