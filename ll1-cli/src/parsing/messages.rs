//! An input's errors, and what the command cannot see as the generated parser would.

use ll1_core::model::rust;
use ll1_core::util::index::TokenId;
use ll1_runtime::Repair;

use super::engine::Fault;
use super::{Content, Listing, Parse};
use crate::construction::decisions;
use crate::line_and_column;
use crate::output::{Message, clipped};
use crate::subject::Subject;

/// How many characters of a guard are shown.
const GUARD_SHOWN: usize = 40;

/// Says which guards cannot run, and if the input `is_text`, that a filter cannot.
pub fn code_warnings(subject: &Subject, is_text: bool) -> Vec<Message> {
    let guard = |text| {
        let text = clipped(&str::replace(text, '\n', " "), GUARD_SHOWN);
        Message::warning(format!("the guard `{text}` cannot run here, and counts as false"))
            .notes(["note: where it is true, the generated parser takes another way".to_owned()])
    };
    let filter = (is_text && subject.grammar.lexicon.has_filter).then(|| {
        Message::warning("the `filter` cannot run here, so the rules get the lexer's own tokens")
            .help(
                "to parse what the filter would give, list those tokens, with --input-format list",
            )
    });
    decisions::guards(subject).into_iter().map(guard).chain(filter).collect()
}

impl Parse<'_> {
    pub(super) fn errors(&self) -> Vec<Message> {
        let message = |fault: Fault| {
            let title = match &self.content {
                Content::Tokens(listing) => self.reworded(&fault, listing),
                _ => fault.wording,
            };
            Message::error(title).at(&self.document, self.locate(&fault.span))
        };
        let mut errors: Vec<_> = self.engine.errors(self.text()).into_iter().map(message).collect();
        if let Some(last) = errors.pop() {
            errors.push(last.notes(self.missing_pattern_note()));
        }
        errors
    }

    /// The engine speaks of the listing, which has other places than the user's file, and a
    /// stand-in for each piece that is no token.
    fn reworded(&self, fault: &Fault, listing: &Listing) -> String {
        let mut title = fault.wording.clone();
        if let Some((words, bracket)) = self.placed_repair(fault, listing).zip(title.rfind(" (")) {
            title.replace_range(bracket.., &format!(" ({words})"));
        }
        if listing.piece_at(fault.span.start).is_some_and(|piece| piece.token.is_none()) {
            let end = title.find(", ").or_else(|| title.find(" (")).unwrap_or(title.len());
            title.replace_range(..end, &format!("`{}` is not a token", self.excerpt(&fault.span)));
        }
        title
    }

    /// Words for a repair that does not lie just where its error does.
    fn placed_repair(
        &self,
        Fault { span, repair, .. }: &Fault,
        listing: &Listing,
    ) -> Option<String> {
        let name = |token: TokenId| self.subject.grammar.lexicon.tokens[token].display_name();
        let is_earlier = |offset| !listing.pieces_in(&(offset..span.start)).is_empty();
        let place = |offset| {
            let (line, column) =
                line_and_column(&self.document.text, listing.piece_at(offset)?.span.start);
            Some(format!("{line}:{column}"))
        };
        Some(match repair.as_ref()? {
            &Repair::Insert(token, at) if is_earlier(at) => {
                format!("missing {} at {}", name(token), place(at)?)
            }
            Repair::Replace(bytes, token) if is_earlier(bytes.start) => {
                let (text, place) = (self.excerpt(bytes), place(bytes.start)?);
                format!("read `{text}` at {place} as {}", name(*token))
            }
            Repair::Swap(first, second) if is_earlier(first.start) => {
                let (one, other) = (self.excerpt(first), self.excerpt(second));
                format!("swapped `{one}` and `{other}` at {}", place(first.start)?)
            }
            Repair::Delete(bytes) if listing.pieces_in(bytes).len() > 1 => {
                format!("skipped up to {}", place(bytes.end)?)
            }
            Repair::Delete(bytes) if is_earlier(bytes.start) => {
                format!("skipped `{}` at {}", self.excerpt(bytes), place(bytes.start)?)
            }
            _ => return None,
        })
    }

    fn missing_pattern_note(&self) -> Option<String> {
        let patterns = &self.subject.grammar.lexicon.patterns;
        let has_pattern = |&token: &TokenId| patterns.iter().any(|found| found.token == token);
        let token = self.subject.tokens().find(|token| !has_pattern(token))?;
        let name = &self.subject.names.tokens[token];
        let note = format!(
            "note: `{name}` has no pattern, so no text gives it here; \
             list the tokens by name, with --input-format list"
        );
        (!matches!(self.content, Content::Tokens(_))).then_some(note)
    }

    pub(super) fn extension_warning(&self) -> Option<Message> {
        let patterns = self.subject.grammar.lexicon.patterns.iter();
        let mut extended = patterns.filter_map(|found| Some((found.token, found.extend.as_ref()?)));
        let tokens: Vec<TokenId> = extended.clone().map(|(token, _)| token).collect();
        if tokens.is_empty() || matches!(self.content, Content::Tokens(_)) {
            return None;
        }
        let (found, span) = self.engine.find(self.text(), &tokens)?;
        let function = rust::argument_text(extended.find(|&(token, _)| token == found)?.1);
        let warning =
            Message::warning(format!("`{function}` would extend this, but cannot run here"));
        let note = "note: from here on, the generated parser may read the input differently";
        Some(warning.at(&self.document, span).notes([note.to_owned()]))
    }
}
