//! Cures written into a call of `ll1_grammar!`.

use std::collections::HashSet;
use std::rc::Rc;

use ll1_core::explain::{Budget, Change, changes, repair};
use ll1_core::model::print::Macro;
use ll1_core::syntax::SourceMap;
use proc_macro2::{Delimiter, Group, TokenTree};

use super::Round;
use super::splice::{Splice, indentation, line_end, line_start};
use crate::Span;
use crate::output::{Document, Result};
use crate::subject::Request;
use crate::subject::rust::{calls, read};

const LINE_WIDTH: usize = 100;
/// The marks that an alternative is printed with.
const MARKS: [&str; 7] = ["left", "right", "nonassoc", "prefix", "when", "greedy", "above"];

/// The next cures for the call at `position` among those of the file.
pub(super) fn round<'a>(
    document: &Rc<Document>,
    position: usize,
    request: &'a Request,
    may_pick: bool,
    budget: &Budget,
) -> Result<Option<Round<'a>>> {
    let call = calls(document)?.swap_remove(position);
    let (module, map, errors) = read(&call, request)?;
    let repair = errors.is_empty().then(|| repair(&module, &Macro, may_pick, budget)).flatten();
    let body = Token::inside(&call).pop();
    let Some((repair, body)) = repair.zip(body) else { return Ok(None) };

    let mut editor =
        Editor { text: &document.text, map, body: &body, removed_bars: HashSet::new() };
    let changes = changes(&repair.before, &repair.after, &repair.removed);
    let splices = changes.into_iter().filter_map(|change| editor.splice(change)).collect();
    let reads_as_meant = Box::new(move |document: &Rc<Document>| {
        let call = calls(document).ok().and_then(|calls| calls.into_iter().nth(position));
        call.and_then(|call| read(&call, request).ok())
            .is_some_and(|(.., errors)| errors.is_empty())
    });
    Ok(Some(Round { splices, steps: repair.steps, reads_as_meant }))
}

/// A Rust token and its bytes.
struct Token {
    tree: TokenTree,
    span: Span,
}

impl Token {
    fn inside(group: &Group) -> Vec<Self> {
        let trees = group.stream().into_iter();
        trees.map(|tree| Self { span: tree.span().byte_range(), tree }).collect()
    }

    fn is(&self, character: char) -> bool {
        matches!(&self.tree, TokenTree::Punct(mark) if mark.as_char() == character)
    }

    fn group(&self, delimiter: Delimiter) -> Option<&Group> {
        match &self.tree {
            TokenTree::Group(group) if group.delimiter() == delimiter => Some(group),
            _ => None,
        }
    }
}

struct Editor<'a> {
    text: &'a str,
    map: SourceMap,
    /// The braces of the module.
    body: &'a Token,
    /// Where the bars stand that have gone with the alternative before them.
    removed_bars: HashSet<usize>,
}

