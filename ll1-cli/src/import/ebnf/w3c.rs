//! The syntax of the EBNF in the W3C's recommendations.

use crate::draft::Kind;

fn code_point(written: &str) -> Result<Kind, &'static str> {
    let character = super::syntax::character(written).and_then(|(it, _)| char::from_u32(it));
    Ok(Kind::Literal(character.ok_or("this is not a character")?.into()))
}

/// The name in `[12] name ::=`, and how far it is from the start.
fn name_in(head: &str) -> (&str, usize) {
    let rest = head.split_once(']').map_or(head, |(_, rest)| rest).trim_start();
    (rest.trim_end_matches("::=").trim_end(), head.len() - rest.len())
}

ll1_macros::ll1_grammar! {
    pub(super) mod w3c {
        use super::{code_point, name_in};
        use crate::draft::{self, Alternative, Draft, Item, Kind};
        use crate::error::shown;
        use crate::import::ebnf::syntax::{characters, except, literal};
        use crate::import::reading::counted;

        state grammar: Draft;

        skip regex(r"[\s\u{feff}\u{200b}]+");
        skip regex(r"//[^\n]*|#[ \t][^\n]*|/\*(?s:.)*?\*/");
        #[label("a name")]       token Name = regex(r"\w+([.-]\w+)*|<\w[\w -]*>");
        #[label("a literal")]    token Quoted = regex(r#"(?x)
            "[^"\n]*" | '[^'\n]*' | [“”][^“”\n]*[“”] | [‘’][^‘’\n]*[‘’]
        "#);
        #[label("a character")]  token CodePoint = regex("#x[0-9a-fA-F]+");
        #[label("a constraint")] token Constraint = regex(r"\[\s*(?i:wfc|vc|nsc):[^\]]*\]");
        #[label("a class")]      token Class = regex(r"\[[^\]\n]+\]");
        // Nothing ends a rule, so only its arrow shows that a name begins one.
        #[label("a name and `::=`")]
        token Head = regex(r"(\[[0-9]+[a-z]*\][^\S\n]*)?(\w+([.-]\w+)*|<\w[\w -]*>)\s*::=");

        pub rule whole = (definition ";"? | "<?TOKENS?>" | "@terminals")*;

        rule definition = head:Head choice:choice
            {
                let (name, offset) = name_in(head);
                let (start, plain) = (span!().start + offset, name.trim_matches(['<', '>']));
                grammar.rules.push(draft::Rule::new(plain, start..start + name.len(), choice));
            };

        rule choice -> Vec<Alternative> = sequence+ % "|";

        rule sequence -> Alternative
            = items:term* constraint* { Alternative::new(items, span!(items)) };

        rule constraint = text:Constraint
            { grammar.omit(span!(), format!("the constraint {} is left out", shown(text))) };

        rule term -> Item = kept:factor taken:("-" factor)* { except(kept, taken, span!()) };

        rule factor -> Item
            = kind:primary sign:("?" | "*" | "+")? { counted(kind.at(span!(kind)), sign, span!()) };

        rule primary -> Kind
            = name:Name             { Kind::Name(name.to_owned()) }
            | text:Quoted           { literal(text) }
            | text:CodePoint        {? code_point(text) }
            | text:Class            {? characters(text) }
            | "."                   { Kind::Any }
            | "(" choice:choice ")" { Kind::Group(choice) };
    }
}
