//! A [`Module`] to a [`Grammar`]: names become indices, and parameterised rules are expanded.

mod lexicon;
mod variants;

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use self::lexicon::TokenNames;
use self::variants::Namer;
pub use self::variants::is_identifier;
use crate::body::{self, ItemKind, Repeat};
use crate::diagnostic::{Diagnostic, catalogue};
use crate::index::{List, RuleId, TokenId};
use crate::limits;
use crate::model::{Alternative, Atom, Grammar, Item, Rule, RuleVariant};
use crate::print::{Macro, Notation};
use crate::span::{Name, Span};
use crate::syntax::{Module, Reference, RuleDeclaration};
use crate::value_type::ValueType;

/// The most items, and the deepest nesting, that one argument may have. An expansion that never
/// ends grows its arguments, so this stops it long before it fills the memory.
const LARGEST_ARGUMENT: usize = 4 * limits::GROUP_NESTING;

/// A rule whose right side is still to be resolved.
struct Job<'m> {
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
    jobs: VecDeque<Job<'m>>,
    item_count: usize,
    is_too_large: bool,
    diagnostics: &'m mut Vec<Diagnostic>,
}

/// Resolves `module`. Whatever is wrong with it, the result has every token and rule declared.
pub fn resolve(module: &Module, diagnostics: &mut Vec<Diagnostic>) -> Grammar {
    let (lexicon, tokens) = lexicon::build(module, diagnostics);
    let mut resolver = Resolver {
        grammar: Grammar {
            lexicon: Rc::new(lexicon),
            rules: List::default(),
            rule_variants: Rc::new([]),
        },
        tokens,
        declarations: HashMap::new(),
        rules: HashMap::new(),
        jobs: VecDeque::new(),
        item_count: 0,
        is_too_large: false,
        diagnostics,
    };
    resolver.declare(module);
    while let Some(job) = resolver.jobs.pop_front().filter(|_| !resolver.is_too_large) {
        let errors_before = resolver.diagnostics.len();
        let alternatives = resolver.alternatives(&job.declaration.alternatives, &job);
        let greedy = resolver.greedy(&job.declaration.greedy, &job);
        let rule = Rc::make_mut(&mut resolver.grammar.rules[job.rule]);
        (rule.alternatives, rule.greedy) = (alternatives, greedy);
        rule.is_damaged = resolver.diagnostics.len() > errors_before;
    }
    resolver.grammar
}

