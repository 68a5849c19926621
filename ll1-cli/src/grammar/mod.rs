//! Reads a plain grammar file.
//!
//! ```
//! use ll1_cli::grammar::{Options, read};
//!
//! let grammar = read("S -> ( S ) S | ε", &Options::default())?;
//! assert_eq!(grammar.token_names(), ["(", ")"]);
//! assert_eq!(grammar.productions.len(), 2);
//! # Ok::<(), ll1_cli::ReadError>(())
//! ```
//!
//! The [`Layout`] is recognised by content. Where a file can be read in two ways, the error names
//! the flag of [`Options`] that decides. Time is linear in the length of the text.
//!
//! # Headers
//!
//! Names have white space, commas or semicolons between them, and a separator that stands where a
//! name is due is a token: `a,,,b`. The lines may come in any order, since the left sides show
//! which lists the rules. The empty word may be listed among the tokens. Every symbol must be
//! declared, and every rule must have a production. A comment may follow a line of the header.
//! Each list may follow its count, with any number of names a line. Without a header, the first
//! line may name the start rule, and `%token`, `%start` and `%%` are read as in yacc.
//!
//! # Rules
//!
//! - **Arrow:** `->`, `→`, `::=`, `-->`, `=>`, `:=`; `:` or `#` if most rules use it. After the
//!   first of a line, an arrow is a token.
//! - **Left side:** `name`, `E'` or `<any name>`, after an optional `1.` or `(1)`. A line that
//!   starts with an arrow goes on with the rule above.
//! - **Alternatives:** `|` between them, also at the start or end of a line. A rule may be written
//!   in several places, and may go on in lines that are indented further than its first.
//! - **Empty word:** `ε`, `ϵ`, `Є`, `λ`, `eps`, `epsilon`, `lambda` in any case, `#`, `%empty`,
//!   `<empty>`, `""` or nothing, as a whole alternative.
//! - **Token:** bare, or in `"…"` or `'…'` with `\` before a quote or backslash. A quoted token is
//!   never notation. `$` is an ordinary token.
//! - **Comment:** a line that starts with `#` or `//`; `/* … */`; `//` after a space.
//! - **End of a rule:** `;`, `.` or `,` after every rule, if the file is in yacc style, quotes its
//!   tokens or has three rules. A rule may then run over several lines.
//!
//! A `#` after a space and before more text starts a comment if a header does not list it, if the
//! file has lines of `#` comments, or if two spaces or a tab set it off. EBNF operators are refused
//! where the file shows that they are not tokens.
//!
//! # Symbols without spaces
//!
//! With a header, a word is split by longest match over the declared names; but in a file that
//! spaces its names, a run of letters stays whole. Without a header:
//!
//! - Punctuation is split from names: `(E)`, `+T`. Usual operators such as `<=` stay whole.
//! - Rules of one capital, with primes or digits, are split from each other: `TE'`.
//! - In a file that spaces no names, they are split from letters too: `aSb`. There, usual words
//!   such as `id` and `num` are one token, and `ab` is two if its letters are among `abcd01` or
//!   are tokens elsewhere. Any other run of letters is ambiguous.

// The passes, in the order that they run.
mod lines;

mod layout;

mod rules;

mod scan;

mod rule_end;

mod alternatives;

mod spacing;

mod empty;

mod extended;

mod resolve;

// What the passes share, and what they give.
mod arrow;
mod context;
mod model;
mod notation;
mod options;
mod word;

pub(crate) use empty::is_usual_spelling;
pub(crate) use lines::check_characters;
pub use model::{Declaration, Grammar, Occurrence, Production, Symbol};
pub use notation::{Name, Notation};
pub use options::{Layout, Options, Spacing};
pub use word::NAME_LIMIT;

use crate::ReadError;
use alternatives::{Alternative, ScannedRule};
use context::Context;
use layout::Header;
use lines::Lines;
use word::Form;

