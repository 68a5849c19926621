//! A [`Module`] to a [`Grammar`]: names become indices, and parameterised rules are expanded.

mod expansion;
mod lexicon;
mod references;
mod soft;
mod variants;

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use self::lexicon::TokenNames;
use self::variants::Namer;
pub use self::variants::is_identifier;
pub(crate) use self::variants::{readable, without_brackets};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::model::body::{self, ItemKind, Repeat};
use crate::model::value_type::ValueType;
use crate::model::{Alternative, Atom, Declared, Grammar, Item, Rule, RuleVariant};
use crate::syntax::{Module, Reference, RuleDeclaration};
use crate::util::index::{List, RuleId};
use crate::util::limits;
use crate::util::span::Name;

/// A declared rule with its arguments, if it takes any.
struct Instance<'m> {
    rule: RuleId,
    declaration: &'m RuleDeclaration,
    arguments: Vec<Item>,
    depth: usize,
}

struct Resolver<'m> {
    grammar: Grammar,
    tokens: TokenNames,
    /// Each declaration with the position of its variant.
    declarations: HashMap<&'m str, (&'m RuleDeclaration, usize)>,
    /// Rules by name, arguments included.
    rules: HashMap<String, RuleId>,
    type_names: Namer,
    unresolved: VecDeque<Instance<'m>>,
    item_count: usize,
    is_too_large: bool,
    diagnostics: &'m mut Vec<Diagnostic>,
}

/// Resolves `module`. Whatever is wrong with it, the result has every token and rule declared.
pub fn resolve(module: &Module, diagnostics: &mut Vec<Diagnostic>) -> Grammar {
    let (mut lexicon, tokens) = lexicon::build(module, diagnostics);
    soft::mark(module, &mut lexicon, &tokens, diagnostics);
    let mut resolver = Resolver {
        grammar: Grammar {
            lexicon: Rc::new(lexicon),
            rules: List::default(),
            rule_variants: Rc::new([]),
            definitions: Rc::default(),
            state: module.state.as_ref().map(|(name, _)| name.text.clone()),
            lookahead: module.lookahead,
        },
        tokens,
        declarations: HashMap::new(),
        rules: HashMap::new(),
        type_names: Namer::new([]),
        unresolved: VecDeque::new(),
        item_count: 0,
        is_too_large: false,
        diagnostics,
    };
    resolver.declare(module);
    while let Some(instance) = resolver.unresolved.pop_front().filter(|_| !resolver.is_too_large) {
        let errors_before = resolver.diagnostics.len();
        let alternatives = resolver.alternatives(&instance.declaration.alternatives, &instance);
        alternatives.iter().for_each(|alternative| resolver.check_size(alternative));
        let greedy = resolver.listed_tokens(
            &instance.declaration.greedy,
            catalogue::greedy_needs_token,
            &instance,
        );
        let rule = Rc::make_mut(&mut resolver.grammar.rules[instance.rule]);
        (rule.alternatives, rule.greedy) = (alternatives, greedy);
        rule.is_damaged = resolver.diagnostics.len() > errors_before;
    }
    resolver.report_unknown_in_unused();
    resolver.grammar
}

impl<'m> Resolver<'m> {
    fn declare(&mut self, module: &'m Module) {
        let (plain, parameterised): (Vec<_>, Vec<_>) =
            module.rules.iter().partition(|rule| rule.parameters.is_empty());
        let (mut variants, mut namer) = (Vec::new(), Namer::new([]));
        for declaration in plain.into_iter().chain(parameterised) {
            let name = &declaration.name;
            if variants.len() == limits::RULES {
                self.give_up(catalogue::too_large(name.span, "rules", limits::RULES));
                break;
            }
            if let Some((earlier, _)) = self.declarations.get(&*name.text) {
                self.diagnostics.push(catalogue::duplicate_name(name, earlier.name.span));
                continue;
            }
            if let Some(&token) = self.tokens.by_name.get(&name.text) {
                let token = self.grammar.lexicon.tokens[token].span;
                self.diagnostics.push(catalogue::duplicate_name(name, token));
            }
            self.declarations.insert(&name.text, (declaration, variants.len()));
            if declaration.parameters.is_empty() {
                self.add_rule(name.clone(), declaration, variants.len(), Vec::new(), 0);
            } else {
                self.check_parameters(declaration);
            }
            variants.push(RuleVariant {
                name: name.clone(),
                variant: namer.name(name.text.as_bytes()),
                allow_unused: declaration.allow_unused,
                docs: declaration.docs.clone(),
            });
        }
        self.grammar.rule_variants = variants.into();
    }

    fn check_parameters(&mut self, declaration: &RuleDeclaration) {
        if declaration.entry.is_some() {
            self.diagnostics.push(catalogue::parameterised_entry(&declaration.name));
        }
        let mut seen = HashMap::new();
        for name in declaration.parameters.iter().map(|parameter| &parameter.name) {
            if let Some(earlier) = seen.insert(&name.text, name.span) {
                self.diagnostics.push(catalogue::duplicate_name(name, earlier));
            }
        }
    }

