//! `#[factor]` through rules, groups, options and lists.

/// One grammar twice: `factored` has the mark, and `plain` looks ahead instead.
macro_rules! twins {
    ($($body:tt)*) => {
        grammar! { mod factored { #[factor] $($body)* } }
        grammar! { mod plain { #![lookahead(8)] $($body)* } }
    };
}

on_both_engines! {
    use ll1::ErrorKind;

    twins! {
        pub rule line -> String
            = key:path "=" value:number ";"     { format!("set {key} {:?} {value}", span!(key)) }
            | call:call ";"                     { format!("{call} {:?}", span!()) }
            | names:Name+ %% "," "!"            { format!("{names:?} {:?}", span!(names)) }
            | sign:"-"? number:number "?"       { format!("{sign:?} {number}") }
            | pair:(number ":" number) "#"      { format!("{pair:?}") }
            | "@" schema:(Name ".")? table:Name
                { format!("{schema:?} {table} {:?}", span!(schema)) };

        skip " ";
        token Name = regex("[a-z]+");
        token Number = regex("[0-9]+");

        #[recover("?".into())]
        rule path -> String = head:head "." last:Name { format!("{head}.{last} {:?}", span!()) };
        rule call -> String
            = callee:callee "." Name "(" ")"    { format!("{callee}() {:?}", span!(callee)) }
            | "(" inner:line ")"                { format!("({inner})") }
            | "[" "]"                           { format!("nothing {:?}", span!()) };
        rule callee -> String = mark:empty name:Name { format!("{mark}{name} {:?}", span!()) };
        rule head -> String = name:Name {? if name == "no" { Err("no") } else { Ok(name.into()) } };
        rule empty -> String = () { format!("{:?}", span!()) };
        rule number -> u8 = digits:Number {? digits.parse() };
    }

    const LINES: [&str; 13] = [
        " a . b = 1 ;", " a . b ( ) ;", "( a.b(); ) ;", " [ ] ;", " a !", "a , b , !", "1?", "-1?",
        "1:2#", "@ a", "@ a . b", "no . b = 1;", "a . b ;",
    ];

    #[test]
    fn values_spans_and_errors_are_as_without_the_mark() {
        let parsed = factored::line().parse(" a . b ( ) ;");
        assert_eq!(parsed.as_deref(), Ok("0..0a 1..2() 1..2 1..12"));
        for line in LINES {
            let own = factored::line().parse(line).map_err(|it| (it.span(), it.to_string()));
            assert_eq!(own, plain::line().parse(line).map_err(|it| (it.span(), it.to_string())));
        }
    }

    #[test]
    fn trees_events_and_derivations_are_as_without_the_mark() {
        for line in &LINES[..12] {
            let [own, other] = [
                format!("{:#?}", factored::line().tree(line).unwrap()),
                format!("{:#?}", plain::line().tree(line).unwrap()),
            ];
            assert_eq!(own, other);
            let events = factored::line().events(line).map(|it| format!("{it:?}"));
            assert!(events.eq(plain::line().events(line).map(|it| format!("{it:?}"))), "{line}");
            assert_eq!(factored::line().derivation(line).ok(), plain::line().derivation(line).ok());
        }
    }

    #[test]
    fn an_unfolded_rule_keeps_its_stand_in() {
        let (value, errors) = factored::line().parse_recovering("no.b = 1;");
        assert_eq!((value.as_deref(), errors.len()), (Some("set ? 0..4 1"), 1));
    }

    grammar! {
        mod nested {
            state log: Vec<&'static str>;

            #[factor]
            pub rule value -> usize = first | second | "x" { 0 };
            rule first -> usize = inner:block "1" { log.push("first"); inner + 1 };
            rule second -> usize = inner:wrapped "2" { log.push("second"); inner + 1 };
            rule wrapped -> usize = inner:block { log.push("wrapped"); inner };
            rule block -> usize = "(" all:value+ ")" { all.into_iter().sum() };
        }
    }

    #[test]
    fn shared_beginnings_nest_and_actions_keep_their_order() {
        let mut log = Vec::new();
        assert_eq!(nested::value().parse_with("((x)2(x)1)2", &mut log), Ok(3));
        assert_eq!(log, ["wrapped", "second", "first", "wrapped", "second"]);

        let deep = format!("{}x{}", "(".repeat(20_000), ")1)2".repeat(10_000));
        let parser = nested::value().max_depth(usize::MAX);
        assert_eq!(parser.parse_with(&deep, &mut log), Ok(20_000));
        assert_eq!(parser.tree(&deep).unwrap().root().descendants().count(), 130_002);
        assert_eq!(nested::value().validate(&deep).unwrap_err().kind(), ErrorKind::TooDeep);
    }

    #[test]
    fn fixed_storage_holds_only_so_many_events() {
        let parser = nested::value().fixed_stack::<32>();
        let long = format!("({})1", "x".repeat(20));
        assert_eq!(parser.events("(xx)1").filter(Result::is_ok).count(), 15);
        assert_eq!(parser.validate(&long), Ok(()));
        let error = parser.events(&long).find_map(Result::err).unwrap();
        assert_eq!((error.kind(), error.span()), (ErrorKind::TooDeep, 0..1));
    }
}