/// Reads a grammar from text with any line ends. All spans are ranges of `text`.
pub fn read(text: &str, options: &Options) -> Result<Grammar, ReadError> {
    lines::check_characters(text)?;
    let text = lines::blank_block_comments(text, options);
    let lines = Lines::new(&text, options, 0);
    // In a header, `#` and `//` may be tokens or start comments. Every symbol must be declared,
    // so they are comments unless the rules then miss something.
    let has_header = |lines: &Lines| {
        layout::outline(lines, options).is_ok_and(|outline| outline.layout != Layout::Arrows)
    };
    let shortened = lines.without_header_comments(options).filter(has_header);
    let lengthened = lines.hash_comments.then(|| Lines::new(&text, options, 3)).filter(has_header);
    read_lines(shortened.as_ref().unwrap_or(&lines), options).or_else(|error| {
        let others = shortened.is_some().then_some(&lines).into_iter().chain(&lengthened);
        others.flat_map(|lines| read_lines(lines, options)).next().ok_or(error)
    })
}

/// Whether `text` declares its symbols, so that none of them can be notation.
pub(crate) fn has_header(text: &str, options: &Options) -> bool {
    let outline = layout::outline(&Lines::new(text, options, 0), options);
    outline.is_ok_and(|outline| outline.layout == Layout::Sets)
        || read(text, options).is_ok_and(|grammar| grammar.notation.layout != Layout::Arrows)
}

fn read_lines(lines: &Lines, options: &Options) -> Result<Grammar, ReadError> {
    let outline = layout::outline(lines, options)?;
    let header = &outline.header;
    let declared = header.rules.iter().chain(&header.tokens).flatten().chain(&header.some_tokens);
    resolve::check_lengths(declared.copied().chain(outline.rules.iter().map(|rule| rule.left)))?;
    let context = Context::new(&outline, options, lines);
    let rules = outline.rules.iter().map(|rule| ScannedRule::new(rule, &context));
    let mut rules = rules.collect::<Result<Vec<_>, _>>()?;
    let rule_end = rule_end::strip(&mut rules, &context)?;
    let mut alternatives = alternatives::divide(&rules, &context, rule_end)?;
    let spacing = spacing::split(&mut alternatives, &context)?;
    let empty = empty::remove(&mut alternatives, &context)?;
    extended::check(&alternatives, &context)?;
    let notation = Notation {
        layout: context.layout,
        arrow: context.arrow.to_owned(),
        empty: empty
            .unwrap_or_else(|| usual_empty_word(header, &alternatives, &context))
            .to_owned(),
        quote: habitual_quote(&alternatives),
        angle_brackets: context.angles,
        spacing,
        commas: context.has_commas(),
        rule_end,
    };
    resolve::resolve(header, &alternatives, &context, notation)
}

/// The empty word for a file whose rules never spell it.
fn usual_empty_word<'a>(
    header: &Header<'a>,
    alternatives: &[Alternative],
    context: &Context<'a>,
) -> &'a str {
    let mut tokens = header.tokens.iter().flatten();
    let listed = tokens.find(|word| word.written.text != "#" && empty::is_spelling(word, context));
    match (context.options.empty.as_deref(), listed, context.layout) {
        (Some(flagged), ..) => flagged,
        (_, Some(word), _) => word.written.text,
        (.., Layout::Semicolons) if !context.is_token("#") => "#",
        (.., Layout::Counted) => "EPSILON",
        (.., Layout::Arrows)
            if alternatives.iter().any(|alternative| alternative.words.is_empty()) =>
        {
            ""
        }
        _ => "ε",
    }
}

fn habitual_quote(alternatives: &[Alternative]) -> Option<char> {
    let mut words = alternatives.iter().flat_map(|alternative| &alternative.words);
    let needless =
        words.find(|word| word.form == Form::Quoted && !notation::needs_quotes(&word.name()));
    needless?.written.first()
}
