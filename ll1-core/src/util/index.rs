//! Typed indices, so that a token's number cannot be used to look up a rule.

use std::fmt::Debug;
use std::marker::PhantomData;
use std::ops::{Deref, DerefMut, Index, IndexMut};

/// A position in a [`List`].
pub trait Id: Copy + Eq + Debug {
    /// The id of the element at `index`.
    fn new(index: usize) -> Self;
    /// The element's position, from 0.
    fn index(self) -> usize;

    /// The position as the runtime holds it. The size limits keep it within 16 bits.
    fn narrow(self) -> u16 {
        self.index() as u16
    }
}

/// For a list that lives in one function, and needs no type of its own.
impl Id for usize {
    fn new(index: usize) -> Self {
        index
    }

    fn index(self) -> usize {
        self
    }
}

macro_rules! ids {
    ($($(#[$doc:meta])* $name:ident,)*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl Id for $name {
            fn new(index: usize) -> Self {
                Self(index as u32)
            }

            fn index(self) -> usize {
                self.0 as usize
            }
        }
    )*};
}

ids! {
    /// A token, trivia or the end of input.
    TokenId,
    /// One way to spell a token, in one lexer mode.
    PatternId,
    /// A named piece of a pattern.
    FragmentId,
    /// A lexer mode.
    ModeId,
    /// A rule as written, or one use of a parameterised rule.
    RuleId,
    /// A generated struct or enum.
    DefinitionId,
    /// A row of the table: a rule, or a helper that lowering made.
    RowId,
    /// A production of the lowered grammar.
    ProductionId,
    /// A choice that the next token alone does not make.
    DecisionId,
    /// A `when` mark.
    GuardId,
    /// A list of soft keywords that a name may not be.
    ExclusionId,
    /// An operation on the value stack.
    OperationId,
    /// A state of the lexer's automaton.
    StateId,
}

/// A vector that is indexed by one kind of [`Id`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct List<I, T> {
    elements: Vec<T>,
    id: PhantomData<I>,
}

impl<I: Id, T> List<I, T> {
    /// Appends `element` and gives its id.
    pub fn push(&mut self, element: T) -> I {
        self.elements.push(element);
        I::new(self.elements.len() - 1)
    }

    /// Every id, in order.
    pub fn ids(&self) -> impl DoubleEndedIterator<Item = I> + Clone + use<I, T> {
        (0..self.elements.len()).map(I::new)
    }

    /// Every element with its id, in order.
    pub fn entries(&self) -> impl DoubleEndedIterator<Item = (I, &T)> + Clone {
        self.elements.iter().enumerate().map(|(index, element)| (I::new(index), element))
    }

    /// A list with the same ids, of what `convert` makes of each element.
    pub fn map<U>(&self, convert: impl FnMut(&T) -> U) -> List<I, U> {
        self.elements.iter().map(convert).collect()
    }
}

impl<I, T> Default for List<I, T> {
    fn default() -> Self {
        Self { elements: Vec::new(), id: PhantomData }
    }
}

impl<I, T> FromIterator<T> for List<I, T> {
    fn from_iter<E: IntoIterator<Item = T>>(elements: E) -> Self {
        Self { elements: elements.into_iter().collect::<Vec<_>>(), id: PhantomData }
    }
}

impl<I, T> Deref for List<I, T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.elements
    }
}

impl<I, T> DerefMut for List<I, T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.elements
    }
}

impl<I: Id, T> Index<I> for List<I, T> {
    type Output = T;

    fn index(&self, id: I) -> &T {
        &self.elements[id.index()]
    }
}

impl<I: Id, T> IndexMut<I> for List<I, T> {
    fn index_mut(&mut self, id: I) -> &mut T {
        &mut self.elements[id.index()]
    }
}

impl<I, T> IntoIterator for List<I, T> {
    type Item = T;
    type IntoIter = std::vec::IntoIter<T>;

    fn into_iter(self) -> Self::IntoIter {
        self.elements.into_iter()
    }
}

/// The `items` in order, each once.
pub fn distinct<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut items = Vec::from_iter(items);
    items.sort();
    items.dedup();
    items
}
