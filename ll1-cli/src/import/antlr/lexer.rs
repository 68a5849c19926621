//! Lexer rules as tokens. In ANTLR the first rule wins a tie, where in the macro a literal does.

use std::collections::{HashMap, HashSet};

use ll1_core::diagnostic::Code;
use ll1_core::lexer::Automaton;
use ll1_core::util::limits;

use super::syntax::{LexerRule, Setting};
use crate::draft::{Draft, Kind, Namer, Role, Rule, Spelling, Token};
use crate::error::shown;
use crate::import::patterns::{self, Definition, Pattern, Patterns};
use crate::{ErrorKind, ReadError};

/// What the names and literals of parser rules stand for.
#[derive(Default)]
pub(super) struct Vocabulary {
    /// The token of each literal that a lexer rule has as its whole right side.
    pub named_literals: HashMap<String, String>,
    /// The other literals, each once.
    pub unnamed_literals: Vec<String>,
    /// For the `X` of a command `type(X)`, the tokens that stand for it under names of their own.
    pub stand_ins: HashMap<String, Vec<String>>,
}

/// Adds the tokens and fragments to `draft`.
pub(super) fn declare(draft: &mut Draft, rules: &[LexerRule]) -> Result<Vocabulary, ReadError> {
    if let Some(excess) = rules.get(2 * limits::TOKENS) {
        let cause = format!("this rule is past the limit of {} tokens", limits::TOKENS);
        return Err(ErrorKind::Malformed.at(excess.rule.span.clone(), cause, "split the grammar"));
    }
    let mut vocabulary = Vocabulary::new(draft, rules);
    let names = draft.rules.iter().chain(rules.iter().map(|it| &it.rule)).map(|it| &*it.name);
    let mut namer = Namer::new(names);
    let patterns = Patterns::new(&Vec::from_iter(rules.iter().map(|it| &it.rule)), draft)?;
    let all: Vec<Definition> = rules.iter().map(|it| definition(it, &patterns, draft)).collect();
    let mut tokens: Vec<_> =
        all.iter().filter(|it| it.token.role != Role::Fragment).cloned().collect();
    for token in &mut tokens {
        token.pattern = patterns.without_empty(&token.pattern, &token.token.span)?;
    }

    let contest = Contest::new(draft, &vocabulary, &tokens, &all);
    let (mut regexes, mut declared) = (Vec::new(), Vec::new());
    for definition in tokens {
        let name = shown(definition.name());
        if contest.losers.contains(&definition.token.span.start) {
            let note = format!("{name} never wins over the rules above it, so it has no pattern");
            draft.omit(definition.token.span.clone(), note);
            let Token { name, role, span, .. } = definition.token;
            declared.extend((role == Role::Token).then(|| Token {
                name,
                span,
                ..Token::default()
            }));
        } else if let Some(spelling) = contest.literal(&definition, &patterns, draft.nocase) {
            declared.push(Token { spelling: Some(spelling), ..definition.token });
        } else {
            regexes.push(definition);
        }
    }
    declared.extend(patterns::spell(&regexes, &all, &mut namer));
    declared.sort_by_key(|token| token.span.start);
    draft.tokens = declared;
    vocabulary.retype(draft, rules);
    name_modes(draft);
    Ok(vocabulary)
}

fn definition(written: &LexerRule, patterns: &Patterns, draft: &mut Draft) -> Definition {
    let Rule { name, alternatives, span, .. } = &written.rule;
    let end = alternatives.last().map_or(span.end, |last| last.span.end);
    let mut token = Token {
        name: Some(name.clone()),
        mode: written.mode.clone(),
        span: span.start..end,
        ..Token::default()
    };
    if written.is_fragment {
        token.role = Role::Fragment;
    } else {
        written.commands.iter().for_each(|command| obey(command, &mut token, draft));
    }
    Definition { token, pattern: patterns.get(name).clone(), nocase: written.nocase }
}

