//! Writes rules the way that a file does.

use super::empty::is_usual_spelling;
use super::word::{closing_quote, is_capital_name, is_name, starts_name};
use super::{Layout, Spacing};
use crate::slice::is_space;

/// How a file writes its rules.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notation {
    /// The layout of the file.
    pub layout: Layout,
    /// The arrow of the first rule. It is `;` in [`Layout::Semicolons`].
    pub arrow: String,
    /// The first spelling of the empty word, or the layout's usual one if the file has none.
    pub empty: String,
    /// The opening quote, if the file quotes tokens that do not need it.
    pub quote: Option<char>,
    /// Whether rules are written `<name>`.
    pub angle_brackets: bool,
    /// Whether symbols have spaces between them.
    pub spacing: Spacing,
    /// Whether symbols have commas between them.
    pub commas: bool,
    /// The mark that ends each rule.
    pub rule_end: Option<char>,
}

/// A symbol by name, which need not be in the grammar yet.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Name<'a> {
    /// A rule.
    Rule(&'a str),
    /// A token.
    Token(&'a str),
}

impl<'a> Name<'a> {
    /// The name alone.
    pub fn text(self) -> &'a str {
        let (Self::Rule(text) | Self::Token(text)) = self;
        text
    }
}

impl Notation {
    /// Writes a rule with all its alternatives as one line, without a line end.
    ///
    /// A new rule must still be added to a header, and a count of lines kept right.
    pub fn write_rule(&self, rule: &str, alternatives: &[Vec<Name>]) -> String {
        let is_tight = self.spacing == Spacing::Unspaced;
        let separator = match self.layout {
            Layout::Semicolons => ";",
            _ if is_tight => "|",
            _ => " | ",
        };
        let space = if is_tight || matches!(self.arrow.as_str(), ";" | "#") { "" } else { " " };
        let right: Vec<_> =
            alternatives.iter().map(|symbols| self.write_symbols(symbols)).collect();
        let left = self.write_symbol(Name::Rule(rule));
        let line = format!("{left}{space}{}{space}{}", self.arrow, right.join(separator));
        match self.rule_end {
            Some(mark) => format!("{} {mark}", line.trim_end()),
            None => line.trim_end().to_owned(),
        }
    }

    /// Writes one right side, or the empty word if it has no symbols.
    pub fn write_symbols(&self, symbols: &[Name]) -> String {
        if symbols.is_empty() {
            return self.empty.clone();
        }
        let written: Vec<_> = symbols.iter().map(|symbol| self.write_symbol(*symbol)).collect();
        // Longer names could not be told apart again without spaces.
        let is_short = |text: &String| text.chars().count() == 1 || is_capital_name(text);
        let separator = match self.spacing {
            _ if self.commas => ", ",
            Spacing::Unspaced if written.iter().all(is_short) => "",
            _ => " ",
        };
        written.join(separator)
    }

    /// Writes one symbol, with quotes if it would otherwise be taken for notation.
    pub fn write_symbol(&self, symbol: Name) -> String {
        match symbol {
            Name::Rule(name) if self.angle_brackets => format!("<{name}>"),
            Name::Token(name) if self.quotes(name) => {
                let opening = self.quote.filter(|quote| quote.is_ascii()).unwrap_or('"');
                let escaped = name.replace('\\', "\\\\").replace(opening, &format!("\\{opening}"));
                format!("{opening}{escaped}{opening}")
            }
            _ => symbol.text().to_owned(),
        }
    }

    fn quotes(&self, token: &str) -> bool {
        // yacc style quotes punctuation, and leaves `IF` bare.
        let is_constant =
            token.len() > 1 && token.chars().all(|next| next.is_ascii_uppercase() || next == '_');
        let is_mark = |next| {
            Some(next) == self.rule_end
                || next == ',' && self.commas
                || next == ';' && self.layout == Layout::Semicolons
        };
        self.quote.is_some() && !is_constant || needs_quotes(token) || token.contains(is_mark)
    }
}

/// Whether a bare token would be misread in every layout.
pub(super) fn needs_quotes(token: &str) -> bool {
    let is_mixed = token.contains(starts_name) && !is_name(token);
    is_mixed
        || is_usual_spelling(token)
        || token.contains(|next| is_space(next) || next == '|' || next == '#')
        || token.len() > 1 && token.contains(|next| "()[]{},;/".contains(next))
        || token.starts_with(|first| closing_quote(first).is_some())
}
