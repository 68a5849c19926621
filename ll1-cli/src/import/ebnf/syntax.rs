//! The right side of a rule in the EBNF of Wirth, of ISO 14977 and of textbooks.
//!
//! Much of its punctuation is notation in one file and a token in the next, so the lexemes pass
//! through `outline` and `signs` before they come here.

use crate::Span;
use crate::draft::{Item, Kind};
use crate::import::patterns::class;

/// The most copies that `3 * item` may ask for.
const COPIES: usize = 100;

/// The text between the quotes. These notations have no escapes, but people write the usual ones.
pub(super) fn literal(written: &str) -> Kind {
    let mut inside = written.chars();
    let (quote, _) = (inside.next(), inside.next_back());
    let text = match inside.as_str() {
        "" => return Kind::empty(),
        text if quote == Some('`') => text,
        r"\n" => "\n",
        r"\r" => "\r",
        r"\t" => "\t",
        r"\r\n" => "\r\n",
        r"\\" => "\\",
        "\\\"" | "\"\"" if quote == Some('"') => "\"",
        r"\'" if quote == Some('\'') => "'",
        text => text,
    };
    Kind::Literal(text.to_owned())
}

/// `[a-z#x20]`, in which only the escapes of white space and of a backslash are known.
pub(super) fn characters(written: &str) -> Result<Kind, &'static str> {
    let inside = &written[1..written.len() - 1];
    let negated = inside.strip_prefix('^').filter(|rest| !rest.is_empty());
    let (mut rest, mut members) = (negated.unwrap_or(inside), String::new());
    while let Some((low, after)) = character(rest) {
        let (high, after) = after.strip_prefix('-').and_then(character).unwrap_or((low, after));
        if high < low || high > char::MAX.into() {
            return Err("a range goes from one character to a later one");
        }
        members += &class(low, high);
        rest = after;
    }
    match negated {
        _ if members.is_empty() => Err("this class holds no character"),
        Some(_) => Ok(Kind::Class(format!("[^{members}]"))),
        None => Ok(Kind::Class(format!("[{members}]"))),
    }
}

/// The code point that `text` starts with, and the rest.
pub(super) fn character(text: &str) -> Option<(u32, &str)> {
    let digits = text.strip_prefix("#x").unwrap_or_default();
    let rest = digits.trim_start_matches(|next: char| next.is_ascii_hexdigit());
    if let Ok(point) = u32::from_str_radix(&digits[..digits.len() - rest.len()], 16) {
        return Some((point, rest));
    }
    let escapes = [(r"\n", '\n'), (r"\r", '\r'), (r"\t", '\t'), (r"\\", '\\')];
    let escaped = escapes.iter().find_map(|(escape, it)| Some((*it, text.strip_prefix(escape)?)));
    let mut characters = text.chars();
    let (first, rest) = escaped.or_else(|| Some((characters.next()?, characters.as_str())))?;
    Some((first.into(), rest))
}

fn range(low: &Item, high: &Item) -> Result<Kind, &'static str> {
    let point = |item: &Item| match &item.kind {
        Kind::Literal(text) | Kind::Name(text) => text.parse::<char>().ok(),
        _ => None,
    };
    match (point(low), point(high)) {
        (Some(low), Some(high)) if low <= high => {
            Ok(Kind::Class(format!("[{}]", class(low.into(), high.into()))))
        }
        _ => Err("a range goes from one character to a later one"),
    }
}

/// `kept` without what any of `taken` matches.
pub(super) fn except(kept: Item, taken: Vec<Item>, span: Span) -> Item {
    let Some((first, last)) = taken.first().zip(taken.last()) else { return kept };
    let place = first.span.start..last.span.end;
    Kind::Except(Box::new([kept, Kind::choice(taken).at(place)])).at(span)
}

