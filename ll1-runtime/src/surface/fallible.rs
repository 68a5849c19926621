//! How the error of a `{? }` action gets its type, and is converted.

use core::marker::PhantomData;

/// Runs `body`, so that `?` and `return` in it end only that. Unoptimised, it has its own frame.
#[inline(always)]
pub fn attempt<T, E>(body: impl FnOnce() -> Result<T, E>) -> Result<T, E> {
    body()
}

/// What the errors of fallible actions become: `F`.
///
/// `Ok(1)` and `Err("no".into())` do not say what their error is, and `Into` would leave that
/// ambiguous. So an action's function has the clause `Target<'input, F>: Converts<F>`, which the
/// compiler prefers if nothing else decides. It only does so for a clause with a parameter in it,
/// hence the lifetime.
pub struct Target<'input, F>(PhantomData<(&'input (), F)>);

/// Says that an action may fail with an `E`.
pub trait Converts<E> {
    /// What that becomes.
    type Error;

    /// Turns it into that.
    fn convert(error: E) -> Self::Error;
}

impl<E: Into<F>, F> Converts<E> for Target<'_, F> {
    type Error = F;

    #[inline(always)]
    fn convert(error: E) -> F {
        error.into()
    }
}

/// What an action's block gave. As the receiver of a method, it has its type worked out before
/// the clause on [`Target`] is looked at.
pub struct Outcome<T, E>(pub Result<T, E>);

impl<T, E> Outcome<T, E> {
    /// The result with its error converted.
    #[inline(always)]
    pub fn converted<A: Converts<E>>(self) -> Result<T, A::Error> {
        self.0.map_err(A::convert)
    }
}
