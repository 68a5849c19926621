//! Writing a rule, a group or a repetition out in place, with the values and actions carried over.

use super::by_hand::repeated;
use super::code::{Code, Names, calls, can_be_moved, can_rebind};
use super::{Context, MOST_ALTERNATIVES, Rewrite};
use crate::explain::cure::place::{Choice, Place, choice_with};
use crate::model::body::{Count, ItemKind, Repeat};
use crate::model::value_type::ValueType;
use crate::model::{Alternative, Atom, Grammar, Item};
use crate::util::span::{Name, Span};

impl Context<'_> {
    /// Replaces the alternative at `place` by one for each choice of its item there. It fails
    /// where the result would not mean the same, or might not compile.
    pub(super) fn inline(&self, rewrite: &mut Rewrite, place: Place) -> Option<()> {
        let (grammar, rule_type) = (self.grammar, rewrite.rule.value_type.clone());
        let is_free = !rewrite.rule.is_expansion && can_be_moved(&rewrite.rule);
        let Choice { alternatives, is_rule, gives_value } =
            choice_with(&mut rewrite.rule, place.span).filter(|_| is_free)?;
        let (outer, position) = (&alternatives[place.index], place.position);
        let item = outer.items.get(position)?;
        let gives_parts = gives_value && outer.action.is_none();
        let is_part = grammar.values_of(outer).iter().any(|&(part, _)| part == position);
        let is_wanted = item.binding.is_some() || gives_parts && is_part;
        let host = Host { grammar, outer, position, is_rule, gives_parts, is_wanted };

        let is_whole_rule = is_rule && outer.items.len() == 1 && outer.action.is_none();
        let mut written_out = Vec::new();
        for inner in host.choices()? {
            if is_whole_rule && grammar.type_of(item) == rule_type {
                written_out.push(Alternative { span: outer.span, ..inner });
                continue;
            }
            let changes_state = inner.action.as_ref().zip(grammar.state.as_ref());
            if changes_state.is_some_and(|(action, state)| action.text.contains(state))
                && position + 1 < outer.items.len()
            {
                rewrite.caution = Some("an inlined action now uses the state later, at the end");
            }
            written_out.push(host.splice(inner)?);
        }
        if let ItemKind::Atom(Atom::Rule(rule)) = item.kind
            && !rewrite.inlined.contains(&rule)
        {
            rewrite.inlined.push(rule);
        }
        rewrite.is_written_out = true;
        alternatives.splice(place.index..=place.index, written_out);
        (alternatives.len() <= MOST_ALTERNATIVES).then_some(())
    }
}

/// An alternative, and the item of it that is to be written out.
struct Host<'a> {
    grammar: &'a Grammar,
    outer: &'a Alternative,
    position: usize,
    /// Only the alternative of a rule can end with an action.
    is_rule: bool,
    /// Whether its items make up a value that is used.
    gives_parts: bool,
    /// Whether the value of this item is used.
    is_wanted: bool,
}

impl Host<'_> {
    fn item(&self) -> &Item {
        &self.outer.items[self.position]
    }

    /// What the item chooses among.
    fn choices(&self) -> Option<Vec<Alternative>> {
        let choices = match &self.item().kind {
            ItemKind::Atom(Atom::Rule(rule)) if self.item().above.is_none() => {
                let rule = &self.grammar.rules[*rule];
                let is_tied_to_rule = |alternative: &Alternative| {
                    alternative.precedence.is_some()
                        || !rule.type_arguments.is_empty() && !alternative.actions().is_empty()
                };
                let is_free = rule.greedy.is_empty() && rule.recover.is_none() && !rule.is_damaged;
                (is_free && can_be_moved(rule) && !rule.alternatives.iter().any(is_tied_to_rule))
                    .then(|| rule.alternatives.clone())
            }
            ItemKind::Group(alternatives) => {
                Some(alternatives.iter().cloned().map(sealed).collect::<Vec<_>>())
            }
            ItemKind::Repeat(repeat) if repeat.separator.is_none() && repeat.greedy.is_empty() => {
                repeat.guard.is_none().then(|| self.unrolled(repeat))
            }
            _ => None,
        };
        choices.filter(|choices| choices.iter().all(|choice| choice.guard.is_none()))
    }

    /// `a?` as `a | ()`, and `a*` as `a a* | ()`.
    fn unrolled(&self, repeat: &Repeat<Atom>) -> Vec<Alternative> {
        let (span, mut names) = (self.item().span, Names::new(self.grammar, self.outer));
        let mut some = Alternative::plain(vec![repeat.item.clone()], span);
        let mut none = Alternative::plain(Vec::new(), span);
        if repeat.count != Count::ZeroOrOne {
            some.items.push(repeated(repeat.item.clone(), Count::ZeroOrMore));
        }
        if self.is_wanted {
            let (full, empty) = match some.items.as_mut_slice() {
                [first, rest] => {
                    let (first, rest) = (names.bind(first, "first"), names.bind(rest, "rest"));
                    (format!("{rest}.insert(0, {first}); {rest}"), "Vec::new()")
                }
                only => (format!("Some({})", names.bind(&mut only[0], "value")), "None"),
            };
            some.action = Some(Code::expression(full).to_action(span));
            none.action = Some(Code::expression(empty).to_action(span));
        }
        if repeat.count == Count::OneOrMore { vec![some] } else { vec![some, none] }
    }

    /// The alternative with the items of `inner` in place of its own item.
    fn splice(&self, mut inner: Alternative) -> Option<Alternative> {
        let mut outer = self.outer.clone();
        let mut names = Names::new(self.grammar, &outer);
        let renamings = rename_clashes(&mut inner, &mut names, self.item())?;
        // A binding would hide a function of the same name from the action that moves in.
        let is_hidden = |name: &Name| inner.actions().iter().any(|it| calls(it, &name.text));
        let others = outer.items.iter().filter(|&item| item.span != self.item().span);
        if others.flat_map(|item| &item.binding).any(is_hidden) {
            return None;
        }
        if inner.action.is_none()
            && let Some(spliced) = self.splice_without_code(inner.clone())
        {
            return Some(spliced);
        }
        if !self.is_rule || !can_rebind(&outer, self.item()) {
            return None;
        }

        let mut then = match self.gives_parts || outer.action.is_some() {
            true => Code::value_of(&mut outer, self.grammar, &mut names),
            false => Code::default(),
        };
        if self.is_wanted || inner.action.is_some() {
            let first = match self.grammar.type_of(self.item()) {
                ValueType::Unit if inner.action.is_none() => Code::expression("()"),
                _ => Code::value_of(&mut inner, self.grammar, &mut names).after(renamings),
            };
            let binding = outer.items[self.position].binding.as_ref();
            let name = binding.map_or("_".to_owned(), |name| then.pattern_for(&name.text));
            let value_type = self.grammar.type_of(self.item()).describe(self.grammar.lexicon.bytes);
            then = in_sequence(&first, &format!("{name}: {value_type}"), then)?;
        }
        outer.action = Some(then.to_action(outer.span));
        Some(self.with_items(outer, inner))
    }

    /// The same, if moving a binding is all that it takes to keep the values.
    fn splice_without_code(&self, mut inner: Alternative) -> Option<Alternative> {
        if let Some(binding) = &self.item().binding {
            let [(part, _)] = self.grammar.values_of(&inner)[..] else { return None };
            let is_free = inner.items[part].binding.replace(binding.clone()).is_none();
            let is_untyped = self.grammar.type_of(self.item()) == ValueType::Unit;
            if !is_free || is_untyped || self.outer.is_spanned(self.position) {
                return None;
            }
        }
        let spliced = self.with_items(self.outer.clone(), inner);
        let types = |alternative| self.grammar.values_of(alternative).into_iter().map(|it| it.1);
        (!self.gives_parts || types(&spliced).eq(types(self.outer))).then_some(spliced)
    }

    fn with_items(&self, mut outer: Alternative, inner: Alternative) -> Alternative {
        let items = inner.items.into_iter().filter(|item| !is_nothing(item));
        outer.items.splice(self.position..=self.position, items);
        if self.is_rule { sealed(outer) } else { outer }
    }
}

