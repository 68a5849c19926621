//! A list while the direct engine gathers it.

use alloc::vec::Vec;
use core::mem::{ManuallyDrop, take};

/// A `Vec` whose address no function is ever given, not even to grow or drop it.
///
/// So the compiler can keep its three words apart, and write each straight to its last place. A
/// plain `Vec` is copied there in wider pieces than it was written in, which stalls the processor.
pub struct List<T>(ManuallyDrop<Vec<T>>);

impl<T> List<T> {
    /// The list of these `elements`.
    #[inline(always)]
    pub fn of(elements: Vec<T>) -> Self {
        Self(ManuallyDrop::new(elements))
    }

    /// Appends `element`.
    #[inline(always)]
    pub fn push(&mut self, element: T) {
        // After this loop the compiler knows that there is room.
        while self.0.len() == self.0.capacity() {
            self.0 = ManuallyDrop::new(match self.0.capacity() {
                // The room that a `Vec` would begin with.
                0 if size_of::<T>() <= 1024 => Vec::with_capacity(4),
                _ => grown(take(&mut *self.0)),
            });
        }
        self.0.push(element);
    }

    /// Its elements.
    #[inline(always)]
    pub fn into_vec(self) -> Vec<T> {
        take(&mut *ManuallyDrop::new(self).0)
    }
}

impl<T> core::ops::Deref for List<T> {
    type Target = Vec<T>;

    #[inline(always)]
    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T> Drop for List<T> {
    #[inline(always)]
    fn drop(&mut self) {
        #[inline(never)]
        fn discard<T>(_: Vec<T>) {}
        discard(take(&mut *self.0));
    }
}

#[inline(never)]
fn grown<T>(mut elements: Vec<T>) -> Vec<T> {
    elements.reserve(1);
    elements
}
