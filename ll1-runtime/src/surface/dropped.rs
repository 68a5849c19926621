//! A warning for an action that ends a group with a value, as if the group could give it.
//!
//! Only the compiler knows an action's type. It prefers the inherent method, which exists only for
//! `()`, and otherwise takes the trait's, which is deprecated.

/// What such an action gave.
pub struct Dropped<T>(pub T);

impl Dropped<()> {
    /// Nothing is lost.
    pub fn action_in_a_group(self) {}
}

/// Drops any other value.
pub trait Dropping: Sized {
    /// A value is lost.
    #[deprecated = "an action in a group gives no value, so this one is dropped\n\
                    help: make the group a rule with a type, or end the action with `;`"]
    fn action_in_a_group(self) {}
}

impl<T> Dropping for Dropped<T> {}
