//! `-> struct` and `-> enum`, and `trivia!()`.

mod depth;

on_both_engines! {
    use std::collections::HashSet;
    use std::ops::Range;

    use serde_json::json;

    grammar! {
        mod schema {
            #![visit]
            #![derive(serde::Serialize)]
            skip " ";
            token Name = regex("[a-z]+");
            token Digits = regex("[0-9]+");

            pub rule file -> struct = fields:field* %% ",";
            #[span]
            rule field -> struct = optional:"?"? name:Name ":" ty:type default:("=" expr)?;
            rule type -> enum
                = name:Name => Named | "[" element:type "]" => List | "any" | record;
            rule record -> struct = "{" fields:field* %% "," "}";
            pub rule expr -> enum
                = #[left(1)] left:expr op:sign right:expr => Binary
                | "(" expr ")"
                | value:number => Number
                | "zero" { Expr::Number { value: 0 } };
            #[derive(Copy, Clone, Eq, Hash)]
            rule sign -> enum = "+" | "-";
            #[recover(255)]
            rule number -> u8 = digits:Digits {? digits.parse() };
        }
    }

    use self::schema::ast::{self, Expr, Field, File, Record, Sign, Type};

    fn binary(left: Expr, op: Sign, right: Expr) -> Expr {
        Expr::Binary { left: Box::new(left), op, right: Box::new(right) }
    }

    #[test]
    fn bindings_are_fields_and_alternatives_are_variants() {
        let [one, two, zero] = [1, 2, 0].map(|value| Expr::Number { value });
        let any = Field { optional: false, name: "c", ty: Type::Any, default: None, span: 31..37 };
        let fields = vec![
            Field {
                optional: true,
                name: "a",
                ty: Type::List { element: Box::new(Type::Named { name: "int" }) },
                default: Some(binary(one, Sign::Plus, binary(two, Sign::Minus, zero))),
                span: 0..25,
            },
            Field {
                optional: false,
                name: "b",
                ty: Type::Record(Record { fields: vec![any] }),
                default: None,
                span: 27..38,
            },
        ];
        let text = "?a: [int] = 1 +(2 - zero), b: {c: any},";
        assert_eq!(schema::file().parse(text), Ok(File { fields }));
    }

    #[test]
    fn a_type_that_holds_no_text_outlives_the_input() {
        let expr: Expr = schema::expr().parse(&String::from("7")).unwrap();
        assert_eq!(expr.clone(), Expr::Number { value: 7 });
    }

    #[test]
    fn derives_come_from_the_rule_and_from_the_module() {
        assert_eq!(HashSet::from([Sign::Plus; 2]).len(), 1);
        let field = json!({
            "optional": false, "name": "a", "ty": "Any", "default": { "Number": { "value": 1 } },
            "span": { "start": 0, "end": 10 },
        });
        let file = schema::file().parse("a: any = 1").unwrap();
        assert_eq!(serde_json::to_value(file).unwrap(), json!({ "fields": [field] }));
    }

    #[test]
    fn a_stand_in_takes_its_place_in_a_generated_value() {
        let (value, errors) = schema::expr().parse_recovering("1 + 999");
        let [one, stand_in] = [1, 255].map(|value| Expr::Number { value });
        assert_eq!((value, errors.len()), (Some(binary(one, Sign::Plus, stand_in)), 1));
    }

    #[test]
    fn a_visitor_meets_every_node_in_written_order() {
        struct Words<'ast>(Vec<&'ast str>);

        impl<'ast> ast::Visit<'ast> for Words<'ast> {
            fn visit_field(&mut self, field: &'ast Field<'ast>) {
                self.0.push(field.name);
                if !field.optional {
                    ast::visit_field(self, field);
                }
            }

            fn visit_sign(&mut self, sign: &Sign) {
                self.0.push(if *sign == Sign::Plus { "plus" } else { "minus" });
            }
        }

        let file = schema::file().parse("a: [{b: x, ?c: {d: x}}] = (1-2)+3, e: any").unwrap();
        let mut words = Words(Vec::new());
        ast::Visit::visit_file(&mut words, &file);
        assert_eq!(words.0, ["a", "b", "c", "minus", "plus", "e"]);
    }

    grammar! {
        mod cycles {
            #![visit]
            token Name = regex("[a-z]");

            pub rule term -> enum
                = call | "-" inner:bracketed => Minus | "<" pair:(term "," Name)? ">" => Pair
                | wrapped | terms => Terms | Name;
            rule call -> struct = "@" callee:term "(" arguments:term* ")" then:("." call)? ";";
            rule bracketed -> Term<'input> = "(" term ")";
            rule terms -> Vec<ast::Term<'input>> = "[" term* "]";
            rule wrapped -> enum = quoted => Term | "!";
            rule quoted -> Option<Term<'input>> = "{" term? "}";
        }
    }

    #[test]
    fn a_field_is_boxed_where_it_leads_back_to_its_type() {
        use cycles::ast::{Call, Term, Wrapped};
        let parse = |text| cycles::term().parse(text).unwrap();
        let boxed = || Box::new(Term::Name("a"));
        let call = |then| Call { callee: boxed(), arguments: vec![Term::Name("b")], then };
        assert_eq!(parse("@a(b).@a(b);;"), Term::Call(call(Some(Box::new(call(None))))));
        assert_eq!(parse("-(a)"), Term::Minus { inner: boxed() });
        assert_eq!(parse("<a,b>"), Term::Pair { pair: Some((boxed(), "b")) });
        assert_eq!(parse("[a]"), Term::Terms(vec![Term::Name("a")]));
        assert_eq!(parse("{a}"), Term::Wrapped(Box::new(Wrapped::Term(Some(boxed())))));
    }

    grammar! {
        mod names {
            #![span]
            state arena: &'arena bumpalo::Bump;
            skip " ";
            token Word = regex("[a-z]+");

            pub rule token -> struct = type:string self:owned fn:kept;
            rule string -> enum = Word | "()" | nothing;
            rule nothing = "." ".";
            rule owned -> String = word:Word { word.to_uppercase() };
            rule kept -> &'arena str = word:Word { arena.alloc_str(word) };
        }
    }

    #[test]
    fn names_may_be_those_of_rust_and_lifetimes_those_of_the_state() {
        use names::ast::{String as Text, Token};
        let arena = bumpalo::Bump::new();
        let parse = |text| names::token().parse_with(text, &mut &arena).unwrap();
        let token: Token<'static, '_> = parse("a b c");
        let (r#type, self_) = (Text::Word("a", 0..1), String::from("B"));
        assert_eq!(token, Token { r#type, self_, r#fn: "c", span: 0..5 });
        assert_eq!(parse("() b c").r#type, Text::LParenRParen { span: 0..2 });
        assert_eq!(parse(". . b c").r#type, Text::Nothing { span: 0..3 });
    }

    grammar! {
        mod settings {
            skip " ";
            token Name = regex("[a-z]+");
            token Digits = regex("[0-9]+");

            #[factor]
            #[derive(serde::Serialize)]
            #[serde(rename_all = "UPPERCASE")]
            pub rule entry -> struct
                = key:Name "=" #[serde(rename = "is")] value:either<number, Name>
                | key:Name forced:"!"? flags:Name*
                | "(" entry ")";
            #[derive(serde::Serialize)]
            rule either<Left, Right> -> enum = Left | Right;
            #[derive(serde::Serialize)]
            rule number -> enum = digits:Digits => Even {?
                let is_even = digits.ends_with(['0', '2', '4', '6', '8']);
                is_even.then_some(Number::Even { digits }).ok_or("odd")
            };
        }
    }

    #[test]
    fn a_struct_has_the_fields_of_all_its_alternatives() {
        use settings::ast::{EitherNumberName, Entry, Number};
        let plain = Entry { key: "a", value: None, forced: false, flags: Vec::new() };
        let value = Some(EitherNumberName::Left(Number::Even { digits: "12" }));
        assert_eq!(settings::entry().parse("(a = 12)"), Ok(Entry { value, ..plain.clone() }));
        let flagged = Entry { forced: true, flags: vec!["b"], ..plain };
        assert_eq!(settings::entry().parse("a ! b"), Ok(flagged));
        assert_eq!(settings::entry().parse("a = 13").unwrap_err().to_string(), "1:5: odd");
        assert_eq!(
            serde_json::to_string(&settings::entry().parse("a = b").unwrap()).unwrap(),
            r#"{"KEY":"a","is":{"Right":"b"},"FORCED":false,"FLAGS":[]}"#
        );
    }

    grammar! {
        mod comments {
            skip regex(r"\s+");
            skip regex("#.*");
            token Name = regex("[a-z]+");

            pub rule items -> Vec<(&'input str, super::Range<usize>)> = item*;
            rule item -> (&'input str, super::Range<usize>)
                = #[left] item "+" Name { (trivia!(), span!()) }
                | Name ";"?             { (trivia!(), span!()) };
        }
    }

    #[test]
    fn trivia_is_the_text_skipped_before_the_first_token() {
        let text = "# one\na;b # two\n\n c # no\n + d #";
        let expected = vec![("# one\n", 6..8), ("", 8..9), (" # two\n\n ", 18..29)];
        assert_eq!(comments::items().parse(text), Ok(expected.clone()));
        assert_eq!(comments::items().parse_recovering(text), (Some(expected), Vec::new()));
        let without_text = comments::items().parse_tokens(comments::Token::lex(text)).unwrap();
        assert_eq!(without_text[0], ("", 6..8));
    }
}