fn obey(Setting { name, value, span }: &Setting, token: &mut Token, draft: &mut Draft) {
    let is_default = matches!(&**value, "DEFAULT_MODE" | "DEFAULT_TOKEN_CHANNEL" | "0");
    let target = if is_default { "DEFAULT_MODE" } else { value };
    let mut approximate = |note: &str| draft.approximate(span.clone(), note);
    match &**name {
        "type" => {}
        "channel" if is_default => {}
        "skip" | "channel" => token.role = Role::Skip,
        "more" => {
            token.role = Role::Skip;
            approximate("`more` is a `skip`, so the next token's text lacks this beginning");
        }
        "popMode" if token.push.is_some() => token.push = None,
        "popMode" if !token.pop => token.pop = true,
        "pushMode" if token.push.is_none() => token.push = Some(target.to_owned()),
        // The default mode lies at the bottom of the stack, and cannot be replaced.
        "mode" if token.push.is_some() => token.push = Some(target.to_owned()),
        "mode" if token.pop && is_default => {}
        "mode" => {
            token.pop = token.mode.is_some();
            token.push = (!is_default).then(|| target.to_owned());
            approximate("`mode` is `push` and `pop`, so input must end in the default mode");
        }
        _ => approximate(&format!("this command {} is left out", shown(name))),
    }
}

/// Gives the default mode the macro's name, and keeps a mode whose tokens are all gone.
fn name_modes(draft: &mut Draft) {
    let modes: HashSet<String> = draft.tokens.iter().filter_map(|it| it.mode.clone()).collect();
    let rename = |mode: &str| match mode {
        "DEFAULT_MODE" => ll1_core::syntax::DEFAULT_MODE.to_owned(),
        ll1_core::syntax::DEFAULT_MODE => format!("{mode}_"),
        _ => crate::draft::identifier(mode),
    };
    let mut lost = Vec::new();
    for token in &mut draft.tokens {
        let is_empty = |mode: &mut String| mode != "DEFAULT_MODE" && !modes.contains(mode);
        lost.extend(token.push.take_if(is_empty).map(|mode| (token.span.clone(), mode)));
        token.mode = token.mode.as_deref().map(rename);
        token.push = token.push.as_deref().map(rename);
    }
    for (span, mode) in lost {
        draft.approximate(
            span,
            format!("the mode {} has no token, so it is left out", shown(&mode)),
        );
    }
}

impl Vocabulary {
    fn new(draft: &Draft, rules: &[LexerRule]) -> Self {
        let mut vocabulary = Self::default();
        for LexerRule { rule, .. } in rules.iter().filter(|rule| !rule.is_fragment) {
            if let [only] = &rule.alternatives[..]
                && let [item] = &only.items[..]
                && let Kind::Literal(text) = &item.kind
            {
                vocabulary.named_literals.entry(text.clone()).or_insert(rule.name.clone());
            }
        }
        let mut seen = HashSet::new();
        for rule in &draft.rules {
            rule.walk(&mut |item| match &item.kind {
                Kind::Literal(text) if !vocabulary.named_literals.contains_key(text) => {
                    vocabulary.unnamed_literals.extend(seen.insert(text).then(|| text.clone()));
                }
                _ => {}
            });
        }
        vocabulary
    }

    /// Obeys `type(X)`. A token has one pattern in a mode, so a second one keeps its own name.
    fn retype(&mut self, draft: &mut Draft, rules: &[LexerRule]) {
        let types = rules.iter().filter_map(|written| {
            let command = written.commands.iter().find(|command| command.name == "type")?;
            Some((&written.rule.name, &command.value))
        });
        let types: HashMap<&String, &String> = types.collect();
        let place = |token: &Token| (token.name.clone(), token.mode.clone());
        let mut places: HashSet<_> = draft.tokens.iter().map(place).collect();
        let is_unfit = |token: &&Token| token.role != Role::Token || token.spelling.is_none();
        let unfit: HashSet<_> =
            draft.tokens.iter().filter(is_unfit).map(|it| it.name.clone()).collect();
        let is_live = |token: &&mut Token| token.role == Role::Token && token.spelling.is_some();
        for token in draft.tokens.iter_mut().filter(is_live) {
            let Some(own) = token.name.clone() else { continue };
            let Some(&target) = types.get(&own).filter(|target| ***target != own) else { continue };
            let name = Some(target.clone());
            if !unfit.contains(&name) && places.insert((name.clone(), token.mode.clone())) {
                token.name = name;
            } else {
                self.stand_ins.entry(target.clone()).or_default().push(own);
            }
        }
    }
}

