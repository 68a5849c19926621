//! The syntax of a yacc or bison file, up to its second `%%`.

use crate::Span;
use crate::draft::{Alternative, Draft, Item, Kind};
use crate::import::code::excerpt;

/// A file, as it is written.
#[derive(Default)]
pub(super) struct File {
    /// Its rules and omissions.
    pub draft: Draft,
    pub directives: Vec<Directive>,
    /// The symbol behind each `%prec`, with the span of its alternative.
    pub overrides: Vec<(Span, Item)>,
}

/// `%token`, `%left` or the like.
pub(super) struct Directive {
    pub name: String,
    pub arguments: Vec<Argument>,
}

pub(super) enum Argument {
    /// A name, or a character in single quotes.
    Symbol(Item),
    /// Text in double quotes.
    Alias(Item),
    Number(String),
    Other,
}

enum Element {
    Item(Item),
    Precedence(Item),
    Nothing,
}

impl File {
    fn omit(&mut self, what: &str, code: &str, span: Span) {
        self.draft.omit(span, format!("the {what} {} is left out", excerpt(code)));
    }

    fn alternative(&mut self, elements: Vec<Element>, span: Span) -> Alternative {
        let mut items = Vec::new();
        for element in elements {
            match element {
                Element::Item(item) => items.push(item),
                Element::Precedence(symbol) => self.overrides.push((span.clone(), symbol)),
                Element::Nothing => {}
            }
        }
        Alternative::new(items, span)
    }
}

/// The text between the quotes of `written`, with the escapes of C.
fn literal(written: &str) -> Result<Kind, String> {
    let written = written.strip_prefix("_(").map_or(written, |rest| &rest[..rest.len() - 1]);
    let (mut text, mut rest) = (String::new(), &written[1..written.len() - 1]);
    while let Some((before, escape)) = rest.split_once('\\') {
        let (radix, digits, most) = match escape.strip_prefix(['x', 'u', 'U']) {
            Some(digits) => (16, digits, 8),
            None => (8, escape, 3),
        };
        let count = digits.chars().take(most).take_while(|it| it.is_digit(radix)).count();
        let number = u32::from_str_radix(&digits[..count], radix).ok().and_then(char::from_u32);
        let first = escape.chars().next().unwrap_or('\\');
        let named = "ntrabfv".find(first).map(|at| char::from(b"\n\t\r\x07\x08\x0C\x0B"[at]));
        let sign = Some(first).filter(|it| !it.is_alphanumeric());
        text += before;
        text.push(number.or(named).or(sign).ok_or(format!("`\\{first}` is no escape"))?);
        rest = if count > 0 { &digits[count..] } else { &escape[first.len_utf8()..] };
    }
    Ok(if text.is_empty() && rest.is_empty() { Kind::empty() } else { Kind::Literal(text + rest) })
}

ll1_macros::ll1_grammar! {
    pub(super) mod yacc {
        use super::{Argument, Directive, Element, File, literal};
        use crate::draft::{self, Alternative, Item, Kind};
        use crate::import::code;

        state file: File;

        skip regex(r"[\s\u{feff}]+");
        skip regex(r"//[^\n]*|/\*(?s:.)*?\*/");
        #[label("a name")]         token Name = regex(r"[\p{L}_.][\w.-]*");
        #[label("a number")]       token Number = regex("[0-9]+|0[xX][0-9a-fA-F]+");
        #[label("a literal")]      token Character = regex(r"'([^'\\\n]|\\.)*'");
        #[label("a literal")]      token Text = regex(r#""([^"\\\n]|\\.)*"|_\("[^"\\\n]*"\)"#);
        #[label("a type")]         token Tag = regex(r"<([^<>\n]|<([^<>\n]|<[^<>\n]*>)*>)*>");
        #[label("a reference")]    token Reference = regex(r"\[\s*[\w.-]+\s*\]");
        #[label("a directive")]    token Percent = regex(r"%[a-zA-Z][a-zA-Z_-]*");
        #[label("`%{`")]           token Prologue = regex(r"%\{(?s:.)*?%\}");
        #[label("code in braces")]
        #[extend(code::block)]     token Code = regex(r"\{");
        // The `;` between rules is optional, so only its colon shows that a name begins one.
        #[label("a name and `:`")] token Head = regex(r"(?x)
            [\p{L}_.][\w.-]* (\[[\w.-]+\])? (\s | //[^\n]*\n | /\*([^*]|\*+[^*/])*\*+/)* :
        ");

        pub rule whole = (declaration | definition | "%%" | ";")*;

        rule declaration
            = code:Prologue { file.omit("code", code, span!()) }
            | name:Percent arguments:argument*
                { file.directives.push(Directive { name: name.to_owned(), arguments }) };

        rule argument -> Argument
            = name:Name               { Argument::Symbol(Kind::Name(name.into()).at(span!())) }
            | text:Character          {? literal(text).map(|it| Argument::Symbol(it.at(span!()))) }
            | text:Text               {? literal(text).map(|it| Argument::Alias(it.at(span!()))) }
            | digits:Number           { Argument::Number(digits.to_owned()) }
            | code:Code               { file.omit("code", code, span!()); Argument::Other }
            | (Tag | "=" | ",")       { Argument::Other };

        rule definition = head:Head choice:alternative+ % "|"
            {
                let name = head.split(|it: char| it.is_whitespace() || "[/:".contains(it)).next();
                let (name, start) = (name.unwrap_or(head), span!().start);
                file.draft.rules.push(draft::Rule::new(name, start..start + name.len(), choice));
            };

        rule alternative -> Alternative = elements:element* { file.alternative(elements, span!()) };

        rule element -> Element
            = item:symbol name:Reference?
            {
                let binding = name.map(|it| it.trim_matches(['[', ']']).trim().to_owned());
                Element::Item(Item { binding, ..item })
            }
            | Tag? code:Code Reference?
            {
                file.omit("action", code, span!(code));
                Element::Nothing
            }
            | "%prec" symbol:symbol      { Element::Precedence(symbol) }
            | "%empty"                   { Element::Nothing }
            | mark:("%dprec" | "%merge" | "%?") (Number | Tag | Code)
            {
                let note = format!("this `{mark}` of a generalised parser is left out");
                file.draft.approximate(span!(), note);
                Element::Nothing
            };

        rule symbol -> Item
            = name:Name                 { Kind::Name(name.to_owned()).at(span!()) }
            | text:(Character | Text)   {? literal(text).map(|kind| kind.at(span!())) };
    }
}
