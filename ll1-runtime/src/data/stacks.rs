//! Stacks that work with an allocator and without.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

use super::Halt;

/// The places of a stack of plain data. Its height is kept elsewhere, so it can be in a register.
pub trait Store<T> {
    /// What was last put at `index`.
    fn get(&self, index: usize) -> T;

    /// Puts `value` at `index`, which becomes the top. Gives `false` if there is no such place.
    fn put(&mut self, index: usize, value: T) -> bool;
}

impl<T, P: Store<T>> Store<T> for &mut P {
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

impl<T: Copy, const N: usize> Store<T> for Array<T, N> {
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
impl<T: Copy + Default, const N: usize> Store<T> for Spilling<T, N> {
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

    /// The same, to change.
    fn at(&mut self, depth: usize) -> Option<&mut V>;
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
    fn at(&mut self, depth: usize) -> Option<&mut V> {
        self.iter_mut().nth_back(depth)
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

    fn at(&mut self, depth: usize) -> Option<&mut V> {
        self.places[self.height.checked_sub(depth + 1)?].as_mut()
    }
}
