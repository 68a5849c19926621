//! Where a parser keeps its stacks.

use core::fmt::Debug;

use crate::data::stacks::{Array, ArrayStack, Spilling, Stack, Store};
use crate::driver::Frame;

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
    /// Whether the user has asked for a fixed use of memory, which rules out the direct engine.
    const IS_FIXED: bool;
    type Frames: Store<Frame> + Clone + Default;
    type Values<V>: Stack<V> + Default;
}

const INLINE_PLACES: usize = 128;

/// The frames of [`Growing`].
pub(crate) type Frames = Spilling<Frame, INLINE_PLACES>;

impl Sealed for Growing {
    const IS_FIXED: bool = false;
    type Frames = Frames;
    #[cfg(feature = "alloc")]
    type Values<V> = alloc::vec::Vec<V>;
    #[cfg(not(feature = "alloc"))]
    type Values<V> = ArrayStack<V, INLINE_PLACES>;
}

impl<const N: usize> Sealed for Fixed<N> {
    const IS_FIXED: bool = true;
    type Frames = Array<Frame, N>;
    type Values<V> = ArrayStack<V, N>;
}
