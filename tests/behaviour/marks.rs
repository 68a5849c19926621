//! Precedence, `greedy` and `factor`.

on_both_engines! {
    grammar! {
        mod operators {
            skip " ";
            token Name = regex("[a-z]");

            pub rule expr -> String
                = #[right(1)] c:expr "?" a:expr ":" b:expr  { format!("({c} ? {a} : {b})") }
                | #[left(2)] a:expr "||" b:expr             { format!("({a} || {b})") }
                | #[prefix(3)] "not" a:expr                 { format!("(not {a})") }
                | #[nonassoc(4)] a:expr op:("<" | ">") b:expr { format!("({a} {op} {b})") }
                | #[left(5)] a:expr "-" b:expr              { format!("({a} - {b})") }
                | #[prefix(6)] "-" a:expr                   { format!("(-{a})") }
                | #[right(7)] a:expr "^" b:expr             { format!("({a} ^ {b})") }
                | #[left(8)] a:expr "!"                     { format!("({a}! {:?})", span!(a)) }
                | #[left(8)] f:expr "(" all:expr* % "," ")" { format!("{f}{all:?}") }
                | #[left(8)] a:expr "[" i:expr "]"          { format!("({a} @ {i} {:?})", span!()) }
                | "(" expr ")"
                | name:Name                                 { name.to_owned() };
        }
    }

    #[test]
    fn levels_and_associativity_group_operators() {
        for (input, grouped) in [
            ("a - b - c", "((a - b) - c)"),
            ("a ^ b ^ c", "(a ^ (b ^ c))"),
            ("a ^ -b", "(a ^ (-b))"),
            ("-a ^ b", "(-(a ^ b))"),
            ("-a - b", "((-a) - b)"),
            ("a - not b < c || d", "((a - (not (b < c))) || d)"),
            ("a ? b : c ? d : e", "(a ? b : (c ? d : e))"),
            ("a ? b ? c : d : e", "(a ? (b ? c : d) : e)"),
            ("(a < b) < c", "((a < b) < c)"),
            ("- f(a, b)[c] !", r#"(-((f["a", "b"] @ c 2..12)! 2..12))"#),
        ] {
            assert_eq!(operators::expr().parse(input).as_deref(), Ok(grouped));
        }
    }

    #[test]
    fn nonassoc_refuses_a_chain_wherever_it_stands() {
        use operators::Token;
        for (input, at) in [("a < b < c", 6), ("x || a < b > c", 11), ("not a < b - c < d", 14)] {
            let error = operators::expr().parse(input).unwrap_err();
            assert_eq!(error.span().start, at, "{input}");
            assert!(!error.expected().contains(Token::Lt));
            assert!(error.expected().contains(Token::Minus));
            assert_eq!(operators::expr().validate(input), Err(error));
        }
    }

    grammar! {
        mod statements {
            skip " ";
            token Name = regex("[a-z]");

            #[factor]
            pub rule statement -> String
                = "if" c:Name s:statement #[greedy("else")] e:("else" statement)?
                    { format!("if({c}, {s}, {})", e.as_deref().unwrap_or("-")) }
                | target:Name "=" value:Name    { format!("{target} := {value}") }
                | Name "(" ")"                  { format!("call at {:?}", span!()) }
                | f:Name "(" a:Name ")"         { format!("{f} of {a}") }
                | alone:Name                    { alone.to_owned() };
        }
    }

    #[test]
    fn greedy_gives_the_else_to_the_nearest_if() {
        let parsed = statements::statement().parse("if a if b x else y");
        assert_eq!(parsed.as_deref(), Ok("if(a, if(b, x, y), -)"));
    }

    #[test]
    fn factored_alternatives_keep_their_bindings_actions_and_numbers() {
        for (input, value, number) in [
            ("a = b", "a := b", 2),
            (" f ()", "call at 1..5", 3),
            ("f(x)", "f of x", 4),
            ("x", "x", 5),
        ] {
            assert_eq!(statements::statement().parse(input).as_deref(), Ok(value));
            assert_eq!(statements::statement().derivation(input), Ok(vec![number]));
        }
    }

    #[test]
    fn a_derivation_shows_operators_as_they_are_written() {
        let derivation = operators::expr().derivation("a - b ^ c - d");
        assert_eq!(derivation, Ok(vec![5, 5, 12, 7, 12, 12, 12]));
    }

    grammar! {
        mod empty_operands {
            pub rule chain = #[nonassoc] chain "<" chain | #[left(1)] chain "+" chain | "x" | ();
        }
    }

    #[test]
    fn an_empty_operand_does_not_hide_a_refused_operator() {
        use empty_operands::Token;
        assert_eq!(empty_operands::chain().parse("+<x++"), Ok(()));
        let error = empty_operands::chain().parse("x<<").unwrap_err();
        assert_eq!(Vec::from_iter(error.expected()), [Token::Plus, Token::X, Token::Eof]);
    }

    grammar! {
        mod twice_empty {
            pub rule start = either "x";
            #[greedy("x")]
            rule either = () | "x"?;
            pub rule nested = "(" nested ")" | ();
        }
    }

    #[test]
    fn greedy_can_choose_between_two_alternatives_that_may_be_empty() {
        for (input, is_valid) in [("x", false), ("xx", true)] {
            assert_eq!(twice_empty::start().validate(input).is_ok(), is_valid);
            assert_eq!(twice_empty::start().parse(input).is_ok(), is_valid);
        }
    }

    #[test]
    fn a_wrong_token_at_the_nesting_limit_is_the_same_error_for_all() {
        let parser = twice_empty::nested().max_depth(1);
        assert_eq!(parser.parse("((").unwrap_err().kind(), ll1::ErrorKind::UnexpectedEnd);
        assert_eq!(parser.parse("(("), parser.validate("(("));
    }
}
