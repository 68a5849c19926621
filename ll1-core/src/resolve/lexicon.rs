//! Token declarations and the literals in rules, gathered into a [`Lexicon`].

use std::collections::{HashMap, HashSet};

use super::variants::{Namer, RESERVED};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::model::body::{Item, ItemKind};
use crate::model::{Fragment, Lexicon, Pattern, Spelling, Token};
use crate::syntax::{DEFAULT_MODE, Module, Reference, TokenDeclaration};
use crate::util::index::{Id, List, ModeId, PatternId, TokenId};
use crate::util::limits;
use crate::util::span::{Name, Span};

/// Finds tokens by what rules call them.
#[derive(Default)]
pub(super) struct TokenNames {
    pub by_name: HashMap<String, TokenId>,
    /// Several, where modes give one literal different names.
    by_spelling: HashMap<Spelling, Vec<TokenId>>,
}

impl TokenNames {
    pub fn by_literal(&self, literal: &[u8]) -> &[TokenId] {
        (self.by_spelling.get(&Spelling::Literal(literal.to_vec())))
            .or_else(|| self.by_spelling.get(&Spelling::NoCase(literal.to_ascii_lowercase())))
            .map_or(&[], Vec::as_slice)
    }
}

struct Builder<'a> {
    tokens: List<TokenId, Token>,
    patterns: List<PatternId, Pattern>,
    modes: List<ModeId, String>,
    names: TokenNames,
    /// Who has each spelling in each mode.
    owners: HashMap<(ModeId, Spelling), PatternId>,
    members: HashSet<(ModeId, TokenId)>,
    nocase: bool,
    diagnostics: &'a mut Vec<Diagnostic>,
}

/// Gathers the tokens. An unknown name in a rule becomes a token too, so that the analysis can go
/// on and find the grammar's other faults.
pub(super) fn build(module: &Module, diagnostics: &mut Vec<Diagnostic>) -> (Lexicon, TokenNames) {
    let mut builder = Builder {
        tokens: List::default(),
        patterns: List::default(),
        modes: List::from_iter([DEFAULT_MODE.to_owned()]),
        names: TokenNames::default(),
        owners: HashMap::new(),
        members: HashSet::new(),
        nocase: module.nocase,
        diagnostics,
    };
    module.modes.iter().for_each(|mode| builder.declare_mode(mode));
    // Definitions go first, so that a mode can list a token that is defined further down.
    let (listings, definitions): (Vec<_>, Vec<_>) =
        module.tokens.iter().partition(|token| token.spelling.is_none() && !token.modes.is_empty());
    let (named, unnamed): (Vec<_>, Vec<_>) =
        definitions.into_iter().partition(|token| token.name.is_some());
    named.into_iter().chain(unnamed).for_each(|token| builder.define(token));
    listings.into_iter().for_each(|token| builder.list(token));

    let rule_names: HashSet<&str> = module.rules.iter().map(|rule| &*rule.name.text).collect();
    for rule in &module.rules {
        let is_known = |name: &str| {
            rule_names.contains(name) || rule.parameters.iter().any(|known| known.name.text == name)
        };
        for item in rule.alternatives.iter().flat_map(|alternative| &alternative.items) {
            builder.gather(item, &is_known);
        }
    }
    // A word that only `except` names is reserved by that.
    let soft_marks = module.tokens.iter().filter_map(|token| token.soft.as_ref());
    for (keyword, span) in soft_marks.flat_map(|soft| &soft.keywords) {
        builder.gather_reference(keyword, *span, &|_| true);
    }
    builder.finish(module)
}

