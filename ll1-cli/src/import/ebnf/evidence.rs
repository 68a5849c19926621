//! Whether a file is EBNF, or plain rules whose tokens look like it.

use super::outline::{Lexeme, Outline, Outlined, plain_name};
use super::signs::{Pair, is_flagged, is_range, is_suffix, pairs, starts_item};
use super::syntax::ebnf::Token;
use crate::grammar::{NAME_LIMIT, Options, is_usual_spelling};
use crate::import::Dialect;
use crate::{ErrorKind, ReadError};

/// What a sign says about its file.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Weight {
    /// It is a token, or else the file would be absurd.
    Token,
    /// It may be either, and is a token if the file does without EBNF elsewhere.
    Doubtful,
    /// It is notation, unless the file does without EBNF elsewhere: then it may be either.
    Likely,
    Sure,
}

/// The dialect of the file, or none if it is plain.
pub(super) fn weigh(outline: &Outline, options: &Options) -> Result<Option<Dialect>, ReadError> {
    if let Some(dialect) = w3c(outline)? {
        return Ok(Some(dialect));
    }
    if quotes_tokens(outline, options) {
        return Ok(Some(Dialect::Ebnf));
    }
    let mut commas = outline.rules.iter().filter_map(|rule| joining_comma(&rule.body));
    if let Some(comma) = commas.find(|it| !is_flagged(it, options) && outline.quotes_signs()) {
        return Err(ambiguous(comma));
    }
    let mut signs = Vec::new();
    outline.rules.iter().for_each(|rule| weigh_bare(rule, outline, &mut signs));
    signs.retain(|(sign, _)| !is_flagged(sign, options));
    let does_without = has_plain_habits(outline);
    let has_ebnf_arrow = outline.arrow == "=" && outline.has_stops && options.arrow.is_none();
    let heaviest = signs.iter().rev().max_by_key(|(_, weight)| *weight);
    let doubt = match heaviest {
        _ if has_ebnf_arrow => None,
        None | Some((_, Weight::Token)) => return Ok(None),
        Some((_, Weight::Doubtful)) if does_without => return Ok(None),
        Some((sign, Weight::Doubtful)) => Some(sign),
        Some((sign, Weight::Likely)) if does_without => Some(sign),
        // Whoever repeats with `*` may well mean braces as tokens.
        Some(_) => {
            let is_bracket = |sign: &Lexeme| matches!(sign.text, "{" | "[");
            let is_notation = |it: &(&Lexeme, Weight)| is_bracket(it.0) && it.1 > Weight::Doubtful;
            let has_notation = signs.iter().any(is_notation);
            let is_doubtful = |it: &&(&Lexeme, Weight)| {
                is_bracket(it.0) && (it.1 == Weight::Token || !has_notation)
            };
            signs.iter().find(is_doubtful).map(|(sign, _)| sign)
        }
    };
    doubt.map_or(Ok(Some(Dialect::Ebnf)), |sign| Err(ambiguous(sign)))
}

fn ambiguous(Lexeme { text, span, .. }: &Lexeme) -> ReadError {
    ErrorKind::Ambiguous.at(
        span.clone(),
        format!("this `{text}` may be a token or the notation of EBNF"),
        format!("pass --layout ebnf, or for the token, quote it or pass --token '{text}'"),
    )
}

/// What a sign says about the meaning of square brackets.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Brackets {
    /// Only the W3C writes this.
    SurelyClass,
    Class,
    Option,
    Either,
}

/// Whether square brackets are classes of characters.
fn w3c(outline: &Outline) -> Result<Option<Dialect>, ReadError> {
    let has_braces = outline.lexemes().any(|lexeme| lexeme.text == "{");
    if outline.arrow != "::=" || has_braces && outline.has_stops {
        return Ok(None);
    }
    let has_quotes = outline.has_quotes();
    let (mut signs, mut has_suffix) = (Vec::new(), false);
    for Outlined { body, .. } in &outline.rules {
        for (at, lexeme) in body.iter().enumerate() {
            has_suffix |= is_suffix(body, at);
            let meaning = brackets(lexeme, body.get(at + 1), outline, has_quotes);
            signs.extend(meaning.map(|meaning| (lexeme, meaning)));
        }
    }
    let first = |wanted| signs.iter().find(|(_, meaning)| *meaning == wanted).map(|it| it.0);
    match (first(Brackets::Option), first(Brackets::Class), first(Brackets::Either)) {
        _ if first(Brackets::SurelyClass).is_some() => Ok(Some(Dialect::W3c)),
        (None, Some(_), _) => Ok(Some(Dialect::W3c)),
        (None, _, Some(bracket)) if has_suffix => {
            let cause = "this `[` may begin an option or a class of characters";
            let cure = "pass --layout ebnf or --layout w3c";
            Err(ErrorKind::Ambiguous.at(bracket.span.clone(), cause, cure))
        }
        _ => Ok(None),
    }
}

