//! Values, bindings, actions, spans, state and error types.

on_both_engines! {
    use ll1::ErrorKind;

    #[derive(Debug, PartialEq)]
    pub enum Value {
        Int(i64),
        List(Vec<Value>),
    }

    grammar! {
        mod config {
            use super::Value;

            skip regex(r"[ \t\r\n]+");
            skip Comment = regex(r"#[^\n]*");
            token Name = regex(r"[a-z_]+");
            token Number = regex(r"-?[0-9]+");

            pub rule file -> Vec<(&'input str, Value)> = entry*;
            rule entry -> (&'input str, Value) = k:Name "=" v:value ";" { (k, v) };
            rule value -> Value
                = n:Number {? n.parse().map(Value::Int) }
                | "[" items:value* %% "," "]" { Value::List(items) };
        }
    }

    #[test]
    fn actions_build_the_value() {
        let text = "\u{feff}ports = [80, 443,]; # two\nnone = [];";
        let entries = config::file().parse(text).unwrap();
        let ports = Value::List(vec![Value::Int(80), Value::Int(443)]);
        assert_eq!(entries, [("ports", ports), ("none", Value::List(vec![]))]);
    }

    #[test]
    fn a_failed_action_is_an_error_over_its_alternative() {
        let error = config::file().parse("a = 1;\nb = 99999999999999999999;").unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 11..31));
        assert_eq!(error.to_string(), "2:5: number too large to fit in target type");
        assert_eq!(config::file().validate("b = 99999999999999999999;"), Ok(()));
    }

    grammar! {
        mod implied {
            skip " ";
            token Name = regex("[a-z]+");
            token Arrow = "=>";

            pub rule pair -> (&'input str, &'input str) = "(" Name Arrow Name "=>" unit unit* ")";
            pub rule sign -> Option<&'input str> = ("+" | "-")?;
            pub rule rows -> Vec<(&'input str, Option<&'input str>)> = (Name ("=" Name)?)+ % ";";
            pub rule count -> usize = units:unit* { units.len() };
            pub rule fields -> Vec<Option<&'input str>> = (Name?)+ % ",";
            pub rule nothing -> bool = () { true };
            rule unit = ".";
        }
    }

    #[test]
    fn without_an_action_literals_and_untyped_rules_drop_out() {
        assert_eq!(implied::pair().parse("(a => b => . .)"), Ok(("a", "b")));
        assert_eq!(implied::sign().parse("-"), Ok(Some("-")));
        assert_eq!(implied::sign().parse(""), Ok(None));
        assert_eq!(implied::rows().parse("a = b; c"), Ok(vec![("a", Some("b")), ("c", None)]));
        assert_eq!(implied::count().parse("..."), Ok(3));
        assert_eq!(implied::fields().parse("a,,b,"), Ok(vec![Some("a"), None, Some("b"), None]));
        assert_eq!(implied::nothing().parse(" "), Ok(true));
    }

    grammar! {
        mod logged {
            state log: Vec<String>;
            skip " ";
            token Name = regex("[a-z]+");

            pub rule call -> usize
                = { log.push("begin".into()) }
                  f:Name { log.push(format!("{f} at {:?}", span!())) }
                  "(" all:(a:Name { log.push(format!("{f}({a})")) })* % "," ")"
                  { log.push(format!("{:?} in {:?}", span!(all), span!())); all.len() };
        }
    }

    #[test]
    fn semantic_actions_run_when_the_parser_reaches_them() {
        let mut log = Vec::new();
        assert_eq!(logged::call().parse_with(" f ( x, y ) ", &mut log), Ok(2));
        assert_eq!(log, ["begin", "f at 1..2", "f(x)", "f(y)", "5..9 in 1..11"]);

        log.clear();
        assert!(logged::call().parse_with("f(x y)", &mut log).is_err());
        assert_eq!(log, ["begin", "f at 0..1", "f(x)"]);
    }

    #[test]
    fn an_item_with_no_token_has_no_width() {
        let mut log = Vec::new();
        assert_eq!(logged::call().parse_with("f(   )", &mut log), Ok(0));
        assert_eq!(log[2], "2..2 in 0..6");
    }

    #[derive(Debug, PartialEq)]
    pub enum Fault {
        Number(std::num::ParseIntError),
        Zero,
    }

    impl From<std::num::ParseIntError> for Fault {
        fn from(error: std::num::ParseIntError) -> Self {
            Self::Number(error)
        }
    }

    impl std::fmt::Display for Fault {
        fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            formatter.write_str(if *self == Self::Zero { "division\nby zero" } else { "too large" })
        }
    }

    grammar! {
        mod typed {
            use super::Fault;
            error Fault;
            token Number = regex("[0-9]+");

            pub rule quotient -> u8 = a:byte "/" b:doubled {? a.checked_div(b).ok_or(Fault::Zero) };
            rule byte -> u8 = n:Number {? n.parse() };
            rule doubled -> u8 = n:Number {? Ok(n.parse::<u8>()?.wrapping_mul(2)) };
        }
    }

    #[test]
    fn a_declared_error_type_comes_back_whole() {
        assert_eq!(typed::quotient().parse("8/2"), Ok(2));
        let error = typed::quotient().parse("8/0").unwrap_err();
        assert_eq!((error.action_error(), error.span()), (Some(&Fault::Zero), 0..3));
        assert_eq!(error.to_string(), "1:1: division by zero");
        let error = typed::quotient().parse("8/300").unwrap_err();
        assert!(matches!(error.into_action_error(), Some(Fault::Number(_))));
        assert_eq!(typed::quotient().parse("8/").unwrap_err().action_error(), None);
    }

    #[derive(Debug, PartialEq)]
    pub enum Term<'ast, 'input> {
        Leaf(&'input str),
        Pair(&'ast Term<'ast, 'input>, &'ast Term<'ast, 'input>),
    }

    grammar! {
        mod terms {
            use super::Term;
            state arena: &'ast bumpalo::Bump;
            token Name = regex("[a-z]");

            pub rule depth -> bool = t:term { matches!(t, Term::Pair(..)) };
            pub rule term -> &'ast Term<'ast, 'input>
                = name:Name                 { arena.alloc(Term::Leaf(name)) }
                | "(" a:term b:term ")"     { arena.alloc(Term::Pair(a, b)) };
        }
    }

    #[test]
    fn values_can_live_in_an_arena() {
        let arena = bumpalo::Bump::new();
        let term = terms::term().parse_with("(ab)", &mut &arena).unwrap();
        assert_eq!(*term, Term::Pair(&Term::Leaf("a"), &Term::Leaf("b")));
        assert_eq!(terms::depth().parse_with("a", &mut &arena), Ok(false));
    }

    #[test]
    fn one_parser_serves_inputs_that_come_and_go() {
        let parser = config::file();
        for number in 0..3 {
            let text = format!("a = {number};");
            assert_eq!(parser.parse(&text).unwrap()[0].1, Value::Int(number));
        }
    }

    grammar! {
        mod inferred {
            error String;
            token Number = regex("[0-9]+");

            pub rule any -> u8
                = "a" n:byte {? if n == 0 { Err("zero".into()) } else { Ok(n) } }
                | "b" n:byte {? if n == 0 { return Err("zero".into()) } Ok(n) }
                | "c" n:byte {? if n == 0 { return Err("zero") } Ok(n) }
                | "d" n:byte {? match n { 0 => Ok(n.checked_sub(1).ok_or("zero")?), _ => Ok(n) } }
                | "e" n:byte {? let less = n.checked_sub(1).ok_or(String::from("zero"))?;
                                less.checked_add(1).ok_or("large") };
            rule byte -> u8 = Number {? Ok(0) } | "x" { 7 };
        }
    }

    grammar! {
        mod displayed {
            state seen: Vec<&str>;
            token Number = regex("[0-9]+");

            pub rule doubled -> u8
                = ("w" { seen.push("w") })*
                  digits:Number
                    {? let n: u8 = digits.parse()?; n.checked_mul(2).ok_or("overflow") };
            pub rule padded = width:size "." { assert_eq!(format!("{:width$}", ""), "  ") } "." ;
            rule size -> usize = digits:Number {? digits.parse() };
        }
    }

    #[test]
    fn a_fallible_action_needs_no_type_annotations() {
        for form in ["a", "b", "c", "d", "e"] {
            assert_eq!(inferred::any().parse(&format!("{form}x")), Ok(7));
            let error = inferred::any().parse(&format!("{form}0")).unwrap_err();
            assert_eq!(error.into_action_error().as_deref(), Some("zero"));
        }
        let parse = |text| displayed::doubled().parse_with(text, &mut Vec::new());
        assert_eq!(parse("w4"), Ok(8));
        assert_eq!(parse("200").unwrap_err().to_string(), "1:1: overflow");
        assert_eq!(parse("300").unwrap_err().kind(), ErrorKind::Action);
        assert_eq!(displayed::padded().parse_with("2..", &mut Vec::new()), Ok(()));
    }

    grammar! {
        mod unimplied {
            use super::Term;
            state arena: &'ast bumpalo::Bump;

            pub rule is_leaf -> bool = t:term { matches!(t, Term::Leaf(_)) };
            rule term -> Term<'ast, 'input>
                = name:"a"          { Term::Leaf(name) }
                | "(" a:term ")"    { let a = arena.alloc(a); Term::Pair(a, a) };
        }
    }

    #[test]
    fn a_bound_that_only_an_inner_rule_needs_is_declared() {
        let arena = bumpalo::Bump::new();
        assert_eq!(unimplied::is_leaf().parse_with("(a)", &mut &arena), Ok(false));
    }

    grammar! {
        mod counted {
            use std::rc::Rc;
            state counter: Rc<()>;

            pub rule lists -> Vec<Vec<Rc<()>>> = ("(" item* ")")*;
            rule item -> Rc<()>
                = "a" { Rc::clone(counter) }
                | "?" {? Err("refused") }
                | "!" { std::panic::resume_unwind(Box::new(())) };
        }
    }

    #[test]
    fn an_unfinished_list_is_dropped_however_the_parse_ends() {
        use std::panic::{AssertUnwindSafe, catch_unwind};
        let endings = [(")", Some(true)), ("", Some(false)), ("?", Some(false)), ("!", None)];
        for (ending, outcome) in endings {
            let (mut counter, text) = (std::rc::Rc::new(()), format!("(aa)(aaaaaa{ending}"));
            let parse = || counted::lists().parse_with(&text, &mut counter).is_ok();
            assert_eq!(catch_unwind(AssertUnwindSafe(parse)).ok(), outcome);
            assert_eq!(std::rc::Rc::strong_count(&counter), 1, "{text}");
        }
    }
}
