//! Where a parser keeps its stacks.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt::Debug;

use crate::driver::{Frame, Slot};
use crate::values::Halt;

/// Where a [`Parser`](crate::Parser) keeps its stacks: [`Growing`] or [`Fixed`].
pub trait Storage: Copy + Debug + Default + Send + Sync + 'static + Sealed {}

/// The default storage. A shallow parse stays on the native stack, and a deep one moves on to the
/// heap. Without the `alloc` feature it has 128 places and cannot grow.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Growing;

/// Storage that never allocates: `N` places for open rules, and in `parse` as many for values.
/// See [`Parser::fixed_stack`](crate::Parser::fixed_stack).
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Fixed<const N: usize>;

impl Storage for Growing {}
impl<const N: usize> Storage for Fixed<N> {}

/// The types behind a [`Storage`]. Its module is private, so nothing else can be one.
pub trait Sealed {
    /// Whether only the nesting limit makes a parse too deep, as the direct engine assumes.
    const GROWS: bool;
    type Frames: Places<Frame> + Clone + Default;
    type Memo: AsMut<[Slot]> + Clone;
    type Values<V>: Stack<V> + Default;
    const EMPTY_MEMO: Self::Memo;
}

const INLINE_PLACES: usize = 128;

impl Sealed for Growing {
    const GROWS: bool = cfg!(feature = "alloc");
    type Frames = Spilling<Frame, INLINE_PLACES>;
    type Memo = [Slot; 512];
    #[cfg(feature = "alloc")]
    type Values<V> = Vec<V>;
    #[cfg(not(feature = "alloc"))]
    type Values<V> = ArrayStack<V, INLINE_PLACES>;
    const EMPTY_MEMO: Self::Memo = [Slot::EMPTY; 512];
}

impl<const N: usize> Sealed for Fixed<N> {
    const GROWS: bool = false;
    type Frames = Array<Frame, N>;
    type Memo = [Slot; 32];
    type Values<V> = ArrayStack<V, N>;
    const EMPTY_MEMO: Self::Memo = [Slot::EMPTY; 32];
}

/// The places of a stack of plain data. Its height is kept elsewhere, so it can be in a register.
pub trait Places<T> {
    /// What was last put at `index`.
    fn get(&self, index: usize) -> T;

    /// Puts `value` at `index`, which becomes the top. Gives `false` if there is no such place.
    fn put(&mut self, index: usize, value: T) -> bool;
}

impl<T, P: Places<T>> Places<T> for &mut P {
    #[inline(always)]
    fn get(&self, index: usize) -> T {
        P::get(self, index)
    }

    #[inline(always)]
    fn put(&mut self, index: usize, value: T) -> bool {
        P::put(self, index, value)
    }
}

/// Exactly `N` places.
#[derive(Clone, Debug)]
pub struct Array<T, const N: usize>([T; N]);

impl<T: Copy + Default, const N: usize> Default for Array<T, N> {
    #[inline]
    fn default() -> Self {
        Self([T::default(); N])
    }
}

impl<T: Copy, const N: usize> Places<T> for Array<T, N> {
    #[inline(always)]
    fn get(&self, index: usize) -> T {
        self.0[index]
    }

    #[inline(always)]
    fn put(&mut self, index: usize, value: T) -> bool {
        self.0.get_mut(index).map(|place| *place = value).is_some()
    }
}

/// `N` places, and then the heap if there is one.
#[cfg(not(feature = "alloc"))]
pub type Spilling<T, const N: usize> = Array<T, N>;

/// `N` places, and then the heap if there is one.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug, Default)]
pub struct Spilling<T: Copy + Default, const N: usize> {
    inline: Array<T, N>,
    heap: Vec<T>,
}

#[cfg(feature = "alloc")]
impl<T: Copy + Default, const N: usize> Places<T> for Spilling<T, N> {
    #[inline(always)]
    fn get(&self, index: usize) -> T {
        if index < N { self.inline.get(index) } else { self.heap[index - N] }
    }

    #[inline(always)]
    fn put(&mut self, index: usize, value: T) -> bool {
        #[cold]
        fn spill<T>(heap: &mut Vec<T>, index: usize, value: T) {
            heap.truncate(index);
            heap.push(value);
        }
        if !self.inline.put(index, value) {
            spill(&mut self.heap, index - N, value);
        }
        true
    }
}

/// A stack of values.
pub trait Stack<V> {
    /// Adds `value`, unless the stack is full.
    fn push(&mut self, value: V) -> Result<(), Halt>;

    /// Takes the top value.
    fn pop(&mut self) -> Option<V>;

    /// The value that lies `depth` below the top.
    fn peek(&self, depth: usize) -> Option<&V>;

    /// The top value.
    fn top(&mut self) -> Option<&mut V>;
}

#[cfg(feature = "alloc")]
impl<V> Stack<V> for Vec<V> {
    #[inline(always)]
    fn push(&mut self, value: V) -> Result<(), Halt> {
        // Unlike `push`, this is always inlined, so a value is built in its place.
        self.extend([value]);
        Ok(())
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<V> {
        Vec::pop(self)
    }

    #[inline]
    fn peek(&self, depth: usize) -> Option<&V> {
        self.iter().nth_back(depth)
    }

    #[inline(always)]
    fn top(&mut self) -> Option<&mut V> {
        self.last_mut()
    }
}

/// A stack of at most `N` values.
pub struct ArrayStack<V, const N: usize> {
    places: [Option<V>; N],
    height: usize,
}

impl<V, const N: usize> Default for ArrayStack<V, N> {
    fn default() -> Self {
        Self { places: [const { None }; N], height: 0 }
    }
}

impl<V, const N: usize> Stack<V> for ArrayStack<V, N> {
    fn push(&mut self, value: V) -> Result<(), Halt> {
        *self.places.get_mut(self.height).ok_or(Halt)? = Some(value);
        self.height += 1;
        Ok(())
    }

    fn pop(&mut self) -> Option<V> {
        self.height = self.height.checked_sub(1)?;
        self.places[self.height].take()
    }

    fn peek(&self, depth: usize) -> Option<&V> {
        self.places[self.height.checked_sub(depth + 1)?].as_ref()
    }

    fn top(&mut self) -> Option<&mut V> {
        self.places[self.height.checked_sub(1)?].as_mut()
    }
}