impl Editor<'_> {
    fn splice(&mut self, change: Change) -> Option<Splice> {
        let bytes =
            |span| self.map.first(span).byte_range().start..self.map.last(span).byte_range().end;
        Some(match change {
            Change::Mark(span, mark) => Splice::insert(bytes(span).start, mark + " "),
            Change::Append(span, text) => Splice::insert(bytes(span).end, text),
            Change::Replace(span, text) => Splice { span: bytes(span), text },
            Change::MarkModule(mark) => self.mark_module(&mark)?,
            Change::MarkDeclaration(name, mark) => {
                let (tokens, name) = self.neighbours(bytes(name).start)?;
                let start = tokens[declaration_start(&tokens, name)?].span.start;
                Splice::insert(start, mark + &self.break_before(start))
            }
            Change::Remove(name) => {
                let (tokens, name) = self.neighbours(bytes(name).start)?;
                let first = before_attributes(&tokens, declaration_start(&tokens, name)?, |_| true);
                let last = tokens[name..].iter().find(|token| token.is(';'))?;
                Splice::remove(self.text, tokens[first].span.start..last.span.end)
            }
            Change::Alternatives(span, new) => self.alternatives(bytes(span).start, &new)?,
        })
    }

    /// The tokens in the same brackets as the one at `offset`, and its position among them.
    fn neighbours(&self, offset: usize) -> Option<(Vec<Token>, usize)> {
        let mut tokens = Token::inside(self.body.group(Delimiter::Brace)?);
        loop {
            let position = tokens.iter().position(|token| token.span.contains(&offset))?;
            match tokens[position].group(Delimiter::Parenthesis) {
                Some(group) if tokens[position].span.start < offset => {
                    tokens = Token::inside(group)
                }
                _ => return Some((tokens, position)),
            }
        }
    }

    /// A new line that is indented alike, if `offset` begins its line; else a space.
    fn break_before(&self, offset: usize) -> String {
        match &self.text[line_start(self.text, offset)..offset] {
            blank if blank.trim().is_empty() => format!("\n{blank}"),
            _ => " ".to_owned(),
        }
    }

    /// Puts `mark` behind the inner attributes that the module has.
    fn mark_module(&self, mark: &str) -> Option<Splice> {
        let tokens = Token::inside(self.body.group(Delimiter::Brace)?);
        let inner = tokens.chunks_exact(3).take_while(|three| three[0].is('#') && three[1].is('!'));
        let anchor = inner.last().map_or(self.body.span.start + 1, |three| three[2].span.end);
        let end = line_end(self.text, anchor);
        Some(match self.text[anchor..end].trim() {
            rest if rest.is_empty() || rest.starts_with("//") => {
                let indentation = indentation(self.text, tokens.first()?.span.start);
                Splice::insert(end, format!("\n{indentation}{mark}"))
            }
            _ => Splice::insert(anchor, format!(" {mark}")),
        })
    }

    /// Puts `new` in place of the alternative whose items begin at `offset`.
    fn alternatives(&mut self, offset: usize, new: &[String]) -> Option<Splice> {
        let (tokens, first_item) = self.neighbours(offset)?;
        let first = before_attributes(&tokens, first_item, |name| MARKS.contains(&name));
        let length = tokens[first..].iter().take_while(|it| !it.is('|') && !it.is(';')).count();
        let (start, end) = (tokens[first].span.start, tokens[first + length - 1].span.end);
        let (margin, next) = (indentation(self.text, start), first + length);
        let span = if !new.is_empty() {
            start..end
        } else {
            let first = before_attributes(&tokens, first, |_| true);
            let is_kept_bar =
                |it: &Token| it.is('|') && !self.removed_bars.contains(&it.span.start);
            match &tokens[..first] {
                [.., previous, bar] if is_kept_bar(bar) && !previous.is('=') => {
                    previous.span.end..end
                }
                _ => {
                    self.removed_bars.insert(tokens.get(next)?.span.start);
                    tokens[first].span.start..tokens.get(next + 1)?.span.start
                }
            }
        };

        let mut text = String::new();
        for comment in self.comments(&tokens, &span) {
            let space = if text.is_empty() && span.start < start { " " } else { "" };
            text += &format!("{space}{comment}\n{margin}");
        }
        let before = &self.text[line_start(self.text, start)..start];
        let rest = &self.text[end..line_end(self.text, end)];
        let length = before.len() + new.join(" | ").len() + rest.len();
        let bar = match before.trim() {
            "=" | "|" => format!("\n{margin}| "),
            _ if length > LINE_WIDTH => format!("\n{margin}    | "),
            _ => " | ".to_owned(),
        };
        let new =
            new.iter().map(|alternative| alternative.replace("\n    ", &format!("\n{margin}")));
        Some(Splice { span, text: text + &Vec::from_iter(new).join(&bar) })
    }

    /// The comments within `span` that stand between `tokens` or in their groups. Those in actions
    /// move with the action.
    fn comments(&self, tokens: &[Token], span: &Span) -> Vec<&str> {
        let (mut comments, mut end) = (Vec::new(), span.start);
        for token in tokens.iter().filter(|token| span.contains(&token.span.start)) {
            comments.extend(self.text.get(end..token.span.start));
            if let Some(group) = token.group(Delimiter::Parenthesis) {
                let inside = token.span.start + 1..token.span.end - 1;
                comments.extend(self.comments(&Token::inside(group), &inside));
            }
            end = token.span.end;
        }
        comments.extend(self.text.get(end..span.end));
        comments.into_iter().map(str::trim).filter(|comment| !comment.is_empty()).collect()
    }
}

/// The position of the `pub`, `rule` or `token` that begins the declaration of the name at `name`.
fn declaration_start(tokens: &[Token], name: usize) -> Option<usize> {
    let keyword = name.checked_sub(1)?;
    let is_pub = |token: &Token| matches!(&token.tree, TokenTree::Ident(word) if word == "pub");
    Some(match &tokens[..keyword] {
        [.., word] if is_pub(word) => keyword - 1,
        [.., word, scope] if is_pub(word) && scope.group(Delimiter::Parenthesis).is_some() => {
            keyword - 2
        }
        _ => keyword,
    })
}

/// The position of the first of the attributes before `position` whose names are `wanted`.
fn before_attributes(
    tokens: &[Token],
    mut position: usize,
    wanted: impl Fn(&str) -> bool,
) -> usize {
    while let [.., hash, brackets] = &tokens[..position]
        && let Some(group) = brackets.group(Delimiter::Bracket).filter(|_| hash.is('#'))
        && group.stream().into_iter().next().is_some_and(|name| wanted(&name.to_string()))
    {
        position -= 2;
    }
    position
}