/// The lexer with every pattern as a regex, where ties go as they do in ANTLR.
struct Contest {
    automaton: Option<Automaton>,
    /// Where the pattern of each token is declared.
    starts: Vec<usize>,
    /// The same for the tokens that match no text first.
    losers: HashSet<usize>,
    /// The literals without a rule, in lower case.
    unnamed: HashSet<String>,
}

impl Contest {
    fn new(draft: &Draft, names: &Vocabulary, tokens: &[Definition], all: &[Definition]) -> Self {
        let mut namer = Namer::new(all.iter().map(Definition::name));
        let unnamed = |(position, text): (usize, &String)| {
            // No rule of a file has a span that is empty.
            let (name, span) = (Some(namer.name("Literal")), position..position);
            let token = Token { name, span, ..Token::default() };
            Definition { token, pattern: Pattern::Text(text.clone()), nocase: draft.nocase }
        };
        let mut rivals: Vec<_> = names.unnamed_literals.iter().enumerate().map(unnamed).collect();
        rivals.extend_from_slice(tokens);
        let mut lexer =
            Draft { tokens: patterns::spell(&rivals, all, &mut namer), ..Draft::default() };
        lexer.tokens.iter_mut().for_each(|token| (token.push, token.pop) = (None, false));

        let mut faults = Vec::new();
        let lexicon = ll1_core::resolve::resolve(&lexer.module(), &mut faults).lexicon;
        let automaton = Automaton::new(&lexicon, &mut faults);
        let codes = [Code::NeverWins, Code::MatchesNoText, Code::SameSpelling];
        let lost =
            faults.iter().filter(|it| codes.contains(&it.code) && it.span.start < it.span.end);
        Self {
            automaton,
            starts: lexicon.patterns.iter().map(|pattern| pattern.span.start as usize).collect(),
            losers: lost.map(|fault| fault.span.start as usize).collect(),
            unnamed: names.unnamed_literals.iter().map(|text| text.to_lowercase()).collect(),
        }
    }

    /// The token as a literal, if it would then match just what it does in ANTLR.
    fn literal(&self, token: &Definition, patterns: &Patterns, nocase: bool) -> Option<Spelling> {
        let (word, is_spelled_out) = patterns.word(&token.pattern)?;
        let has_case = word.to_lowercase() != word.to_uppercase();
        if !has_case || !(token.nocase || is_spelled_out || nocase) {
            return Some(Spelling::Literal(word.into()));
        }
        let wins = |text: String| token.token.mode.is_some() || self.wins(&text, token);
        let is_exact = (token.nocase || is_spelled_out)
            && word.is_ascii()
            && !self.unnamed.contains(&word.to_lowercase())
            && wins(word.to_lowercase())
            && wins(word.to_uppercase());
        is_exact.then(|| if nocase { Spelling::Literal } else { Spelling::NoCase }(word.into()))
    }

    fn wins(&self, text: &str, token: &Definition) -> bool {
        let Some(lexer) = &self.automaton else { return true };
        let end =
            text.chars().try_fold(lexer.start(), |state, next| lexer.step(state, next.into()));
        let winner = end.and_then(|state| lexer.states[state].accepts);
        winner.is_some_and(|it| {
            self.starts[ll1_core::util::index::Id::index(it)] == token.token.span.start
        })
    }
}