fn is_nothing(item: &Item) -> bool {
    let is_empty = |inner: &[Alternative]| matches!(inner, [only] if only.items.is_empty());
    item.binding.is_none() && matches!(&item.kind, ItemKind::Group(inner) if is_empty(inner))
}

/// Puts `()` behind a last semantic action, which in a rule would be read as giving the value.
fn sealed(mut alternative: Alternative) -> Alternative {
    if alternative.action.is_none() && alternative.items.last().is_some_and(Item::is_action) {
        let nothing = Alternative::plain(Vec::new(), Span::default());
        alternative.items.push(Item::unbound(ItemKind::Group(vec![nothing]), Span::default()));
    }
    alternative
}

/// Renames the bindings of `inner` that have a meaning among `names`, and gives the statements
/// that restore them for its action. It fails if `inner` cannot work in another alternative.
fn rename_clashes(
    inner: &mut Alternative,
    names: &mut Names,
    replaced: &Item,
) -> Option<Vec<String>> {
    let (original, outer_names) = (inner.clone(), names.clone());
    // The binding of the item that goes away is free, since a `let` will take its place.
    let freed = replaced.binding.as_ref().map(|name| &name.text);
    let clashes = |name: &mut Name| outer_names.contains(&name.text) && Some(&name.text) != freed;
    if original.actions().iter().any(|action| action.text.contains("span!()")) {
        return None;
    }
    if original.actions().is_empty() {
        inner.items.iter_mut().for_each(|item| item.binding = None);
    }
    names.add(inner);
    let (action, mut statements) =
        (original.action.as_deref().map(Code::of).unwrap_or_default(), Vec::new());
    for item in &mut inner.items {
        let is_free = can_rebind(&original, item);
        if let Some(old) = item.binding.take_if(clashes) {
            let new = is_free.then(|| names.bind(item, &old.text))?;
            statements.push(format!("let {} = {new};", action.pattern_for(&old.text)));
        }
    }
    Some(statements)
}

/// Code that runs `first`, binds its value to `pattern`, and runs `then`.
fn in_sequence(first: &Code, pattern: &str, then: Code) -> Option<Code> {
    let value = first.to_expression();
    if first.contains("return") || !first.fallible && first.contains("?") {
        return None;
    }
    if !first.fallible {
        let is_passed_on = pattern.split(':').next() == Some(&then.to_expression());
        return Some(match is_passed_on && !then.fallible {
            true => Code { lines: first.lines.clone(), fallible: false },
            false if pattern == "_: ()" && then.lines.is_empty() => then.after(first.lines.clone()),
            false if pattern == "_: ()" => then.after([format!("{value};")]),
            false => then.after([format!("let {pattern} = {value};")]),
        });
    }
    // Two errors need not have one type, and a bare `Ok` does not say what its error is.
    if then.fallible || first.contains("Ok(") && !first.contains("Err(") {
        return None;
    }
    let mapped = format!("result.map(|{pattern}| {})", then.to_expression());
    let code = Code { lines: Vec::new(), fallible: true };
    (!then.contains("result")).then(|| code.after([format!("let result = {value};"), mapped]))
}
