//! Tells a `;`, `.` or `,` that ends every rule from a token that happens to come last.

use super::Layout;
use super::alternatives::ScannedRule;
use super::context::Context;
use super::scan::Item;
use super::word::{Form, Word};
use crate::slice::Slice;
use crate::{ErrorKind, ReadError};

/// Removes the mark that ends the rules, if the file has one, and returns it.
pub(super) fn strip(
    rules: &mut [ScannedRule],
    context: &Context,
) -> Result<Option<char>, ReadError> {
    let mark = match context.options.rule_end {
        Some(mark) => Some(mark),
        None => recognise(rules, context)?,
    };
    for rule in rules {
        let Some(ending) = mark.and_then(|mark| ending(rule, mark)) else { continue };
        let Some(line) = rule.lines.last_mut() else { continue };
        if let Some(word) = line.items.pop().and_then(|item| item.word()) {
            let kept = word.written.take(ending.start - word.written.start);
            line.items.extend((!kept.is_empty()).then_some(Item::Word(Word::bare(kept))));
        }
    }
    Ok(mark)
}

/// The mark, if it is the last character of the rule.
fn ending<'a>(rule: &ScannedRule<'a>, mark: char) -> Option<Slice<'a>> {
    let word = rule.lines.last()?.items.last()?.word()?;
    Some(word.written.skip(word.bare_text()?.strip_suffix(mark)?.len()))
}

fn recognise(rules: &[ScannedRule], context: &Context) -> Result<Option<char>, ReadError> {
    let count = |mark: char| rules.iter().filter_map(|rule| ending(rule, mark)).count();
    let mark = [',', '.', ';'].into_iter().max_by_key(|mark| count(*mark)).unwrap_or(';');
    let Some(first) = rules.iter().find_map(|rule| ending(rule, mark)) else { return Ok(None) };
    if context.layout == Layout::Semicolons || context.options.is_token(first.text) {
        return Ok(None);
    }
    let words = || rules.iter().flat_map(ScannedRule::words);
    let quoted = || words().filter(|word| word.form == Form::Quoted);
    let ends_all = count(mark) == rules.len();
    if context.lists_tokens {
        let is_quoted = quoted().any(|word| word.name() == first.text);
        let ends = ends_all && (is_quoted || !context.is_token(first.text));
        return Ok(ends.then_some(mark));
    }
    let bare_marks =
        words().filter_map(|word| word.bare_text()).flat_map(|text| text.matches(mark));
    let only_at_ends = bare_marks.count() == count(mark);
    let is_yacc = context.arrow == ":" && mark == ';';
    let is_habit = count(mark) >= 3 && count(mark) * 3 > rules.len() * 2;
    let has_own_line = rules
        .iter()
        .flat_map(|rule| rule.lines.iter().skip(1))
        .any(|line| line.text.text == first.text);
    let is_notation = is_yacc || is_habit || has_own_line || ends_all && quoted().next().is_some();
    if ends_all && only_at_ends && is_notation {
        Ok(Some(mark))
    } else if is_notation || ends_all && only_at_ends {
        Err(ErrorKind::Ambiguous.at(
            first.span(),
            format!("this `{mark}` may end the rule or be a token"),
            format!("pass --rule-end '{mark}' or --token '{mark}'"),
        ))
    } else {
        Ok(None)
    }
}
