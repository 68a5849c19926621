//! How the error of a `{? }` action gets its type, and is converted.

use core::marker::PhantomData;

/// Runs the body of a fallible action, so that `?` and `return` in it end only that.
#[inline(always)]
pub fn attempt<T, E>(body: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    body()
}

/// What the errors of fallible actions become: `F`.
///
/// `Ok(1)` and `Err("no".into())` do not say what their error is, and `Into` would leave that
/// ambiguous. So an action's function has the clause `Target<'input, F>: Absorbs<F>`, which the
/// compiler prefers if nothing else decides. It only does so for a clause with a parameter in it,
/// hence the lifetime.
pub struct Target<'input, F>(PhantomData<(&'input (), F)>);

/// Says that an action may fail with an `E`.
pub trait Absorbs<E> {
    /// What that becomes.
    type Error;

    /// Converts it.
    fn absorb(error: E) -> Self::Error;
}

impl<E: Into<F>, F> Absorbs<E> for Target<'_, F> {
    type Error = F;

    #[inline(always)]
    fn absorb(error: E) -> F {
        error.into()
    }
}

/// What an action's block gave. As the receiver of a method, it has its type worked out before
/// the clause on [`Target`] is looked at.
pub struct Outcome<T, E>(pub Result<T, E>);

impl<T, E> Outcome<T, E> {
    /// The result with its error converted.
    #[inline(always)]
    pub fn absorbed<A: Absorbs<E>>(self) -> Result<T, A::Error> {
        self.0.map_err(A::absorb)
    }
}