impl<'m> Resolver<'m> {
    fn declare(&mut self, module: &'m Module) {
        let (plain, parameterised): (Vec<_>, Vec<_>) =
            module.rules.iter().partition(|rule| rule.parameters.is_empty());
        let (mut variants, mut namer) = (Vec::new(), Namer::new([]));
        for declaration in plain.into_iter().chain(parameterised) {
            let name = &declaration.name;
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
        let type_arguments: Vec<(String, ValueType)> = (declaration.parameters.iter())
            .zip(&arguments)
            .filter_map(|(parameter, argument)| {
                Some((parameter.type_name.as_ref()?.text.clone(), self.grammar.type_of(argument)))
            })
            .collect();
        let key = name.text.clone();
        let rule = self.grammar.rules.push(Rc::new(Rule {
            name,
            variant,
            entry: declaration.entry.clone().filter(|_| arguments.is_empty()),
            value_type: ValueType::written(declaration.value_type.as_ref(), &type_arguments),
            is_expansion: !arguments.is_empty(),
            is_damaged: false,
            type_arguments,
            alternatives: Vec::new(),
            factor: declaration.factor,
            greedy: Vec::new(),
            recover: declaration.recover.clone(),
        }));
        self.rules.insert(key, rule);
        self.jobs.push_back(Job { rule, declaration, arguments, depth });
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
        job: &Job<'m>,
    ) -> Vec<Alternative> {
        let resolve = |written: &body::Alternative<Reference>| Alternative {
            precedence: written.precedence,
            items: written.items.iter().map(|item| self.item(item, job)).collect(),
            action: written.action.clone(),
            span: written.span,
        };
        written.iter().map(resolve).collect()
    }

    fn item(&mut self, written: &body::Item<Reference>, job: &Job<'m>) -> Item {
        self.count_items(1, job);
        let kind = match &written.kind {
            ItemKind::Action(action) => ItemKind::Action(action.clone()),
            ItemKind::Group(alternatives) => ItemKind::Group(self.alternatives(alternatives, job)),
            ItemKind::Repeat(repeat) => ItemKind::Repeat(Box::new(Repeat {
                item: self.item(&repeat.item, job),
                count: repeat.count,
                separator: repeat.separator.as_ref().map(|separator| self.item(separator, job)),
                trailing: repeat.trailing,
                greedy: self.greedy(&repeat.greedy, job),
            })),
            ItemKind::Atom(reference) => (self.reference(reference, written.span, job))
                .unwrap_or(ItemKind::Atom(Atom::Token(self.grammar.lexicon.end))),
        };
        Item { binding: written.binding.clone(), kind, span: written.span }
    }

    fn count_items(&mut self, count: usize, job: &Job<'m>) {
        self.item_count += count;
        if self.item_count > limits::ITEMS {
            let culprit = job.declaration.name.span;
            self.give_up(catalogue::too_large(culprit, "items in its rules", limits::ITEMS));
        }
    }

    fn greedy(&mut self, written: &[(Reference, Span)], job: &Job<'m>) -> Vec<(Atom, Span)> {
        let mut tokens = Vec::new();
        for (reference, span) in written {
            let resolved = match reference {
                Reference::Literal(text) if self.tokens.by_literal(text).is_empty() => {
                    self.fail(catalogue::greedy_needs_token(*span))
                }
                _ => self.reference(reference, *span, job),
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
                Some(_) => self.diagnostics.push(catalogue::greedy_needs_token(*span)),
                None => {}
            }
        }
        tokens
    }

    fn fail<T>(&mut self, error: Diagnostic) -> Option<T> {
        self.diagnostics.push(error);
        None
    }

    fn reference(
        &mut self,
        reference: &Reference,
        span: Span,
        job: &Job<'m>,
    ) -> Option<ItemKind<Atom>> {
        let (name, arguments) = match reference {
            Reference::Name(name, arguments) => (name, arguments),
            Reference::Literal(text) => return self.literal(text, span),
        };
        let parameter = job.declaration.parameters.iter().position(|p| p.name.text == name.text);
        let rule = self.declarations.get(&*name.text).copied().filter(|_| parameter.is_none());
        let token = self.tokens.by_name.get(&name.text).copied();
        let is_unknown = token.is_none_or(|token| self.grammar.lexicon.tokens[token].unknown);
        if parameter.is_none() && rule.is_none() && is_unknown {
            self.report_unknown(name, job);
            return token.map(|token| ItemKind::Atom(Atom::Token(token)));
        }
        let expected = rule.map_or(0, |(declaration, _)| declaration.parameters.len());
        if arguments.len() != expected {
            return self.fail(catalogue::argument_count(name, span, expected, arguments.len()));
        }
        match (parameter, rule) {
            (Some(position), _) => self.argument(position, span, job),
            (_, Some((declaration, variant))) => {
                let arguments = arguments.iter().map(|argument| self.item(argument, job)).collect();
                let rule = self.rule(declaration, variant, arguments, span, job)?;
                Some(ItemKind::Atom(Atom::Rule(rule)))
            }
            _ => self.token(token?, span),
        }
    }

    fn report_unknown(&mut self, name: &Name, job: &Job<'m>) {
        let tokens = self.grammar.lexicon.tokens.iter().filter(|token| !token.unknown);
        let known = (self.declarations.keys().copied())
            .chain(tokens.filter_map(|token| token.name.as_deref()))
            .chain(job.declaration.parameters.iter().map(|parameter| &*parameter.name.text));
        // Looking for the nearest name is slow, and nobody reads past the first hundred errors.
        let known = known.take(if self.diagnostics.len() < 100 { usize::MAX } else { 0 });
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

    fn argument(&mut self, position: usize, span: Span, job: &Job<'m>) -> Option<ItemKind<Atom>> {
        let argument = &job.arguments[position];
        self.count_items(size(argument), job);
        if self.is_too_large {
            return None;
        }
        let is_literal = matches!(argument.kind, ItemKind::Atom(Atom::Token(token))
            if self.grammar.lexicon.tokens[token].literal.is_some());
        // A parameter with a type always has a value, and a literal in a group does not drop out.
        Some(if is_literal && job.declaration.parameters[position].type_name.is_some() {
            ItemKind::Group(vec![Alternative::plain(vec![argument.clone()], span)])
        } else {
            argument.kind.clone()
        })
    }

    fn rule(
        &mut self,
        declaration: &'m RuleDeclaration,
        variant: usize,
        mut arguments: Vec<Item>,
        span: Span,
        job: &Job<'m>,
    ) -> Option<RuleId> {
        let mut text = declaration.name.text.clone();
        if !arguments.is_empty() {
            arguments.iter_mut().for_each(unwrap_single_atom);
            if let Some(action) = arguments.iter().find_map(first_action) {
                return self.fail(catalogue::action_in_argument(action));
            }
            let written = arguments.iter().map(|argument| Macro.item(&self.grammar, argument));
            text = format!("{text}<{}>", written.collect::<Vec<_>>().join(", "));
        }
        if let Some(&known) = self.rules.get(&text) {
            return Some(known);
        }
        if job.depth == limits::EXPANSION_DEPTH
            || arguments.iter().any(|argument| size(argument) > LARGEST_ARGUMENT)
            || text.len() > 64 * LARGEST_ARGUMENT
        {
            self.give_up(catalogue::endless_expansion(span, &declaration.name));
        }
        let name = Name { text, span: declaration.name.span };
        (!self.is_too_large)
            .then(|| self.add_rule(name, declaration, variant, arguments, job.depth + 1))
    }
}

/// `("+")` passed on as an argument is `"+"` again, so that a rule can use itself.
fn unwrap_single_atom(argument: &mut Item) {
    if let ItemKind::Group(alternatives) = &argument.kind
        && let [Alternative { items, .. }] = alternatives.as_slice()
        && let [Item { kind: ItemKind::Atom(atom), .. }] = items.as_slice()
    {
        argument.kind = ItemKind::Atom(*atom);
    }
}

fn size(item: &Item) -> usize {
    let mut size = 0;
    item.walk(&mut |_| size += 1);
    size
}

fn first_action(item: &Item) -> Option<Span> {
    let mut first = None;
    item.walk(&mut |item| first = first.or(item.is_action().then_some(item.span)));
    first
}