    fn add_rule(
        &mut self,
        name: Name,
        declaration: &'m RuleDeclaration,
        variant: usize,
        arguments: Vec<Item>,
        depth: usize,
    ) -> RuleId {
        if self.grammar.rules.len() == limits::RULES {
            self.give_up(catalogue::too_large(name.span, "rules", limits::RULES));
        }
        let type_arguments = (declaration.parameters.iter())
            .zip(&arguments)
            .filter_map(|(parameter, argument)| {
                Some((parameter.type_name.as_ref()?.text.clone(), self.grammar.type_of(argument)))
            })
            .collect::<Vec<_>>();
        let value_type = match declaration.generated {
            Some(_) => ValueType::Generated(
                self.type_names.name(without_brackets(&name.text).as_bytes()).into(),
            ),
            None => ValueType::written(declaration.value_type.as_ref(), &type_arguments),
        };
        let has_signature = !arguments.is_empty() || declaration.generated.is_some();
        let key = name.text.clone();
        let rule = self.grammar.rules.push(Rc::new(Rule {
            name,
            variant,
            entry: declaration.entry.clone().filter(|_| arguments.is_empty()),
            value_type,
            generated: declaration.generated.clone(),
            is_expansion: !arguments.is_empty(),
            is_damaged: false,
            declared: Declared {
                signature: has_signature.then(|| expansion::signature(declaration)),
                references: HashMap::new(),
            },
            type_arguments,
            alternatives: Vec::new(),
            factor: declaration.factor,
            lookahead: declaration.lookahead,
            label: declaration.label.clone(),
            greedy: Vec::new(),
            recover: declaration.recover.clone(),
        }));
        self.rules.insert(key, rule);
        self.unresolved.push_back(Instance { rule, declaration, arguments, depth });
        rule
    }

    fn give_up(&mut self, reason: Diagnostic) {
        if !std::mem::replace(&mut self.is_too_large, true) {
            self.diagnostics.push(reason);
        }
    }

    fn alternatives(
        &mut self,
        written: &[body::Alternative<Reference>],
        instance: &Instance<'m>,
    ) -> Vec<Alternative> {
        let resolve = |written: &body::Alternative<Reference>| Alternative {
            precedence: written.precedence,
            guard: written.guard.clone(),
            items: written.items.iter().map(|item| self.item(item, instance)).collect(),
            action: written.action.clone(),
            variant: written.variant.clone(),
            attributes: written.attributes.clone(),
            span: written.span,
        };
        written.iter().map(resolve).collect()
    }

    fn item(&mut self, written: &body::Item<Reference>, instance: &Instance<'m>) -> Item {
        self.count_items(1, instance);
        let kind = match &written.kind {
            ItemKind::Action(action) => ItemKind::Action(action.clone()),
            ItemKind::Group(alternatives) => {
                ItemKind::Group(self.alternatives(alternatives, instance))
            }
            ItemKind::Repeat(repeat) => ItemKind::Repeat(Box::new(Repeat {
                item: self.item(&repeat.item, instance),
                count: repeat.count,
                separator: repeat
                    .separator
                    .as_ref()
                    .map(|separator| self.item(separator, instance)),
                trailing: repeat.trailing,
                greedy: self.listed_tokens(&repeat.greedy, catalogue::greedy_needs_token, instance),
                guard: repeat.guard.clone(),
            })),
            ItemKind::Atom(reference) => (self.reference(reference, written.span, instance))
                .unwrap_or(ItemKind::Atom(Atom::Token(self.grammar.lexicon.end))),
        };
        let except =
            self.listed_tokens(&written.except, catalogue::exception_needs_keyword, instance);
        Item {
            binding: written.binding.clone(),
            kind,
            above: written.above,
            except,
            attributes: written.attributes.clone(),
            span: written.span,
        }
    }

    fn count_items(&mut self, count: usize, instance: &Instance<'m>) {
        self.item_count += count;
        if self.item_count > limits::ITEMS {
            let culprit = instance.declaration.name.span;
            self.give_up(catalogue::too_large(culprit, "items in all rules", limits::ITEMS));
        }
    }

    /// Lowering takes time for each item in proportion to the items and bindings before it.
    fn check_size(&mut self, alternative: &Alternative) {
        let mut bindings = 0;
        alternative.walk(&mut |item| bindings += usize::from(item.binding.is_some()));
        let passed = [
            (longest_way(alternative), limits::SEQUENCE, "items in a row"),
            (bindings, limits::BINDINGS, "bindings in one alternative"),
        ];
        for (_, limit, what) in passed.into_iter().filter(|(count, limit, _)| count > limit) {
            self.give_up(catalogue::too_large(alternative.span, what, limit));
        }
    }

    /// A parameterised rule that nothing uses is never resolved, but its names must exist too.
    fn report_unknown_in_unused(&mut self) {
        if self.diagnostics.is_empty() {
            let lexicon = self.grammar.lexicon.clone();
            for token in lexicon.tokens.iter().filter(|token| token.unknown) {
                self.report_unknown(&Name { text: token.written(), span: token.span }, &[]);
            }
        }
    }
}

/// The most items that one way through `alternative` passes.
fn longest_way(alternative: &Alternative) -> usize {
    fn through(item: &Item) -> usize {
        match &item.kind {
            ItemKind::Atom(_) | ItemKind::Action(_) => 1,
            ItemKind::Group(inner) => inner.iter().map(longest_way).fold(1, usize::max),
            ItemKind::Repeat(repeat) => {
                through(&repeat.item) + repeat.separator.as_ref().map_or(0, through)
            }
        }
    }
    alternative.items.iter().map(through).sum()
}

/// Looking for the nearest name is slow, and nobody reads past the first few errors.
fn names_to_search(reported: &[Diagnostic]) -> usize {
    if reported.len() < 20 { usize::MAX } else { 0 }
}
