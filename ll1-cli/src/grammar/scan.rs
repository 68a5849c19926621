//! Cuts one line of a right side into words and separators, and drops its comment.

use super::Layout;
use super::context::Context;
use super::word::{
    Form, Word, angled_length, closing_quote, continues_name, quoted_length, starts_name,
};
use crate::slice::{Slice, is_space};
use crate::{ErrorKind, ReadError};

#[derive(Clone, Copy)]
pub(super) enum Item<'a> {
    /// One symbol, or several with no space between them.
    Word(Word<'a>),
    /// The mark between alternatives.
    Separator(Slice<'a>),
}

impl<'a> Item<'a> {
    pub fn word(&self) -> Option<Word<'a>> {
        match self {
            Self::Word(word) => Some(*word),
            Self::Separator(_) => None,
        }
    }
}

pub(super) fn scan<'a>(line: Slice<'a>, context: &Context) -> Result<Vec<Item<'a>>, ReadError> {
    let scanner = Scanner { context, line };
    let mut items: Vec<Item> = Vec::new();
    let mut symbol_is_due = true;
    let mut rest = line;
    loop {
        let space = rest.take_while(is_space);
        rest = rest.after(space);
        if rest.is_empty() || scanner.starts_comment(space, rest)? {
            return Ok(items);
        }
        if context.has_commas() && rest.text.starts_with(',') {
            let is_token = symbol_is_due || !space.is_empty() && context.is_token(",");
            if is_token {
                items.push(Item::Word(Word::bare(rest.take(1))));
            }
            symbol_is_due = !is_token;
            rest = rest.skip(1);
            continue;
        }
        let item = scanner.item(rest)?;
        let (Item::Word(Word { written, .. }) | Item::Separator(written)) = item;
        symbol_is_due = item.word().is_none();
        rest = rest.after(written);
        items.push(item);
    }
}

struct Scanner<'a, 'context> {
    context: &'context Context<'context>,
    line: Slice<'a>,
}