fn brackets(
    sign: &Lexeme,
    next: Option<&Lexeme>,
    outline: &Outline,
    has_quotes: bool,
) -> Option<Brackets> {
    let rest = &outline.text[sign.span.start..];
    let is_hexadecimal = |digits: &str| digits.starts_with(|it: char| it.is_ascii_hexdigit());
    match sign.text {
        _ if rest.strip_prefix("#x").is_some_and(is_hexadecimal) => {
            return Some(Brackets::SurelyClass);
        }
        _ if rest.starts_with("[^") => return Some(Brackets::SurelyClass),
        _ if sign.token == Token::Class => return Some(Brackets::Class),
        "{" => return Some(Brackets::Option),
        "[" if has_quotes => {}
        _ => return None,
    }
    let inside = rest[1..].chars().take(NAME_LIMIT).take_while(|next| !"]\n".contains(*next));
    let (inside, next) = (String::from_iter(inside), next?);
    let is_item = outline.is_rule(next)
        || next.token == Token::Name && next.text.starts_with('<')
        || next.token == Token::Quoted && inside.contains(next.text);
    let is_one_letter =
        inside.chars().all(|it| inside.to_lowercase().starts_with(it.to_ascii_lowercase()));
    Some(match &*next.text.to_lowercase() {
        "wfc" | "vc" if inside.contains(':') => Brackets::SurelyClass,
        _ if is_item || inside.contains(' ') && next.token == Token::Name => Brackets::Option,
        _ if inside == next.text && inside.starts_with(char::is_alphabetic) && !is_one_letter => {
            Brackets::Either
        }
        _ if inside.contains(' ') && !inside.contains('\\') => Brackets::Option,
        _ => Brackets::Class,
    })
}

/// Whether the file quotes its tokens, and has signs beside them that can only be notation.
fn quotes_tokens(outline: &Outline, options: &Options) -> bool {
    let is_stray =
        |lexeme: &Lexeme| matches!(lexeme.token, Token::Sign | Token::Arrow | Token::Stop);
    let is_tidy = outline.has_quotes() && !outline.lexemes().any(is_stray);
    let quotes_signs = outline.quotes_signs();
    let has_notation = |Outlined { body, .. }: &Outlined| {
        let has_commas = joining_comma(body).is_some();
        let is_notation = |(at, lexeme): (usize, &Lexeme)| match lexeme.text {
            _ if is_flagged(lexeme, options) => false,
            "{" | "[" => true,
            "," => outline.has_stops && has_commas,
            "*" | "+" | "?" if quotes_signs => {
                !body.get(at + 1).is_some_and(starts_item) && at > 0 || is_suffix(body, at)
            }
            _ => is_suffix(body, at),
        };
        body.iter().enumerate().any(is_notation) || pairs(body).iter().any(|pair| pair.has_bar)
    };
    let has_ebnf_arrow = outline.arrow == "=" && options.arrow.is_none();
    (quotes_signs || is_tidy) && (has_ebnf_arrow || outline.rules.iter().any(has_notation))
}

/// A comma beside a literal, if no literal stands next to another item without one.
fn joining_comma<'a>(body: &'a [Lexeme<'a>]) -> Option<&'a Lexeme<'a>> {
    let is_symbol = |lexeme: &Lexeme| matches!(lexeme.token, Token::Name | Token::Quoted);
    let beside_literal =
        || body.windows(2).filter(|it| it.iter().any(|it| it.token == Token::Quoted));
    let comma = beside_literal().flatten().find(|lexeme| lexeme.text == ",");
    comma.filter(|_| !beside_literal().any(|pair| pair.iter().all(is_symbol)))
}

