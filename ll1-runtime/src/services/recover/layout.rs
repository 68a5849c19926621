//! The open brackets beside the indentation of their lines. Where the two disagree, a bracket may
//! have been lost, though the parser only notices much later.

use alloc::rc::Rc;
use alloc::vec::Vec;

use crate::data::input::is_break;
use crate::driver::Trial;
use crate::errors::{Bracket, Brackets, REMEMBERED};
use crate::lexer::Scanned;

/// A tab counts as this many spaces.
const TAB: usize = 8;

#[derive(Clone)]
struct Open {
    outer: Option<Rc<Open>>,
    bracket: Bracket,
    /// That of the line on which it stands.
    indentation: usize,
    /// The height of the stack at it, and at the first line inside it.
    height: usize,
    body_height: Option<usize>,
    doubt: Option<Doubt>,
}

/// A list of any length must not be dropped by recursion.
impl Drop for Open {
    fn drop(&mut self) {
        let mut outer = self.outer.take();
        while let Some(mut open) = outer.and_then(Rc::into_inner) {
            outer = open.outer.take();
        }
    }
}

/// The indentation says that `opener` is closed before the token at `line`.
#[derive(Clone, Copy)]
pub(super) struct Doubt {
    pub opener: Bracket,
    pub line: usize,
}

#[derive(Clone, Default)]
pub(super) struct Layout {
    /// Clones share the list.
    innermost: Option<Rc<Open>>,
    pub depth: usize,
    /// How often the indentation has disagreed so far.
    pub anomalies: usize,
    /// The first closer that came too soon, unless later lines have shown that it did not.
    pub stray: Option<usize>,
    /// Where the current line starts, and the least indentation of it and of what it has closed.
    line_start: Option<usize>,
    indentation: usize,
    /// The last token, if it has closed a bracket with lines inside it.
    last_closer: Option<usize>,
}

impl Layout {
    /// Notes that `machine` has just matched `next`.
    #[inline(always)]
    pub fn matched(&mut self, machine: &Trial<'_>, next: Scanned, text: &[u8]) {
        let opened = Bracket::opened_by(machine, next);
        let closes =
            opened.is_none() && self.innermost().is_some_and(|open| open.closer == next.token);
        let is_real = next.start < next.end || next.is_made_up();
        let line = line_begun_at(text, next.start).filter(|_| is_real);
        let line = line.filter(|&(start, _)| self.line_start != Some(start));
        if let Some((start, indentation)) = line {
            self.begin_line((text, next.start), indentation, (!closes).then(|| machine.height()));
            (self.line_start, self.indentation) = (Some(start), indentation);
        }
        self.last_closer = None;
        if let Some(bracket) = opened {
            self.open(bracket, machine.height());
        } else if closes {
            self.close(next.start, line.is_some());
        }
    }

    /// A line begins with the token at `at`, which has this `height` unless it closes a bracket.
    fn begin_line(
        &mut self,
        (text, at): (&[u8], usize),
        indentation: usize,
        height: Option<usize>,
    ) {
        if let Some(closer) = self.last_closer.filter(|_| indentation > self.indentation) {
            self.note_stray(closer);
        }
        if self.depth == 0 && indentation == 0 {
            self.stray = None;
        }
        let (Some(open), Some(height)) = (&mut self.innermost, height) else { return };
        if indentation > open.indentation {
            if open.body_height.is_none() {
                Rc::make_mut(open).body_height = Some(height);
            }
            return;
        }
        // A word such as `else` belongs to the bracket itself, and so lies less deep than its body,
        // which goes on in the next line.
        let is_own = indentation == open.indentation
            && height <= open.height + 1
            && open.body_height.is_some_and(|body| height < body)
            && indentation_after(text, at) > Some(indentation);
        if !is_own && open.doubt.is_none() {
            let doubt = Doubt { opener: open.bracket, line: at };
            Rc::make_mut(open).doubt = Some(doubt);
            self.anomalies += 1;
        }
    }

    fn open(&mut self, bracket: Bracket, height: usize) {
        let (outer, indentation) = (self.innermost.take(), self.indentation);
        let open = Open { outer, bracket, indentation, height, body_height: None, doubt: None };
        (self.innermost, self.depth) = (Some(Rc::new(open)), self.depth + 1);
    }

