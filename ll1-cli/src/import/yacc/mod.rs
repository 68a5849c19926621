//! yacc and bison. Code is passed over, and precedence becomes marks.

mod precedence;
mod syntax;

use std::collections::{HashMap, HashSet};

use self::syntax::yacc::{self, Token};
use self::syntax::{Argument, Directive, File};
use super::reading;
use crate::draft::{self, Draft, Item, Kind, Spelling};
use crate::grammar::Options;
use crate::slice::Slice;
use crate::{ReadError, Span};

/// Whether the text has a directive, or colons and code that only an action would hold.
pub(super) fn is_yacc(text: &str) -> bool {
    let is_directive = |line: Slice| {
        let word = line.text.split([' ', '\t', '<']).next();
        matches!(word, Some("%%" | "%{" | "%token" | "%start" | "%left" | "%right" | "%nonassoc"))
    };
    let mut tokens = Token::lex(text).map_while(Result::ok).peekable();
    let is_action = |code: &str| {
        code.contains("$$") || code.contains("$1") || code.replace(' ', "").contains(");")
    };
    Slice::whole(text).lines().any(is_directive)
        || tokens.peek().is_some_and(|first| first.token == Token::Head)
            && tokens.any(|lexeme| lexeme.token == Token::Code && is_action(lexeme.text))
}

/// Whether the text uses no more of yacc than a plain file may. It need not be yacc at all.
pub(super) fn is_plain(text: &str) -> bool {
    let (rules, code) = divide(text);
    let (mut has_colons, mut has_more, mut in_directive) = (false, !code.trim().is_empty(), false);
    for lexeme in Token::lex(rules).map_while(Result::ok) {
        has_colons |= lexeme.token == Token::Head;
        has_more |= match lexeme.token {
            Token::Percent => !matches!(lexeme.text, "%token" | "%start"),
            Token::Code | Token::Prologue | Token::Reference => true,
            Token::Character => lexeme.text.contains('\\'),
            Token::Tag | Token::Text | Token::Number => in_directive,
            _ => lexeme.text.starts_with('%') && !matches!(lexeme.text, "%%" | "%empty"),
        };
        in_directive = lexeme.token == Token::Percent || in_directive && !has_colons;
    }
    let has_arrows = || !has_colons && ["->", "→", "::="].iter().any(|it| rules.contains(it));
    !has_more || has_arrows() && !rules.contains("%{")
}

/// Of two errors for a file that could be plain, the one whose reader got further.
pub(super) fn blame(own: ReadError, plain: ReadError) -> ReadError {
    if own.span.start > plain.span.start { own } else { plain }
}

/// The text before the second `%%`, and the code behind it.
fn divide(text: &str) -> (&str, &str) {
    let mut marks = Token::lex(text).map_while(Result::ok).filter(|lexeme| lexeme.text == "%%");
    match marks.nth(1) {
        Some(mark) => (&text[..mark.span.start], &text[mark.span.end..]),
        None => (text, ""),
    }
}

pub(super) fn read(text: &str, options: &Options) -> Result<Draft, ReadError> {
    let ((rules, code), mut file) = (divide(text), File::default());
    let read = yacc::whole().parse_with(rules, &mut file);
    read.map_err(|error| reading::misread(error, 0, "yacc"))?;
    let File { mut draft, directives, overrides } = file;
    let tokens = || Token::lex(rules).flatten().map(|lexeme| lexeme.span);
    draft.comments = reading::comments(rules, 0, tokens());
    draft.heading_end = tokens().next().map_or(0, |first| first.start);
    if !code.trim().is_empty() {
        draft.omit(rules.len()..rules.len() + 2, "the code behind this `%%` is left out");
    }
    reading::merge_rules(&mut draft);
    reading::check_size(&draft)?;

    let start = symbols(&directives, "%start").next();
    let name = options.start.as_deref().or(start.and_then(Item::name));
    reading::start_from(&mut draft, name, start.map_or(0..0, |item| item.span.clone()))?;
    let aliases = aliases(&directives);
    precedence::mark(&mut draft, &directives, &overrides, &aliases);
    declare_tokens(&mut draft, &directives, &aliases);
    draft.prune();
    skip_spaces(&mut draft);
    Ok(draft)
}

