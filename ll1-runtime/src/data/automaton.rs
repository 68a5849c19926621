//! The lexer's automaton, as the macro emits it.

/// A deterministic automaton over classes of characters, or of bytes.
#[derive(Debug)]
pub struct Automaton {
    /// The class of each byte that is a symbol by itself: 128 for text, 256 for bytes.
    pub narrow: &'static [u16],
    /// The first character and the class of each stretch of wider characters, in order.
    pub wide: &'static [(u32, u16)],
    /// How many classes there are.
    pub class_count: usize,
    /// For each state and class, the next state or `u16::MAX`.
    pub next: &'static [u16],
    /// The states.
    pub states: &'static [State],
    /// The different sets of tokens that states can lead to.
    pub outcomes: &'static [&'static [u16]],
    /// The different runs that states have.
    pub runs: &'static [Run],
    /// What tokens do besides matching.
    pub effects: &'static [Effect],
    /// Each mode's name and first state.
    pub modes: &'static [(&'static str, u16)],
}

/// What the lexer knows after some input.
#[derive(Clone, Copy, Debug)]
pub struct State {
    /// The token that ends here, or `u16::MAX`.
    pub token: u16,
    /// That token's effect, counted from 1; 0 for none.
    pub effect: u16,
    /// The tokens that it is or can become, as a position in [`field@Automaton::outcomes`].
    pub outcomes: u16,
    /// The bytes on which it stays, counted from 1; 0 for none.
    pub run: u16,
    /// Whether no input leads on from it.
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

/// The bytes on which a lexer state stays where it is.
#[derive(Clone, Copy, Debug)]
pub struct Run {
    /// Ranges of bytes, both ends included. Compiled lexers have them as constants.
    pub ranges: &'static [(u8, u8)],
    /// Whether the ranges are the bytes that end the run, and not those that make it up.
    pub inverted: bool,
}

impl State {
    /// The fields, in order.
    pub const fn new(token: u16, effect: u16, outcomes: u16, run: u16, is_final: bool) -> Self {
        Self { token, effect, outcomes, run, is_final }
    }
}

impl Effect {
    /// The fields, in order.
    pub const fn new(extends: bool, pops: bool, pushes: Option<u8>) -> Self {
        Self { extends, pops, pushes }
    }
}

impl Automaton {
    /// The automaton of a grammar that did not compile.
    pub const STUB: Self = Self {
        narrow: &[],
        wide: &[],
        class_count: 0,
        next: &[],
        states: &[],
        outcomes: &[],
        runs: &[],
        effects: &[],
        modes: &[],
    };
}
