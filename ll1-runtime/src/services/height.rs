//! How deep generated values are, in the bytes of stack that their derived code takes.
//!
//! Counting levels would not do. Unoptimised, a derived `clone` has a place in its frame for every
//! field of every variant, so 2,000 levels of a large enum take many megabytes.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;

/// The stack that one level of `max_depth` stands for, and the least that a node counts as. The
/// default then leaves a fifth of a 2 MiB thread to the caller.
const LEVEL: usize = 800;

/// What the frames of a generated type's derived code depend on.
pub struct Layout<'a> {
    /// The size of the type.
    pub size: usize,
    /// For each variant, the size of each field.
    pub variants: &'a [&'a [usize]],
    /// The size of each element type of its lists of nodes.
    pub elements: &'a [usize],
    /// The most options, lists and tuples that lie between it and a node in it.
    pub wrappers: usize,
    /// Whether it derives `Serialize`.
    pub serializes: bool,
}

impl Layout<'_> {
    /// The stack that one level takes at most. The factors lie above what unoptimised code was
    /// measured to take; `tests/behaviour/generated/depth.rs` runs types of each form at the limit.
    pub const fn stack_per_level(&self) -> usize {
        let (mut copies, mut fields, mut widest, mut variant) = (0, 0, 0, 0);
        while variant < self.variants.len() {
            let sizes = self.variants[variant];
            copies += sum(sizes) * 7 / 4 + 4 * sizes.len();
            (fields, widest) = (fields + sizes.len(), max(widest, sizes.len()));
            variant += 1;
        }
        let clone = 150 + copies + 2 * self.size + 3 * sum(self.elements) + 300 * self.wrappers;
        let compare = 100 + 20 * fields + 100 * self.wrappers;
        let print = 450 + 25 * widest + 12 * fields + 400 * self.wrappers;
        let serialize = match self.serializes {
            true => 200 + 100 * self.variants.len() + 42 * fields + 450 * self.wrappers,
            false => 0,
        };
        max(max(max(clone, compare), max(print, serialize)), LEVEL)
    }
}

const fn sum(mut sizes: &[usize]) -> usize {
    let mut total = 0;
    while let [first, rest @ ..] = sizes {
        (total, sizes) = (total + *first, rest);
    }
    total
}

const fn max(left: usize, right: usize) -> usize {
    if left > right { left } else { right }
}

/// The heights of the nodes that have been built.
///
/// A node holds at most those that were built since its alternative began, however actions have
/// passed them on. So no value has to carry its height, and none is ever walked.
#[cfg(feature = "alloc")]
pub(crate) struct Heights {
    max_depth: usize,
    /// The number and the height of each node that has no parent yet, oldest first.
    roots: Vec<(usize, usize)>,
    nodes: usize,
}

#[cfg(feature = "alloc")]
impl Heights {
    #[inline(always)]
    pub fn new(max_depth: usize) -> Self {
        Self { max_depth, roots: Vec::new(), nodes: 0 }
    }

    #[inline(always)]
    pub fn nodes(&self) -> usize {
        self.nodes
    }

    /// Adds a node of `stack` bytes over those numbered from `first`, unless it would be too deep.
    #[inline]
    pub fn add(&mut self, first: usize, stack: usize) -> bool {
        let mut height = stack;
        while let Some((_, inner)) = self.roots.pop_if(|(number, _)| *number >= first) {
            height = height.max(inner.saturating_add(stack));
        }
        let fits = height <= self.max_depth.saturating_mul(LEVEL);
        self.roots.extend(fits.then_some((self.nodes, height)));
        self.nodes += 1;
        fits
    }
}

/// With no allocator there is no `Box` and no `Vec`, so a generated type cannot hold itself.
#[cfg(not(feature = "alloc"))]
pub(crate) struct Heights;

#[cfg(not(feature = "alloc"))]
impl Heights {
    pub fn new(_: usize) -> Self {
        Self
    }

    pub fn nodes(&self) -> usize {
        0
    }

    pub fn add(&mut self, _: usize, _: usize) -> bool {
        true
    }
}
