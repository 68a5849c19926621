//! A grammar's file and the files that it names, with one run of offsets over them all.

use std::io::ErrorKind;
use std::path::PathBuf;

use super::{GRAMMAR_LIMIT, LoadError, Source, normalize_newlines};
use crate::Span;

/// The files of one grammar. The first is the one that was asked for, and starts at offset 0.
#[derive(Debug)]
pub struct Sources {
    files: Vec<SourceFile>,
    /// Where other files are looked for. Standard input has no neighbours.
    folder: Option<PathBuf>,
}

/// One of the [`Sources`].
#[derive(Debug)]
pub struct SourceFile {
    /// Its name in messages.
    pub name: String,
    /// Its text, with LF for every line end.
    pub text: String,
    /// The offset of its first byte.
    pub start: usize,
    line_starts: Vec<usize>,
}

impl Sources {
    /// Begins with `text`, which came from `source`.
    pub fn new(source: &Source, text: &str) -> Self {
        let folder = match source {
            Source::File(path) => path.parent().map(PathBuf::from),
            Source::StandardInput => None,
        };
        Self { files: vec![SourceFile::new(source, text, 0)], folder }
    }

    /// Adds the file of this name from beside the first, if there is one. All files together are
    /// held to [`GRAMMAR_LIMIT`].
    pub fn add(&mut self, name: &str) -> Result<Option<&SourceFile>, LoadError> {
        let Some(folder) = &self.folder else { return Ok(None) };
        let source = Source::File(folder.join(name));
        // The gap keeps the end of one file apart from the start of the next.
        let start = self.files.last().map_or(0, |last| last.start + last.text.len() + 1);
        match source.text(GRAMMAR_LIMIT.saturating_sub(start as u64)) {
            Ok(text) => self.files.push(SourceFile::new(&source, &text, start)),
            Err(LoadError::Io(error)) if error.kind() == ErrorKind::NotFound => return Ok(None),
            Err(error) => return Err(error),
        }
        Ok(self.files.last())
    }

    /// The files, in the order of their offsets.
    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// The position among the files of the one that holds `offset`.
    pub fn index(&self, offset: usize) -> usize {
        self.files.partition_point(|file| file.start <= offset) - 1
    }

    /// The file that holds `offset`.
    pub fn file(&self, offset: usize) -> &SourceFile {
        &self.files[self.index(offset)]
    }
}

impl SourceFile {
    fn new(source: &Source, text: &str, start: usize) -> Self {
        let text = normalize_newlines(text).into_owned();
        let later_lines = text.match_indices('\n').map(|(end, _)| start + end + 1);
        let line_starts = [start].into_iter().chain(later_lines).collect();
        Self { name: source.to_string(), text, start, line_starts }
    }

    /// `span` as bytes of this file's own text.
    pub fn local(&self, span: &Span) -> Span {
        span.start - self.start..span.end.max(span.start) - self.start
    }

    /// The line that holds `offset`, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The offset of the line that holds `offset`.
    pub fn line_start(&self, offset: usize) -> usize {
        self.line_starts[self.line(offset) - 1]
    }

    /// Whether a blank line stands above the one that holds `offset`.
    pub fn is_set_off(&self, offset: usize) -> bool {
        let above = &self.text[..self.line_start(offset) - self.start];
        above.strip_suffix('\n').is_some_and(|it| it.trim_end_matches([' ', '\t']).ends_with('\n'))
    }
}