impl<'a> Scanner<'a, '_> {
    fn separator(&self) -> char {
        if self.context.layout == Layout::Semicolons { ';' } else { '|' }
    }

    fn starts_comment(&self, space: Slice, rest: Slice) -> Result<bool, ReadError> {
        let context = self.context;
        let flagged = context.options.comment.as_deref().filter(|mark| !mark.is_empty());
        if flagged.is_some_and(|mark| rest.text.starts_with(mark)) {
            return Ok(true);
        }
        let Some(mark) = ["#", "//"].into_iter().find(|mark| rest.text.starts_with(mark)) else {
            return Ok(false);
        };
        let after = rest.skip(mark.len());
        let text = after.trim_start();
        let ends_alternative =
            |text: Slice| text.first().is_none_or(|next| next == self.separator());
        if space.is_empty() || context.is_token(mark) {
            return Ok(false);
        }
        let is_evident = if mark == "#" {
            let comment_follows = text.text.starts_with('#') && text.start > after.start
                || text.text.starts_with("//");
            if ends_alternative(text) || text.text == ";" || comment_follows {
                return Ok(false);
            }
            let set_off = space.text != " " && text.start - after.start <= 1;
            context.hash_comments || set_off
        } else {
            // `E -> E // T` divides.
            let operand = text.take_while(continues_name);
            !(context.is_rule(operand.text) && ends_alternative(text.after(operand).trim_start()))
        };
        if is_evident || context.lists_tokens {
            return Ok(true);
        }
        Err(ErrorKind::Ambiguous.at(
            rest.take(mark.len()).span(),
            format!("this `{mark}` may start a comment or be a token"),
            format!("pass --comment '{mark}' or --token '{mark}'"),
        ))
    }

    fn item(&self, rest: Slice<'a>) -> Result<Item<'a>, ReadError> {
        if rest.text.starts_with(self.separator()) {
            return if self.separator() == ';' { Ok(self.semicolon(rest)) } else { self.bar(rest) };
        }
        if let Some(word) = self.enclosed(rest) {
            return Ok(Item::Word(word));
        }
        let word = self.bare(rest);
        let opens_quote = word.first().and_then(closing_quote).is_some();
        if opens_quote
            && word.skip(word.take_first().text.len()).text.starts_with(starts_name)
            && !self.context.is_known(word.text)
        {
            let cure = "close it, or put spaces around a quote that is a token";
            return Err(ErrorKind::Malformed.at(word.span(), "this quote is not closed", cure));
        }
        Ok(Item::Word(Word::bare(word)))
    }

    fn enclosed(&self, rest: Slice<'a>) -> Option<Word<'a>> {
        let word = |length, form| Word { written: rest.take(length), form };
        if let Some(length) = quoted_length(rest.text) {
            let quote_is_token = self.context.options.is_token(rest.take_first().text);
            return (!quote_is_token).then(|| word(length, Form::Quoted));
        }
        let angled = word(angled_length(rest.text)?, Form::Angled);
        // In `id<T>` the brackets are tokens, unless this file puts names in them.
        let stands_alone = self.is_boundary(self.before(rest))
            && self.is_boundary(rest.after(angled.written).first());
        (self.context.angles || stands_alone && !self.context.is_token("<")).then_some(angled)
    }

    fn bare(&self, rest: Slice<'a>) -> Slice<'a> {
        let mut after = rest.after(rest.take_first());
        let mut in_name = rest.text.starts_with(starts_name);
        while let Some(next) = after.first() {
            let is_prime = in_name && continues_name(next);
            let is_comma = next == ',' && self.context.has_commas();
            if self.is_boundary(Some(next))
                || is_comma
                || !is_prime && self.enclosed(after).is_some()
            {
                break;
            }
            in_name = is_prime || starts_name(next);
            after = after.skip(next.len_utf8());
        }
        rest.take(after.start - rest.start)
    }

    fn before(&self, rest: Slice) -> Option<char> {
        self.line.take(rest.start - self.line.start).text.chars().next_back()
    }

    fn is_boundary(&self, character: Option<char>) -> bool {
        character.is_none_or(|next| is_space(next) || next == self.separator())
    }

    /// A declared `;` is the token where a space joins it to a symbol, or where it is all that
    /// an alternative holds.
    fn semicolon(&self, rest: Slice<'a>) -> Item<'a> {
        let (before, after) = (self.before(rest), rest.skip(1).first());
        let spaced = before.is_some_and(is_space) || after.is_some_and(is_space);
        let alone = before.is_none_or(|last| last == ';') && after.is_none_or(|next| next == ';');
        if self.context.is_token(";") && (spaced || alone) {
            Item::Word(Word::bare(rest.take(1)))
        } else {
            Item::Separator(rest.take(1))
        }
    }

    fn bar(&self, rest: Slice<'a>) -> Result<Item<'a>, ReadError> {
        let context = self.context;
        if context.options.bar_separates {
            return Ok(Item::Separator(rest.take(1)));
        }
        let operator = ["||", "|=", "|>"].into_iter().find(|text| rest.text.starts_with(text));
        if let Some(operator) = operator.map(|text| rest.take(text.len())) {
            let spaced = self.before(rest).is_some_and(is_space)
                && rest.after(operator).first().is_none_or(is_space);
            if context.is_token(operator.text) || spaced && !context.lists_tokens {
                return Ok(Item::Word(Word::bare(operator)));
            }
            if operator.text == "||" && !context.lists_tokens && !context.is_token("|") {
                return Err(ErrorKind::Ambiguous.at(
                    operator.span(),
                    "`||` may be a token, or two bars around an empty alternative",
                    "pass --token '||' or --bar-separates",
                ));
            }
        }
        let bar = rest.take(1);
        Ok(if context.options.is_token("|") {
            Item::Word(Word::bare(bar))
        } else {
            Item::Separator(bar)
        })
    }
}