impl Builder<'_> {
    fn declare_mode(&mut self, mode: &Name) {
        if self.modes.len() == limits::MODES && !self.modes.contains(&mode.text) {
            self.diagnostics.push(catalogue::too_large(mode.span, "modes", limits::MODES));
        } else if !self.modes.contains(&mode.text) {
            self.modes.push(mode.text.clone());
        }
    }

    fn mode(&mut self, name: &Name) -> Option<ModeId> {
        let mode = self.modes.iter().position(|mode| *mode == name.text).map(ModeId::new);
        if mode.is_none() && self.modes.len() < limits::MODES {
            let known = self.modes.iter().map(String::as_str);
            self.diagnostics.push(catalogue::unknown_name(name, "mode", known));
        }
        mode
    }

    fn define(&mut self, declaration: &TokenDeclaration) {
        let existing = match (&declaration.name, &declaration.spelling) {
            (Some(name), _) => self.names.by_name.get(&name.text).copied(),
            (None, Some((Spelling::Literal(literal), _))) if !declaration.trivia => {
                self.names.by_literal(literal).first().copied()
            }
            (None, _) => None,
        };
        let Some(token) = existing.or_else(|| self.new_token(declaration)) else { return };
        match (&declaration.spelling, &declaration.name) {
            (Some((spelling, span)), _) => self.add_patterns(token, declaration, spelling, *span),
            (None, Some(name)) if existing.is_some() => {
                self.diagnostics.push(catalogue::duplicate_name(name, self.tokens[token].span));
            }
            (None, _) => {
                let has_mark =
                    declaration.extend.is_some() || declaration.pop || declaration.push.is_some();
                if declaration.trivia || has_mark || declaration.not_before.is_some() {
                    self.diagnostics.push(catalogue::missing_pattern(declaration.span));
                }
            }
        }
    }

    /// `token Name;` in a mode: the token is spelled there as it is where it is defined.
    fn list(&mut self, listing: &TokenDeclaration) {
        let Some(name) = &listing.name else { return };
        let token = self.names.by_name.get(&name.text).copied();
        let Some(original) = self.patterns.iter().find(|found| Some(found.token) == token).cloned()
        else {
            let known = self.names.by_name.keys().map(String::as_str);
            let known = known.take(super::names_to_search(self.diagnostics));
            return self.diagnostics.push(match token {
                Some(_) => catalogue::missing_pattern(name.span),
                None => catalogue::unknown_name(name, "token", known),
            });
        };
        let mut listing = listing.clone();
        listing.extend = listing.extend.or(original.extend);
        listing.not_before = listing.not_before.or(original.not_before);
        if !listing.pop && listing.push.is_none() {
            listing.pop = original.pop;
            let entered = original.push.map(|mode| self.modes[mode].clone());
            listing.push = entered.map(|text| Name { text, span: name.span });
        }
        listing.trivia = self.tokens[original.token].trivia;
        self.add_patterns(original.token, &listing, &original.spelling, name.span);
    }

    fn new_token(&mut self, declaration: &TokenDeclaration) -> Option<TokenId> {
        let name = declaration.name.as_ref();
        if let Some(name) = name.filter(|name| RESERVED.contains(&name.text.as_str())) {
            self.diagnostics.push(catalogue::reserved_name(name));
        }
        if self.tokens.len() >= limits::TOKENS {
            self.diagnostics.push(catalogue::too_large(declaration.span, "tokens", limits::TOKENS));
            return None;
        }
        let token = self.tokens.push(Token {
            name: name.map(|name| name.text.clone()),
            literal: match &declaration.spelling {
                Some((Spelling::Literal(text) | Spelling::NoCase(text), _)) => Some(text.clone()),
                _ => None,
            },
            label: declaration.label.clone(),
            trivia: declaration.trivia,
            allow_unused: declaration.allow_unused,
            docs: declaration.docs.clone(),
            span: declaration.span,
            ..Token::default()
        });
        self.names.by_name.extend(name.map(|name| (name.text.clone(), token)));
        Some(token)
    }

    /// `spelling` under the grammar's `#![nocase]`, in a form that equals all that match the same.
    fn normalised(&self, spelling: &Spelling) -> Spelling {
        match spelling {
            Spelling::Literal(text) if self.nocase && text.iter().any(u8::is_ascii_alphabetic) => {
                Spelling::NoCase(text.to_ascii_lowercase())
            }
            Spelling::NoCase(text) => Spelling::NoCase(text.to_ascii_lowercase()),
            other => other.clone(),
        }
    }

    fn add_patterns(
        &mut self,
        token: TokenId,
        declaration: &TokenDeclaration,
        spelling: &Spelling,
        span: Span,
    ) {
        let spelling = self.normalised(spelling);
        let known = &mut self.tokens[token];
        known.label = known.label.take().or_else(|| declaration.label.clone());
        known.literal = known.literal.take().filter(|literal| match &spelling {
            Spelling::Literal(text) => literal == text,
            Spelling::NoCase(text) => literal.eq_ignore_ascii_case(text),
            Spelling::Regex(_) => false,
        });
        let spelled_so = self.names.by_spelling.entry(spelling.clone()).or_default();
        if !spelled_so.contains(&token) {
            spelled_so.push(token);
        }
        let push = declaration.push.as_ref().and_then(|mode| self.mode(mode));
        let mut modes: Vec<_> =
            declaration.modes.iter().filter_map(|mode| self.mode(mode)).collect();
        if modes.is_empty() {
            modes.push(ModeId::new(0));
        }
        for mode in modes {
            let pattern = Pattern {
                token,
                mode,
                spelling: spelling.clone(),
                not_before: declaration.not_before.clone(),
                extend: declaration.extend.clone(),
                pop: declaration.pop,
                push,
                span,
                declaration: declaration.span,
            };
            self.add_pattern(pattern, declaration.trivia);
        }
    }

    fn add_pattern(&mut self, pattern: Pattern, trivia: bool) {
        let token = &self.tokens[pattern.token];
        let key = (pattern.mode, pattern.spelling.clone());
        if !self.members.insert((pattern.mode, pattern.token)) || token.trivia != trivia {
            let name = Name { text: token.written(), span: pattern.declaration };
            self.diagnostics.push(catalogue::duplicate_name(&name, token.span));
        } else if let Some(&owner) = self.owners.get(&key) {
            let earlier = &self.patterns[owner];
            let rival = (&self.tokens[earlier.token], earlier.span);
            self.diagnostics.push(catalogue::same_spelling((token, pattern.span), rival));
        } else {
            self.owners.insert(key, self.patterns.push(pattern));
        }
    }

    fn gather(&mut self, item: &Item<Reference>, is_known: &impl Fn(&str) -> bool) {
        item.walk(&mut |item| {
            if let ItemKind::Atom(reference) = &item.kind {
                self.gather_reference(reference, item.span, is_known);
            }
            for (keyword, span) in &item.except {
                self.gather_reference(keyword, *span, is_known);
            }
        });
    }

    fn gather_reference(
        &mut self,
        reference: &Reference,
        span: Span,
        is_known: &impl Fn(&str) -> bool,
    ) {
        match reference {
            Reference::Literal(text) if self.names.by_literal(text).is_empty() => {
                let spelling = Some((Spelling::Literal(text.clone()), span));
                self.define(&TokenDeclaration { spelling, span, ..Default::default() });
            }
            Reference::Name(name, arguments) => {
                let is_new = !is_known(&name.text) && !self.names.by_name.contains_key(&name.text);
                if is_new && self.tokens.len() < limits::TOKENS {
                    let (text, span) = (Some(name.text.clone()), name.span);
                    let stand_in = Token { name: text, unknown: true, span, ..Token::default() };
                    self.names.by_name.insert(name.text.clone(), self.tokens.push(stand_in));
                }
                arguments.iter().for_each(|argument| self.gather(argument, is_known));
            }
            Reference::Literal(_) => {}
        }
    }

    /// Puts the tokens in their final order and names their variants.
    fn finish(mut self, module: &Module) -> (Lexicon, TokenNames) {
        let label = Some("end of input".to_owned());
        let end = self.tokens.push(Token { label, ..Token::default() });
        let mut order: Vec<_> = self.tokens.ids().collect();
        order.sort_by_key(|&id| {
            let token = &self.tokens[id];
            (token.trivia, token.trivia && token.name.is_none(), id)
        });
        let mut moved = self.tokens.map(|_| end);
        order.iter().enumerate().for_each(|(position, &id)| moved[id] = TokenId::new(position));

        let mut namer = Namer::new(self.names.by_name.keys().cloned().chain(["Eof".to_owned()]));
        for (id, token) in self.tokens.ids().zip(self.tokens.iter_mut()) {
            token.variant = match (&token.name, &token.literal) {
                _ if id == end => Some("Eof".to_owned()),
                (Some(name), _) if RESERVED.contains(&name.as_str()) => {
                    Some(namer.name(name.as_bytes()))
                }
                (Some(name), _) => Some(name.clone()),
                (None, Some(literal)) if !token.trivia => Some(namer.name(literal)),
                (None, _) => None,
            };
        }
        let TokenNames { by_name, by_spelling } = &mut self.names;
        let patterns = self.patterns.iter_mut().map(|pattern| &mut pattern.token);
        for token in by_name.values_mut().chain(by_spelling.values_mut().flatten()).chain(patterns)
        {
            *token = moved[*token];
        }
        let written_order: HashMap<Span, usize> =
            module.tokens.iter().map(|token| token.span).zip(0..).collect();
        let position = |pattern: &Pattern| written_order.get(&pattern.declaration).copied();
        self.patterns.sort_by_key(|pattern| position(pattern).unwrap_or(usize::MAX));
        let fragments = module.fragments.iter().map(|fragment| Fragment {
            name: fragment.name.clone(),
            spelling: self.normalised(&fragment.spelling),
            span: fragment.span,
        });
        let lexicon = Lexicon {
            fragments: fragments.collect(),
            tokens: order.into_iter().map(|id| std::mem::take(&mut self.tokens[id])).collect(),
            end: moved[end],
            patterns: self.patterns,
            modes: self.modes,
            bytes: module.bytes,
            has_filter: module.filter.is_some(),
        };
        (lexicon, self.names)
    }
}
