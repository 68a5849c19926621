//! Bounds on a grammar's size. They keep every stage prompt and every index within 16 bits.

/// Rules, counting each use of a parameterised rule with new arguments.
pub const RULES: usize = 4_000;
/// Tokens, trivia included.
pub const TOKENS: usize = 2_000;
/// Lexer modes.
pub const MODES: usize = 250;
/// Items in all rules together, after parameterised rules are expanded.
pub const ITEMS: usize = 30_000;
/// Items that one way through an alternative and its groups passes.
pub const SEQUENCE: usize = 1_000;
/// Bindings in one alternative, those in its groups included.
pub const BINDINGS: usize = 100;
/// Steps of the program that the table engine runs.
pub const STEPS: usize = 65_000;
/// Productions that one rule takes to match nothing.
pub const EMPTY_STEPS: usize = 100_000;
/// Filled cells of the parse table.
pub const TABLE_ENTRIES: usize = 200_000;
/// Groups and argument lists inside one another.
pub const GROUP_NESTING: usize = 64;
/// Brackets inside one another in an action or a type.
pub const CODE_NESTING: usize = 128;
/// Brackets, operators and keywords inside one another in a type or an attribute. Unoptimised,
/// `syn` takes up to 60 KiB of stack for each.
pub const TYPE_NESTING: usize = 32;
/// Parameterised rules whose expansions ask for one another.
pub const EXPANSION_DEPTH: usize = 32;
/// Items in one argument of a parameterised rule. An expansion that never ends grows its
/// arguments, so this stops it long before it fills the memory.
pub const ARGUMENT_ITEMS: usize = 256;
/// Bytes in the name or the type of an expansion, with its arguments written out.
pub const EXPANSION_TEXT: usize = 16_384;
/// Different precedence levels in one rule.
pub const LEVELS: usize = 126;
/// Ways into rules, groups and repetitions that `#[factor]` takes in one rule.
pub const UNFOLDINGS: usize = 500;
/// Rules, groups and repetitions inside one another that it looks into.
pub const UNFOLDING_DEPTH: usize = 32;
/// Ways that it looks at, and items that it copies, in all rules together.
pub const UNFOLDING_WORK: usize = 200_000;
/// Tokens that a choice may look at.
pub const LOOKAHEAD: usize = 8;
/// Steps of the rivals that are simulated to settle one cell.
pub const CELL_WORK: usize = 200_000;
/// Those of all cells together.
pub const LOOKAHEAD_WORK: usize = 3_000_000;
/// Questions about a later token or to a guard, over all cells.
pub const DECISIONS: usize = 10_000;
/// Pieces of all patterns together, with counted repetitions written out.
pub const PATTERN_PIECES: usize = 100_000;
/// Groups, repetitions and fragments inside one another in a fragment.
pub const FRAGMENT_NESTING: usize = 200;
/// States of the lexer's automaton.
pub const STATES: usize = 10_000;
/// States times character classes.
pub const TRANSITIONS: usize = 1_000_000;
/// Stretches of characters visited while they are sorted into classes.
pub const CLASS_WORK: usize = 1_000_000;
/// Pattern positions visited while the automaton is built.
pub const AUTOMATON_WORK: usize = 10_000_000;
/// Conflicts that are reported at once. Each takes a search to explain.
pub const CONFLICTS: usize = 200;
