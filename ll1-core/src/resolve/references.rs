//! What a name or a literal in a rule refers to.

use super::{Instance, Resolver};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::model::Atom;
use crate::model::body::ItemKind;
use crate::syntax::{Parameter, Reference};
use crate::util::index::TokenId;
use crate::util::span::{Name, Span};

impl<'m> Resolver<'m> {
    /// The tokens that a mark or an exception lists.
    pub(super) fn listed_tokens(
        &mut self,
        written: &[(Reference, Span)],
        not_a_token: fn(Span) -> Diagnostic,
        instance: &Instance<'m>,
    ) -> Vec<(Atom, Span)> {
        self.count_items(written.len(), instance);
        let mut tokens = Vec::new();
        for (reference, span) in written {
            let resolved = match reference {
                Reference::Literal(text) if self.tokens.by_literal(text).is_empty() => {
                    self.fail(not_a_token(*span))
                }
                _ => self.reference(reference, *span, instance),
            };
            let token = match resolved {
                // A parameter with a type stands for its argument in a group.
                Some(ItemKind::Group(mut group)) if group.len() == 1 => {
                    group.pop().and_then(|mut only| only.items.pop()).map(|item| item.kind)
                }
                other => other,
            };
            match token {
                Some(ItemKind::Atom(token @ Atom::Token(_))) => tokens.push((token, *span)),
                Some(_) => self.diagnostics.push(not_a_token(*span)),
                None => {}
            }
        }
        tokens
    }

    pub(super) fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }

    pub(super) fn reference(
        &mut self,
        reference: &Reference,
        span: Span,
        instance: &Instance<'m>,
    ) -> Option<ItemKind<Atom>> {
        let (name, arguments) = match reference {
            Reference::Name(name, arguments) => (name, arguments),
            Reference::Literal(text) => return self.literal(text, span),
        };
        let parameter =
            instance.declaration.parameters.iter().position(|p| p.name.text == name.text);
        let rule = self.declarations.get(&*name.text).copied().filter(|_| parameter.is_none());
        let token = self.tokens.by_name.get(&name.text).copied();
        let is_unknown = token.is_none_or(|token| self.grammar.lexicon.tokens[token].unknown);
        if parameter.is_none() && rule.is_none() && is_unknown {
            self.report_unknown(name, &instance.declaration.parameters);
            return token.map(|token| ItemKind::Atom(Atom::Token(token)));
        }
        let expected = rule.map_or(0, |(declaration, _)| declaration.parameters.len());
        if arguments.len() != expected {
            return self.fail(catalogue::argument_count(name, span, expected, arguments.len()));
        }
        match (parameter, rule) {
            (Some(position), _) => {
                self.keep_spelling(name, &[], span, instance);
                self.argument(position, span, instance)
            }
            (_, Some((declaration, variant))) => {
                let arguments: Vec<_> =
                    arguments.iter().map(|argument| self.item(argument, instance)).collect();
                self.keep_spelling(name, &arguments, span, instance);
                let rule = self.rule(declaration, variant, arguments, span, instance)?;
                Some(ItemKind::Atom(Atom::Rule(rule)))
            }
            _ => self.token(token?, span),
        }
    }

    pub(super) fn report_unknown(&mut self, name: &Name, parameters: &[Parameter]) {
        let tokens = self.grammar.lexicon.tokens.iter().filter(|token| !token.unknown);
        let known = (self.declarations.keys().copied())
            .chain(tokens.filter_map(|token| token.name.as_deref()))
            .chain(parameters.iter().map(|parameter| &*parameter.name.text));
        let known = known.take(super::names_to_search(self.diagnostics));
        self.diagnostics.push(catalogue::unknown_name(name, "rule or token", known));
    }

    fn literal(&mut self, text: &[u8], span: Span) -> Option<ItemKind<Atom>> {
        match *self.tokens.by_literal(text) {
            [token] => self.token(token, span),
            [first, second, ..] => {
                let tokens = &self.grammar.lexicon.tokens;
                self.fail(catalogue::ambiguous_literal(span, &tokens[first], &tokens[second]))
            }
            [] => None,
        }
    }

    fn token(&mut self, token: TokenId, span: Span) -> Option<ItemKind<Atom>> {
        let declared = &self.grammar.lexicon.tokens[token];
        if declared.trivia {
            return self.fail(catalogue::trivia_in_rule(span, declared));
        }
        Some(ItemKind::Atom(Atom::Token(token)))
    }
}
