//! Errors and warnings, with the source that they are about.

use std::rc::Rc;

use annotate_snippets::{AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use ll1_core::model::escape;

use crate::load::{LoadError, Source};
use crate::{ReadError, Span};

/// How many bytes of a place are shown, and of its line on each side. A minified file is one line.
const REACH: usize = 2_000;

/// A file's text, and its name in messages.
#[derive(Debug)]
pub struct Document {
    pub name: String,
    pub text: String,
}

/// An error or a warning.
#[derive(Clone, Debug)]
pub struct Message {
    pub is_error: bool,
    code: Option<&'static str>,
    title: String,
    place: Option<(Rc<Document>, Span)>,
    related: Vec<(Span, String)>,
    /// Paragraphs, each beginning with a word such as `help:`.
    notes: Vec<String>,
}

impl Message {
    pub fn error(title: impl Into<String>) -> Self {
        let (title, related, notes) = (title.into(), Vec::new(), Vec::new());
        Self { is_error: true, code: None, title, place: None, related, notes }
    }

    pub fn warning(title: impl Into<String>) -> Self {
        Self { is_error: false, ..Self::error(title) }
    }

    pub fn unloadable(source: &Source, error: &LoadError) -> Self {
        let line = error.line().map(|line| format!(":{line}")).unwrap_or_default();
        Self::error(format!("{source}{line}: {}", error.cause())).help(error.cure())
    }

    pub fn unreadable(document: &Rc<Document>, error: ReadError) -> Self {
        Self::error(error.cause).at(document, error.span).help(error.cure)
    }

    pub fn code(self, code: &'static str) -> Self {
        Self { code: Some(code), ..self }
    }

    pub fn at(self, document: &Rc<Document>, span: Span) -> Self {
        Self { place: Some((document.clone(), span)), ..self }
    }

    /// Adds other places in the same document.
    pub fn related(mut self, places: impl IntoIterator<Item = (Span, String)>) -> Self {
        self.related.extend(places);
        self
    }

    pub fn help(self, advice: impl AsRef<str>) -> Self {
        self.notes([format!("help: {}", advice.as_ref())])
    }

    pub fn notes(mut self, notes: impl IntoIterator<Item = String>) -> Self {
        self.notes.extend(notes);
        self
    }

    pub fn styled(&self) -> String {
        self.render(Renderer::styled())
    }

    pub fn plain(&self) -> String {
        self.render(Renderer::plain())
    }

    fn render(&self, renderer: Renderer) -> String {
        let level = if self.is_error { Level::ERROR } else { Level::WARNING };
        let title = level.primary_title(&self.title);
        let group = Group::with_title(match self.code {
            Some(code) => title.id(code),
            None => title,
        });
        let notes = self.notes.iter().map(|note| {
            let (word, text) = note.split_once(": ").unwrap_or(("note", note));
            (Level::NOTE.with_name(word), text)
        });
        let Some((document, span)) = &self.place else {
            let notes = notes.map(|(level, text)| Group::with_title(level.secondary_title(text)));
            let lines = [group].into_iter().chain(notes).map(|line| renderer.render(&[line]));
            return Vec::from_iter(lines).join("\n");
        };
        let notes = notes.map(|(level, text)| level.message(text));
        renderer.render(&[self.with_source(group, document, span).elements(notes)])
    }

    /// Adds only the lines that matter, since the renderer reads all that it is given.
    fn with_source<'a>(
        &'a self,
        group: Group<'a>,
        Document { name, text }: &'a Document,
        span: &Span,
    ) -> Group<'a> {
        let boundary = |offset: usize| {
            (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
        };
        let line_start = |offset: usize| text[..offset].rfind('\n').map_or(0, |end| end + 1);
        let line_of = |offset: usize| 1 + text[..offset].matches('\n').count();
        let shown = |span: &Span| boundary(span.start)..boundary(span.end.min(span.start + REACH));
        let primary = shown(span);

        let before = &text[line_start(primary.start)..primary.start];
        if before.len() > REACH {
            let place = Origin::path(name).line(line_of(primary.start));
            let from_there = text[primary.start..boundary(primary.start + 60)].lines().next();
            let from_there = escape(from_there.unwrap_or_default().as_bytes(), false);
            return group
                .element(place.char_column(1 + before.chars().count()))
                .element(Level::NOTE.message(format!("the line goes on with `{from_there}`")));
        }

        let related = self.related.iter().map(|(span, label)| (shown(span), label));
        let all = related.clone().fold(primary.clone(), |all, (span, _)| {
            all.start.min(span.start)..all.end.max(span.end)
        });
        let (start, after) = (line_start(all.start), &text[all.end..boundary(all.end + REACH)]);
        let end = all.end + after.find(['\r', '\n']).unwrap_or(after.len());
        let inside = |span: Span| span.start - start..span.end - start;
        let related =
            related.map(|(at, label)| AnnotationKind::Context.span(inside(at)).label(label));
        let snippet = Snippet::source(&text[start..end]).path(name).line_start(line_of(start));
        let primary = AnnotationKind::Primary.span(inside(primary));
        group.element(snippet.annotation(primary).annotations(related))
    }
}