fn symbols<'a>(directives: &'a [Directive], name: &'a str) -> impl Iterator<Item = &'a Item> {
    directives.iter().filter(move |it| it.name == name).flat_map(Directive::symbols)
}

impl Directive {
    fn symbols(&self) -> impl Iterator<Item = &Item> {
        self.arguments.iter().filter_map(|argument| match argument {
            Argument::Symbol(item) | Argument::Alias(item) => Some(item),
            _ => None,
        })
    }
}

/// The name of the token that has each alias, as in `%token PLUS "+"`.
fn aliases(directives: &[Directive]) -> HashMap<String, String> {
    let mut aliases = HashMap::new();
    for directive in directives.iter().filter(|directive| directive.name == "%token") {
        let mut name = None;
        for argument in &directive.arguments {
            match argument {
                Argument::Symbol(symbol) => name = symbol.name(),
                Argument::Alias(Item { kind: Kind::Literal(text), .. }) => {
                    aliases.extend(name.take().map(|name| (text.clone(), name.to_owned())));
                }
                _ => {}
            }
        }
    }
    aliases
}

/// Declares the names that have no rule, and removes `error` and the end of input.
fn declare_tokens(draft: &mut Draft, directives: &[Directive], aliases: &HashMap<String, String>) {
    let is_end = |pair: &[Argument]| match pair {
        [Argument::Symbol(symbol), Argument::Number(number)] if number == "0" => {
            symbol.name().map(str::to_owned)
        }
        _ => None,
    };
    let declarations = directives.iter().flat_map(|directive| directive.arguments.windows(2));
    let ends: HashSet<String> = declarations.filter_map(is_end).chain(["YYEOF".into()]).collect();
    // An alias with a space in it describes its token, and does not spell it.
    let spellings: HashMap<&String, &String> = aliases
        .iter()
        .filter(|(text, _)| !text.contains(' '))
        .map(|(text, it)| (it, text))
        .collect();
    let mut known: HashSet<String> = draft.rules.iter().map(|rule| rule.name.clone()).collect();
    let (mut used, mut notes) = (Vec::<(String, Span)>::new(), Vec::new());
    draft.walk_mut(&mut |item| {
        if let Kind::Literal(text) = &item.kind
            && let Some(name) = aliases.get(text).filter(|it| spellings.get(it) != Some(&text))
        {
            item.kind = Kind::Name(name.clone());
        }
        match item.name().filter(|name| !known.contains(*name)) {
            Some("error") => {
                let note = "this way with `error` is left out; `recover` needs none";
                notes.push((item.span.clone(), note));
                item.kind = Kind::Group(Vec::new());
            }
            Some(name) if ends.contains(name) => {
                notes.push((item.span.clone(), "the end of input is implicit, and is left out"));
                item.kind = Kind::empty();
            }
            Some(name) => used.push((name.to_owned(), item.span.clone())),
            None => {}
        }
    });
    notes.into_iter().for_each(|(span, note)| draft.omit(span, note));

    let declared = symbols(directives, "%token");
    let declared = declared.filter_map(|item| Some((item.name()?.to_owned(), item.span.clone())));
    for (name, span) in declared.chain(used).filter(|(name, _)| !ends.contains(name)) {
        match spellings.get(&name) {
            _ if !known.insert(name.clone()) => {}
            Some(text) => draft.tokens.push(draft::Token::literal(Some(name), text, span)),
            None => draft.add_placeholder(&name, span),
        }
    }
}

/// Skips the white space that is no token, as a line end often is.
fn skip_spaces(draft: &mut Draft) {
    let mut texts: Vec<String> = Vec::new();
    for token in &draft.tokens {
        if let Some(Spelling::Literal(_)) = token.spelling {
            texts.extend(token.text().map(str::to_owned));
        }
    }
    draft.walk_mut(&mut |item| {
        if let Kind::Literal(text) = &item.kind {
            texts.push(text.clone());
        }
    });
    reading::skip_spaces(draft, |space| texts.iter().any(|text| text.starts_with(space)));
}
