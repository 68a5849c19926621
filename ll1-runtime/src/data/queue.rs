//! The tokens that a choice has looked at, until the parser gets to them.

use super::tables::MOST_LOOKAHEAD;

const INLINE: usize = if cfg!(feature = "alloc") { MOST_LOOKAHEAD } else { 32 };

/// A queue, or `()` in a grammar that never looks ahead. Even one that is never used would have to
/// be dropped, which keeps the lexer beside it out of registers (`json-validate`, table).
pub trait Fifo<T> {
    /// Whether it can hold anything.
    const IS_USED: bool = false;

    /// The element that has `index` others before it.
    #[inline(always)]
    fn get(&self, _index: usize) -> Option<T> {
        None
    }

    /// Adds an element behind the others.
    fn push(&mut self, _element: T) {}

    /// Takes the first element.
    #[inline(always)]
    fn pop(&mut self) -> Option<T> {
        None
    }
}

impl<T> Fifo<T> for () {}

/// A ring for the first few elements, and with an allocator a deque for any more.
#[derive(Clone, Debug, Default)]
pub struct Queue<T> {
    /// Made when it is first needed, since clearing it is a good part of a short parse.
    ring: Option<[T; INLINE]>,
    front: usize,
    length: usize,
    #[cfg(feature = "alloc")]
    more: alloc::collections::VecDeque<T>,
}

impl<T> Queue<T> {
    pub(crate) fn has_room(&self) -> bool {
        cfg!(feature = "alloc") || self.length < INLINE
    }
}

impl<T: Copy> Fifo<T> for Queue<T> {
    const IS_USED: bool = true;

    #[inline(always)]
    fn get(&self, index: usize) -> Option<T> {
        #[cfg(feature = "alloc")]
        if index >= INLINE {
            return self.more.get(index - INLINE).copied();
        }
        (index < self.length).then(|| Some(self.ring.as_ref()?[(self.front + index) % INLINE]))?
    }

    #[inline(always)]
    fn push(&mut self, element: T) {
        debug_assert!(self.has_room());
        #[cfg(feature = "alloc")]
        if self.length == INLINE {
            return self.more.push_back(element);
        }
        #[expect(clippy::unnecessary_lazy_evaluations, reason = "filling the ring takes time")]
        let ring = self.ring.get_or_insert_with(|| [element; INLINE]);
        ring[(self.front + self.length) % INLINE] = element;
        self.length += 1;
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<T> {
        let first = self.get(0)?;
        (self.front, self.length) = ((self.front + 1) % INLINE, self.length - 1);
        #[cfg(feature = "alloc")]
        if let Some(waiting) = self.more.pop_front() {
            self.push(waiting);
        }
        Some(first)
    }
}
