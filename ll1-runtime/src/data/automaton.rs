//! The lexer's automaton, as the macro emits it.

pub use super::byte_set::ByteSet;

/// A deterministic automaton over classes of characters, or of bytes.
#[derive(Debug)]
pub struct Automaton {
    /// The class of each byte that is a symbol by itself: 128 for text, 256 for bytes.
    pub narrow: &'static [u16],
    /// The first character and the class of each stretch of wider characters, in order.
    pub wide: &'static [(u32, u16)],
    /// How many classes there are.
    pub class_count: usize,
    /// For each state and class, the next state or [`State::DEAD`], low byte first. The compiler
    /// reads a string of bytes far faster than as many numbers.
    pub next: &'static [[u8; 2]],
    /// The states.
    pub states: &'static [State],
    /// For the states where `not_before` decides, the winner before each class, and at the end.
    pub conditions: &'static [&'static [Winner]],
    /// The different sets of tokens that states can lead to.
    pub outcomes: &'static [&'static [u16]],
    /// The different runs that states have.
    pub runs: &'static [ByteSet],
    /// What tokens do besides matching.
    pub effects: &'static [Effect],
    /// Each mode's name and first state.
    pub modes: &'static [(&'static str, u16)],
}

/// What the lexer knows after some input.
#[derive(Clone, Copy, Debug)]
pub struct State {
    /// The token that ends here whatever comes next.
    pub winner: Winner,
    /// Its position in [`Automaton::conditions`], counted from 1; 0 for none.
    pub condition: u16,
    /// The tokens that it is or can become, as a position in [`field@Automaton::outcomes`].
    pub outcomes: u16,
    /// The bytes on which it stays, counted from 1; 0 for none.
    pub run: u16,
    /// Whether no further input could change the token.
    pub is_final: bool,
}

/// What a token does besides matching.
#[derive(Clone, Copy, Debug)]
pub struct Effect {
    /// Whether it has an `extend` function.
    pub extends: bool,
    /// Whether it leaves the current mode.
    pub pops: bool,
    /// The mode that it then enters.
    pub pushes: Option<u8>,
}

/// The token that a scan gives if it ends in some state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Winner {
    /// Its number.
    pub token: u16,
    /// Its position in [`Automaton::effects`], counted from 1; 0 for none.
    pub effect: u16,
}

impl State {
    /// The next state where no token goes on.
    pub const DEAD: u16 = u16::MAX;
}

impl Winner {
    /// No token.
    pub const NONE: Self = Self { token: u16::MAX, effect: 0 };
}

impl Automaton {
    /// The automaton of a grammar that did not compile.
    pub const STUB: Self = Self {
        narrow: &[],
        wide: &[],
        class_count: 0,
        next: &[],
        states: &[],
        conditions: &[],
        outcomes: &[],
        runs: &[],
        effects: &[],
        modes: &[],
    };
}