fn copies(count: &str, item: Item, span: Span) -> Result<Item, String> {
    let mut size = 0;
    item.walk(&mut |_| size += 1);
    let count = count.parse().ok().filter(|count: &usize| count.saturating_mul(size) <= COPIES);
    let count = count.ok_or(format!("this repeats more than the limit of {COPIES} items"))?;
    Ok(Item::sequence(vec![item; count], span))
}

ll1_macros::ll1_grammar! {
    pub(super) mod ebnf {
        use super::{characters, copies, except, literal, range};
        use crate::draft::{Alternative, Count, Item, Kind};
        use crate::import::reading::counted;

        skip regex(r"[\s\u{feff}\u{200b}]+");
        skip regex(r"//[^\n]*|#+[ \t]+[^|\s][^\n]*|/\*(?s:.)*?\*/");
        // `(* | /)` is a choice of signs.
        skip regex(r"\(\*\s*\*\)|\(\*\s*[^|\s](?s:.)*?\*\)");

        #[label("a name")]    token Name = regex(r"\w+(-\w+)*['’′]*|[<⟨]\w([\w .'-]*[\w'])?[>⟩]");
        #[label("a literal")] token Quoted = regex(r#"(?x)
              "[^"\n]*" | "\\"" | """"? | '[^'\n]*' | '\\'' | '''
            | `[^`\n]*` | [“”][^“”\n]*[“”] | [‘’][^‘’\n]*[‘’]
        "#);
        #[label("a class")]   token Class = regex(r#"(?x)
            \[ [^\]\s[:alpha:]"']* ([[:alnum:]]-[[:alnum:]] [^\]\s[:alpha:]]*)+ \]
        "#);
        #[allow(unused)]
        #[label("an arrow")]  token Arrow = regex("::=|:=|--?>|=>|[=:→⟶⇒]");
        #[label("`..`")]      token Dots = regex(r"\.\.\.?|…");
        #[allow(unused)]      token Stop = regex("[.;]");
        #[allow(unused)]
        #[label("a sign")]    token Sign = regex(r#"(?x)
            \|\| | << | ['"`‘’“”] | [^\w\s()\[\]{}|,;.'"`‘’“”] [^\w\s()\[\]{}|,;.'"`‘’“”<]*
        "#);
        /// A sign, a word or a `? special sequence ?` that stands for itself.
        #[label("a token")]   token Bare;
        /// The `3 *` of `3 * item`.
        #[label("a count")]   token Times;
        /// The `}-` of a repetition that is not empty.
        #[label("`}-`")]      token AtLeastOnce;

        pub rule choice -> Vec<Alternative> = sequence+ % "|";

        rule sequence -> Alternative = items:(term ","?)*
            { Alternative::new(items.into_iter().map(|(item, _)| item).collect(), span!()) };

        rule term -> Item = kept:factor taken:("-" factor)* { except(kept, taken, span!()) };

        rule factor -> Item
            = count:Times item:primary                {? copies(count, item, span!()) }
            | item:primary sign:("?" | "*" | "+")?    { counted(item, sign, span!()) };

        rule primary -> Item
            = low:symbol high:(Dots symbol)?
            {?
                let Some((_, high)) = high else { return Ok(low) };
                range(&low, &high).map(|kind| kind.at(span!()))
            }
            | text:Class            {? characters(text).map(|kind| kind.at(span!())) }
            | "(" item:group ")"    { Item { span: span!(), ..item } }
            | "[" item:group "]"    { item.repeated(Count::ZeroOrOne, false, span!()) }
            | "{" item:group count:closing { item.repeated(count, false, span!()) };

        rule closing -> Count = "}" { Count::ZeroOrMore } | AtLeastOnce { Count::OneOrMore };

        rule group -> Item = choice:choice { Kind::Group(choice).at(span!()) };

        rule symbol -> Item
            = name:Name     { Kind::Name(name.to_owned()).at(span!()) }
            | text:Quoted   { literal(text).at(span!()) }
            | text:Bare     { Kind::Literal(text.to_owned()).at(span!()) };
    }
}
