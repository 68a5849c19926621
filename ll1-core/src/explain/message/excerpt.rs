//! The lines that a cure changes, with `…` for what stays.

use super::{Context, WIDTH};
use crate::diagnostic::wrap;
use crate::explain::cure::changes::{changed_rules, differs_in_marks_alone, soft_marks};
use crate::explain::{Cure, apply};
use crate::model::{Alternative, Atom, Grammar, Rule, print};

/// The columns of an alternative, behind the indentation of the excerpt and the `    | `.
const ALTERNATIVE_WIDTH: usize = WIDTH - 10;

impl Context<'_> {
    pub(super) fn excerpt(&self, cure: &Cure) -> String {
        let (before, after) = (self.grammar, &apply(self.grammar, &cure.edits));
        let mut lines = Vec::new();
        if let Some(mark) = after.lookahead.filter(|_| after.lookahead != before.lookahead) {
            lines.push(format!("#![lookahead({})]", mark.tokens));
        }
        for (token, mark) in soft_marks(before, after, &cure.orphans) {
            let line = format!("{mark} token {} = …", after.lexicon.tokens[token].written());
            lines.push(wrap(&line, ALTERNATIVE_WIDTH));
        }
        for (_, old, new) in changed_rules(before, after) {
            lines.extend(match self.notation.has_marks() {
                true => changed_lines(after, old, new),
                false => Some(self.notation.rule(after, new)),
            });
        }
        lines.join("\n")
    }
}

fn changed_lines(grammar: &Grammar, old: &Rule, new: &Rule) -> Option<String> {
    let mut head = Vec::new();
    if old.factor.is_none() && new.factor.is_some() {
        head.push("#[factor]".to_owned());
    }
    if let Some(mark) = new.lookahead.filter(|_| new.lookahead != old.lookahead) {
        head.push(format!("#[lookahead({})]", mark.tokens));
    }
    if new.greedy.len() > old.greedy.len() {
        let tokens = new.greedy.iter().filter_map(|(atom, _)| match *atom {
            Atom::Token(token) => Some(grammar.lexicon.tokens[token].written()),
            Atom::Rule(_) => None,
        });
        head.push(format!("#[greedy({})]", Vec::from_iter(tokens).join(", ")));
    }
    let has_marks = !head.is_empty();
    head.push(format!("rule {}", grammar.rule_variants[new.variant].name.text));
    let head = wrap(&head.join(" "), ALTERNATIVE_WIDTH);

    // If some go, all that stay are shown, since that is the only way to see it.
    let is_gone = |old: &Alternative| new.alternatives.iter().all(|new| new.span != old.span);
    let shows_all = old.alternatives.iter().any(is_gone);
    let line = |alternative: &Alternative| {
        let original = old.alternatives.iter().find(|old| old.span == alternative.span);
        match original.filter(|old| differs_in_marks_alone(old, alternative)) {
            Some(original) => marked(grammar, new, original, alternative, shows_all),
            None => Some(print::alternative(grammar, new, alternative)),
        }
    };
    let mut lines = Vec::from_iter(new.alternatives.iter().map(line));
    lines.dedup_by(|one, other| one.is_none() && other.is_none());
    let ending = if lines.last()?.is_some() { ";" } else { "" };
    let lines = Vec::from_iter(lines.into_iter().map(|line| line.unwrap_or("…".to_owned())));
    let one_line = format!("{head} = {}{ending}", lines.join(" | "));
    match lines.as_slice() {
        [only] if only == "…" => has_marks.then_some(one_line),
        [only] if !only.contains('\n') && one_line.chars().count() <= WIDTH - 4 => Some(one_line),
        _ => Some(format!("{head}\n    = {}{ending}", lines.join("\n    | "))),
    }
}

/// `new` without its action, if it has other marks than `old` or `is_shown` anyway. If it is long,
/// it also goes without the items that are far from a mark.
fn marked(
    grammar: &Grammar,
    rule: &Rule,
    old: &Alternative,
    new: &Alternative,
    is_shown: bool,
) -> Option<String> {
    let [old_words, words] = [old, new].map(|alternative| {
        let items = alternative.items.iter().map(|item| match item.is_action() {
            true => "{ … }".to_owned(),
            false => print::as_declared(grammar, rule, item),
        });
        let mark = alternative.precedence.map(print::precedence).unwrap_or_default();
        Vec::from_iter(std::iter::once(mark).chain(items))
    });
    let is_long = words.join(" ").chars().count() > ALTERNATIVE_WIDTH;
    let is_near_change = |at: usize| {
        (at.saturating_sub(1)..=at + 1).any(|near| words.get(near) != old_words.get(near))
    };
    let shown = |(at, word): (usize, &String)| match word.as_str() {
        "" => None,
        word if !is_long || is_near_change(at) => Some(word.to_owned()),
        _ => Some("…".to_owned()),
    };
    let mut shown = Vec::from_iter(words.iter().enumerate().filter_map(shown));
    shown.dedup_by(|one, other| one == "…" && other == "…");
    shown.extend(new.variant.as_ref().map(|name| format!("=> {}", name.text)));
    shown.extend(new.written_action().map(|_| "{ … }".to_owned()));
    let text = wrap(&shown.join(" "), ALTERNATIVE_WIDTH).replace('\n', "\n  ");
    (is_shown || words != old_words).then_some(text)
}
