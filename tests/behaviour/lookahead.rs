//! Choices that the next token alone does not make: lookahead, soft keywords and guards.

on_both_engines! {
    use crate::methods::{message, verdict};

    grammar! {
        mod calls {
            skip " ";
            token Name = regex("[a-z]+");

            pub rule call -> Vec<String> = _:Name "(" arguments:argument* % "," ")" { arguments };
            #[lookahead(4)]
            rule argument -> String
                = key:Name "=" value:Name               { format!("{key} is {value}") }
                | owner:Name "." key:Name "=" "1"       { format!("{key} of {owner} is 1") }
                | path:Name+ % "."                      { path.join("/") };
        }
    }

    #[test]
    fn later_tokens_choose() {
        let text = "f(a = b, a.b = 1, a . b . c, a)";
        let arguments = ["a is b", "b of a is 1", "a/b/c", "a"].map(String::from).to_vec();
        assert_eq!(verdict(calls::call(), text), Ok(()));
        assert_eq!(calls::call().parse(text), Ok(arguments.clone()));
        assert_eq!(calls::call().parse_tokens(calls::Token::lex(text)), Ok(arguments));
        assert_eq!(calls::call().derivation(text), Ok(vec![1, 2, 3, 4, 4]));
    }

    #[test]
    fn an_error_names_what_any_reading_could_take() {
        for (text, expected) in [
            ("f(a b)", "1:5: found Name `b`, expected `,`, `)`, `=` or `.`"),
            ("f(a.b c)", "1:7: found Name `c`, expected `,`, `)`, `=` or `.`"),
            ("f(a.b.c = 1)", "1:9: found `=`, expected `,`, `)` or `.`"),
            ("f(a.?)", "1:5: invalid character `?`, expected Name"),
        ] {
            assert!(message(calls::call(), text).starts_with(expected), "{text}");
            let error = calls::call().parse(text).unwrap_err();
            let given = calls::call().parse_tokens(calls::Token::lex(text)).unwrap_err();
            assert_eq!((given.span(), given.expected()), (error.span(), error.expected()));
        }
    }

    #[test]
    fn completion_offers_what_any_reading_could_take() {
        use calls::Token::{Comma, Dot, Eq, Name, RParen};
        assert!(calls::call().complete("f(a.b ").tokens().eq([Comma, RParen, Eq, Dot]));
        assert!(calls::call().complete("f(a.b").tokens().eq([Name]));
    }

    grammar! {
        mod contexts {
            skip " ";
            pub rule start = "(" tail "x" "y" | "[" tail "x" "z";
            #[lookahead(2)]
            rule tail = ("x" "w")?;
        }
    }

    #[test]
    fn what_only_follows_elsewhere_is_not_expected() {
        assert_eq!(message(contexts::start(), "( x z"), "1:5: found `z`, expected `y` or `w`");
    }

    grammar! {
        mod queries {
            #![nocase]
            skip " ";
            #[soft(except("drop"))] token Name = regex("[a-zA-Z]+");

            pub rule statement -> (bool, &'input str, Option<&'input str>)
                = "drop" guarded:("if" "exists")? name:Name alias:(Name - "on")? ("on" Name)?
                    { (guarded.is_some(), name, alias) };
        }
    }

    #[test]
    fn a_soft_keyword_is_a_name_unless_it_can_be_the_keyword() {
        let parse = |text| queries::statement().parse(text).ok();
        assert_eq!(parse("DROP IF EXISTS if exists on on"), Some((true, "if", Some("exists"))));
        assert_eq!(parse("drop exists"), Some((false, "exists", None)));
        assert_eq!(parse("drop if"), None);
        assert_eq!(parse("drop drop"), None);

        use queries::Token::{Drop, Exists, Name, On};
        assert_eq!(verdict(queries::statement(), "drop on on exists"), Ok(()));
        let tree = queries::statement().tree("drop on on exists").unwrap();
        assert!(tree.tokens().filter_map(|leaf| leaf.token()).eq([Drop, Name, On, Name]));
        assert!(queries::Token::lex("on exists").flatten().map(|it| it.token).eq([On, Exists]));
        assert_eq!(message(queries::statement(), "drop"), "1:5: found end of input, expected Name or `if`");
    }

    grammar! {
        mod arrows {
            skip " ";
            token Name = regex("[a-z]+");

            fn is_function<'a>(ahead: impl Iterator<Item = ll1::Lexeme<'a, Token>>) -> bool {
                let mut after = ahead.skip_while(|next| next.text != ")").skip(1);
                after.next().is_some_and(|next| next.token == Token::EqGt)
            }

            #[label("an expression")]
            pub rule expr -> String
                = #[when(is_function)] "(" names:Name* % "," ")" "=>" body:expr
                    { format!("{} in {body}", names.concat()) }
                | "(" parts:expr+ % "," ")" { parts.join("+") }
                | name:Name { name.to_owned() };
        }
    }

    #[test]
    fn a_guard_looks_as_far_as_it_needs() {
        let text = "(a, b, c, d, e, f, g, h, i) => (a, b)";
        let value = Ok("abcdefghi in a+b".to_owned());
        assert_eq!(verdict(arrows::expr(), text), Ok(()));
        assert_eq!(arrows::expr().parse(text), value);
        assert_eq!(arrows::expr().parse_tokens(arrows::Token::lex(text)), value);
    }

    #[test]
    fn a_guard_that_reaches_the_cursor_may_say_either() {
        use arrows::Token::{Eof, EqGt};
        assert!(arrows::expr().complete("(a, b) ").tokens().eq([EqGt, Eof]));
        assert!(verdict(arrows::expr(), "()").unwrap_err().is_incomplete());
    }

    #[test]
    fn a_label_stands_for_the_first_tokens_of_its_rule() {
        let error = verdict(arrows::expr(), "(a) => ,").unwrap_err();
        assert_eq!(error.to_string(), "1:8: found `,`, expected an expression");
        assert!(error.expected().eq([arrows::Token::Name, arrows::Token::LParen]));
    }

    grammar! {
        mod maybe {
            skip " ";
            pub rule start = "(" first "a" "c";
            #[lookahead(2)]
            rule first = nothing ("a" "b")?;
            rule nothing = ();
        }
    }

    #[test]
    fn trivia_stays_outside_a_rule_whether_or_not_that_is_empty() {
        let spans = |text| {
            let tree = maybe::start().tree(text).unwrap();
            let rules = tree.root().descendants().filter(|node| node.rule().is_some());
            Vec::from_iter(rules.map(|node| node.span()))
        };
        assert_eq!(spans("( a c"), [0..5, 1..1, 1..1]);
        assert_eq!(spans("( a b a c"), [0..9, 2..5, 2..2]);
    }
}
