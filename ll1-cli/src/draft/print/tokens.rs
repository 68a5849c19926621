//! Writes tokens, trivia and fragments.

use super::page::{WIDTH, width};
use super::{Printer, Used};
use crate::draft::{Role, Spelling, Token};

impl Printer<'_> {
    pub(super) fn token(&mut self, token: &Token, indent: usize) {
        self.comments(token.span.end, indent);
        for mark in self.marks(token) {
            self.page.line(indent, &mark);
        }
        let keyword = match token.role {
            Role::Token => "token",
            Role::Skip => "skip",
            Role::Fragment => "fragment",
        };
        let head = match (&token.name, &token.spelling) {
            (Some(name), None) => return self.page.line(indent, &format!("{keyword} {name};")),
            (Some(name), _) => format!("{keyword} {name} ="),
            (None, _) => keyword.to_owned(),
        };
        self.page.line(indent, &head);
        let text = token.text().unwrap_or_default();
        let spelling = match &token.spelling {
            Some(Spelling::Regex(regex)) => return self.regex(regex, indent),
            Some(Spelling::NoCase(_)) if !self.draft.nocase => format!("nocase({text:?});"),
            _ => format!("{text:?};"),
        };
        self.page.word(&spelling, 0, indent + 4);
    }

    fn marks(&self, token: &Token) -> Vec<String> {
        let is_idle = |name| {
            let spelled = token.text().map(|text| Used::Literal(text.to_owned()));
            !self.used.contains(&Used::Name(name))
                && !spelled.is_some_and(|it| self.used.contains(&it))
        };
        let is_idle = token.role == Role::Token && token.name.as_deref().is_some_and(is_idle);
        let marks = [
            is_idle.then(|| "#[allow(unused)]".to_owned()),
            token.pop.then(|| "#[pop]".to_owned()),
            token.push.as_ref().map(|mode| format!("#[push({mode})]")),
        ];
        marks.into_iter().flatten().collect()
    }

    /// A long pattern is folded under the flag `x`, with which white space in it means nothing.
    fn regex(&mut self, regex: &str, indent: usize) {
        let hashes = "#".repeat(usize::from(regex.contains('"')));
        let whole = format!("regex(r{hashes}\"{}\"{hashes});", regex.replace("\"#", "\"\\#"));
        if indent + 4 + width(&whole) <= WIDTH {
            return self.page.word(&whole, 0, indent + 4);
        }
        self.page.word(&format!("regex(r{hashes}\"(?x)"), 0, indent + 4);
        let room = WIDTH - indent - 4;
        let mut line = String::new();
        for choice in pieces(regex).chunk_by(|_, next| !next.starts_with('|')) {
            let fits_alone = width(&choice.concat()) <= room;
            for run in choice.chunks(if fits_alone { choice.len() } else { 1 }) {
                if width(&line) + width(&run.concat()) > room {
                    self.page.line(indent + 4, &std::mem::take(&mut line));
                }
                line += &run.concat();
            }
        }
        self.page.line(indent + 4, &line);
        self.page.line(indent, &format!("\"{hashes});"));
    }
}

/// `regex` cut wherever a line may end, with what the flag `x` would drop escaped.
fn pieces(regex: &str) -> Vec<String> {
    let (mut pieces, mut rest) = (Vec::<String>::new(), regex);
    let mut joins = false;
    while let Some(first) = rest.chars().next() {
        let through = |ends: &[char]| rest.find(ends).map_or(rest.len(), |end| end + 1);
        let length = match rest.as_bytes() {
            [b'\\', b'x' | b'p' | b'P', b'{', ..] => through(&['}']),
            [b'\\', b'x', ..] => 4,
            [b'\\', ..] => 2,
            [b'(', b'?', ..] => through(&[':', ')']),
            _ => first.len_utf8(),
        };
        let (piece, after) = rest.split_at(length);
        let piece = piece.replace(' ', r"\x20");
        let piece = if piece == "#" { r"\#".to_owned() } else { piece };
        match pieces.last_mut().filter(|_| joins || "?*+-^]".contains(first)) {
            Some(last) => last.push_str(&piece),
            None => pieces.push(piece),
        }
        (joins, rest) = ("-[^".contains(first), after);
    }
    pieces
}