/// Whether the file has an empty alternative or a list by recursion, as EBNF has no need to.
fn has_plain_habits(outline: &Outline) -> bool {
    outline.rules.iter().any(|rule| {
        let is_own = |lexeme: &Lexeme| plain_name(lexeme.text) == rule.name;
        rule.body.split(|lexeme| lexeme.text == "|").any(|alternative| match alternative {
            [] => true,
            [only] => {
                is_usual_spelling(only.text) || only.text.chars().all(|it| "'\"".contains(it))
            }
            [first, .., last] => is_own(first) || is_own(last),
        })
    })
}

fn weigh_bare<'a>(
    rule: &'a Outlined,
    outline: &Outline,
    signs: &mut Vec<(&'a Lexeme<'a>, Weight)>,
) {
    let body = &rule.body;
    for (at, lexeme) in body.iter().enumerate() {
        if lexeme.token == Token::Class || is_range(body, at, outline) {
            signs.push((lexeme, Weight::Sure));
        } else if is_suffix(body, at) {
            let operand = &body[at - 1];
            let is_word = operand.text.chars().filter(|next| next.is_lowercase()).count() > 2;
            let weight = match operand.text {
                // `R -> R*` and `R -> (R)*` are about regular expressions.
                _ if plain_name(operand.text) == rule.name => Weight::Token,
                ")" if at > 2
                    && plain_name(body[at - 2].text) == rule.name
                    && body[at - 3].text == "(" =>
                {
                    Weight::Token
                }
                text if is_word || text.starts_with('<') || text == ")" => Weight::Likely,
                _ => Weight::Doubtful,
            };
            signs.push((lexeme, weight));
        }
    }
    for pair in pairs(body) {
        signs.push((&body[pair.opening], weigh_brackets(&pair, rule, outline)));
    }
}

fn weigh_brackets(pair: &Pair, rule: &Outlined, outline: &Outline) -> Weight {
    let (before, inside) = (&rule.body[..pair.opening], &rule.body[pair.opening + 1..pair.closing]);
    let (opening, previous) = (rule.body[pair.opening].text, before.last());
    let is_first = previous.is_none_or(|lexeme| lexeme.text == "|");
    let is_alone = is_first && rule.body.get(pair.closing + 1).is_none_or(|it| it.text == "|");
    match inside {
        _ if pair.has_bar => Weight::Likely,
        _ if opening == "(" => Weight::Token,
        [] | [Lexeme { token: Token::Pipe, .. }] => Weight::Token,
        // `item { + item }`, `then statement [ else statement ]`
        [first, .., last]
            if previous.is_some_and(|it| it.text == last.text) && !outline.is_rule(first) =>
        {
            Weight::Sure
        }
        // `digit { digit }`
        [only] if opening == "{" && previous.is_some_and(|it| it.text == only.text) => {
            Weight::Likely
        }
        // As notation, the brackets would leave left recursion.
        [first, ..] if is_first && leads_back(first, rule, outline, true) => Weight::Token,
        // `name [ index ]`
        [only] if opening == "[" && leads_back(only, rule, outline, false) => Weight::Token,
        // One among other alternatives that are not empty would not be made optional.
        _ if is_alone && rule.body.len() > inside.len() + 2 => Weight::Token,
        _ => Weight::Doubtful,
    }
}

/// Whether `rule` is within reach of `symbol`, perhaps only by the first symbols of alternatives.
fn leads_back(symbol: &Lexeme, rule: &Outlined, outline: &Outline, only_first: bool) -> bool {
    /// The search is short, and a long file is weighed by its other signs: both keep it quick.
    const RULES: usize = 40;
    const BYTES: usize = 20_000;
    let (mut pending, mut seen) = (vec![plain_name(symbol.text)], Vec::new());
    while let Some(name) =
        pending.pop().filter(|_| seen.len() < RULES && outline.text.len() < BYTES)
    {
        if name == rule.name {
            return true;
        }
        if seen.contains(&name) {
            continue;
        }
        let bodies = outline.rules.iter().filter(|other| other.name == name).map(|it| &it.body);
        for alternative in bodies.flat_map(|body| body.split(|lexeme| lexeme.text == "|")) {
            let symbols = alternative.iter().take(if only_first { 1 } else { usize::MAX });
            pending.extend(symbols.filter(|it| outline.is_rule(it)).map(|it| plain_name(it.text)));
        }
        seen.push(name);
    }
    false
}