    fn close(&mut self, at: usize, begins_line: bool) {
        let Some(open) = self.pop() else { return };
        if begins_line && self.indentation < open.indentation {
            // This closer was meant for the bracket outside, which is left open in its turn.
            self.anomalies += usize::from(open.doubt.is_none());
            let doubt = open.doubt.unwrap_or(Doubt { opener: open.bracket, line: at });
            self.hand_on(doubt);
        } else if begins_line && self.indentation > open.indentation {
            self.note_stray(at);
        } else if begins_line {
            self.stray = self.stray.filter(|&stray| stray < open.bracket.start);
        } else if let Some(doubt) = open.doubt {
            self.hand_on(doubt);
        }
        self.indentation = self.indentation.min(open.indentation);
        self.last_closer = open.body_height.map(|_| at);
    }

    fn hand_on(&mut self, doubt: Doubt) {
        if let Some(outer) = self.innermost.as_mut().filter(|outer| outer.doubt.is_none()) {
            Rc::make_mut(outer).doubt = Some(doubt);
        }
    }

    fn note_stray(&mut self, at: usize) {
        self.anomalies += 1;
        // Once one closer has come too soon, each later one does, out to the margin.
        self.stray.get_or_insert(at);
    }

    fn pop(&mut self) -> Option<Rc<Open>> {
        let open = self.innermost.take()?;
        (self.innermost, self.depth) = (open.outer.clone(), self.depth - 1);
        Some(open)
    }

    /// Forgets the brackets of the rules that have been abandoned, down to `height`, and the
    /// innermost if its closer is `missing`.
    pub fn abandoned(&mut self, height: usize, missing: Option<u16>) {
        while self.innermost.as_ref().is_some_and(|open| open.height > height) {
            self.pop();
        }
        if missing.is_some() && self.innermost().map(|open| open.closer) == missing {
            self.pop();
        }
    }

    #[inline]
    pub fn innermost(&self) -> Option<Bracket> {
        self.innermost.as_ref().map(|open| open.bracket)
    }

    /// Why the innermost bracket, or one that was inside it, should have been closed by now.
    pub fn doubt(&self) -> Option<Doubt> {
        self.innermost.as_ref()?.doubt
    }

    /// What tells it from a layout that will judge the coming lines differently.
    pub fn summary(&self) -> (usize, Option<(usize, bool)>) {
        (self.depth, self.innermost.as_ref().map(|open| (open.indentation, open.doubt.is_some())))
    }

    /// The brackets as a parse without recovery knows them.
    pub fn brackets(&self) -> Brackets {
        let open = core::iter::successors(self.innermost.as_deref(), |open| open.outer.as_deref());
        let (innermost, mut brackets) =
            (Vec::from_iter(open.take(REMEMBERED)), Brackets::default());
        innermost.iter().rev().for_each(|open| brackets.push(open.bracket));
        brackets
    }
}

/// The start and the indentation of the line, if what stands at `at` is the first thing on it.
#[inline]
pub(super) fn line_begun_at(text: &[u8], at: usize) -> Option<(usize, usize)> {
    let (mut start, mut indentation) = (at, 0);
    while let Some(&byte) = text.get(start.wrapping_sub(1)).filter(|&&byte| !is_break(byte)) {
        indentation += match byte {
            b' ' => 1,
            b'\t' => TAB,
            _ => return None,
        };
        start -= 1;
    }
    text.get(at).filter(|&&first| !is_break(first)).map(|_| (start, indentation))
}

/// That of the first line after the one at `at` that is not blank.
fn indentation_after(text: &[u8], at: usize) -> Option<usize> {
    let end = at + text[at..].iter().position(|&byte| is_break(byte))?;
    Some(line_begun_at(text, text.len() - text[end..].trim_ascii_start().len())?.1)
}

/// Where the block begins that the closer at `at` seems to end: at the nearest line before it that
/// is indented no further, but for the space that a lost word may leave.
pub(super) fn head_of_block(text: &[u8], at: usize) -> Option<usize> {
    let (mut end, indentation) = line_begun_at(text, at)?;
    text[..end].rsplit(|&byte| is_break(byte)).find_map(|line| {
        let (first, is_blank) = (end - line.trim_ascii_start().len(), line.trim_ascii().is_empty());
        end = end.saturating_sub(line.len() + 1);
        line_begun_at(text, first)
            .filter(|&(_, own)| own <= indentation + 1 && !is_blank)
            .map(|_| first)
    })
}
