//! Writes a draft as an `ll1_grammar!`, in the order of its file and with its comments.

mod page;
mod rules;
mod tokens;

use std::collections::{HashSet, VecDeque};
use std::path::Path;

use self::page::Page;
use super::{Comment, Draft, Kind, Omission, Role, Rule, Token};
use crate::load::Sources;

/// The indentation of a declaration in the module.
const MARGIN: usize = 8;

impl Draft {
    /// The grammar as the module `name`. With `ast`, its rules generate their types.
    pub fn to_rust(mut self, name: &str, ast: bool, sources: &Sources) -> String {
        self.rename_rules();
        if ast {
            self.generate_types();
        }
        self.rename_bindings();

        let mut printer = Printer::new(&self, sources);
        printer.comments(self.heading_end, 0);
        printer.page.line(0, "ll1::ll1_grammar! {");
        printer.page.line(4, &format!("pub mod {name} {{"));
        if self.nocase {
            printer.page.line(MARGIN, "#![nocase]");
            printer.page.gap();
        }
        printer.declarations();
        printer.comments(usize::MAX, MARGIN);
        printer.page.close(4);
        printer.page.close(0);
        printer.page.finish()
    }
}

#[derive(Clone, Copy)]
enum Declaration<'a> {
    Token(&'a Token),
    Rule(&'a Rule),
}

impl<'a> Declaration<'a> {
    fn offset(self) -> usize {
        match self {
            Self::Token(token) => token.span.start,
            Self::Rule(rule) => rule.span.start,
        }
    }

    fn mode(self) -> Option<&'a str> {
        match self {
            Self::Token(token) if token.role != Role::Fragment => token.mode.as_deref(),
            _ => None,
        }
    }
}

struct Printer<'a> {
    draft: &'a Draft,
    sources: &'a Sources,
    page: Page,
    /// Those not yet written, by the start of their lines: a comment behind code goes above it.
    comments: VecDeque<Comment>,
    reachable: HashSet<&'a str>,
    /// The names that rules use and their literals.
    used: HashSet<Used<'a>>,
}

#[derive(PartialEq, Eq, Hash)]
enum Used<'a> {
    Name(&'a str),
    Literal(String),
}

impl<'a> Printer<'a> {
    fn new(draft: &'a Draft, sources: &'a Sources) -> Self {
        let omissions = draft.omissions.iter().map(|omission| remark(omission, sources));
        let mut comments: Vec<Comment> = draft.comments.iter().cloned().chain(omissions).collect();
        for Comment { offset, .. } in &mut comments {
            *offset = sources.file(*offset).line_start(*offset);
        }
        comments.sort_by_key(|comment| comment.offset);

        let mut used = HashSet::new();
        for rule in &draft.rules {
            rule.walk(&mut |item| match &item.kind {
                Kind::Literal(text) => used.extend([Used::Literal(text.clone())]),
                _ => used.extend(item.name().map(Used::Name)),
            });
        }
        let reachable = draft.reachable(draft.rules.iter().filter(|rule| rule.is_entry));
        Self { draft, sources, page: Page::default(), comments: comments.into(), reachable, used }
    }

    fn declarations(&mut self) {
        let tokens = self.draft.tokens.iter().map(Declaration::Token);
        let mut all: Vec<_> =
            tokens.chain(self.draft.rules.iter().map(Declaration::Rule)).collect();
        // A fragment cannot stand in a mode's block, and would cut it in two.
        let first_mode = all.iter().filter(|it| it.mode().is_some()).map(|it| it.offset()).min();
        all.sort_by_key(|declaration| match declaration {
            Declaration::Token(token) if token.role == Role::Fragment => {
                (first_mode.is_some_and(|first| first < token.span.start), token.span.start)
            }
            _ => (false, declaration.offset()),
        });
        let is_rule = |declaration: &Declaration| matches!(declaration, Declaration::Rule(_));
        for run in all.chunk_by(|a, b| a.mode() == b.mode() && is_rule(a) == is_rule(b)) {
            self.page.gap();
            let mode = run[0].mode();
            if let Some(mode) = mode {
                self.page.line(MARGIN, &format!("mode {mode} {{"));
            }
            for declaration in run {
                match declaration {
                    Declaration::Token(token) => self.token(token, mode.map_or(MARGIN, |_| 12)),
                    Declaration::Rule(rule) => self.rule(rule),
                }
            }
            if mode.is_some() {
                self.page.close(MARGIN);
            }
        }
    }

    fn has_comment_before(&self, offset: usize) -> bool {
        self.comments.front().is_some_and(|comment| comment.offset < offset)
    }

    fn is_set_off(&self, offset: usize) -> bool {
        self.sources.file(offset).is_set_off(offset)
    }

    /// Writes the comments on the lines that start before `offset`.
    fn comments(&mut self, offset: usize, indent: usize) {
        while self.has_comment_before(offset)
            && let Some(comment) = self.comments.pop_front()
        {
            if self.is_set_off(comment.offset) {
                self.page.gap();
            }
            comment.lines.iter().for_each(|line| self.page.comment(indent, line));
        }
    }
}

/// The command shows only so many messages, and they are gone with the terminal. This stays.
fn remark(omission: &Omission, sources: &Sources) -> Comment {
    let (offset, file) = (omission.span.start, sources.file(omission.span.start));
    let name = Path::new(&file.name).file_name().unwrap_or_default().to_string_lossy();
    Comment { lines: vec![format!("{name}:{}: {}", file.line(offset), omission.text)], offset }
}
