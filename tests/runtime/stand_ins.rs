//! Values from broken input.

use ll1::ErrorKind;

use crate::prefixes;

ll1::ll1_grammar! {
    mod typed {
        // The text of every token that an action has seen, with the name of its pattern.
        state seen: Vec<(&'static str, String)>;
        skip regex(r"[ \n]+");
        token Name = regex("[a-z]+");
        token Number = regex("[0-9]+");

        pub rule program -> Vec<String> = statement*;

        #[recover("<statement>".to_owned())]
        rule statement -> String
            = "let" name:Name { seen.push(("name", name.to_string())) } "=" value:expr ";"
                { format!("{name}={value}") }
            | "list" "[" items:number* % "," "]" ";" { format!("{items:?} at {:?}", span!(items)) };

        #[recover("<expr>".to_owned())]
        rule expr -> String
            = #[left] a:expr sign:("+" | "-") b:expr
                { seen.push(("sign", sign.into())); format!("({a}{sign}{b})") }
            | "(" expr ")"
            | "nil"    { "nil".to_owned() }
            | n:number { n.to_string() };

        pub rule number -> u8 = digits:Number
            {? seen.push(("number", digits.into())); digits.parse() };
    }
}

fn recovered(input: &str) -> (String, usize) {
    let (statements, errors) = typed::program().parse_recovering_with(input, &mut Vec::new());
    (statements.unwrap().join(" "), errors.len())
}

#[test]
fn valid_input_gives_what_parse_gives() {
    assert_eq!(
        recovered("let a = 1 + (2); list [ 3, 4 ];"),
        ("a=(1+2) [3, 4] at 24..28".into(), 0)
    );
}

#[test]
fn a_repair_that_loses_nothing_keeps_the_value() {
    for input in ["let a = 1 let b = 2;", "let a 1; let b = 2;", "let a = ? 1; let b = (2;"] {
        assert_eq!(recovered(input).0, "a=1 b=2", "{input}");
    }
}

#[test]
fn the_nearest_rule_with_a_stand_in_takes_the_loss() {
    for (input, statements) in [
        ("let = 1; let b = 2;", "<statement> b=2"),
        ("let a = ; let b = 2;", "a=<expr> b=2"),
        ("let a = 1 + (); let b = 2;", "a=(1+<expr>) b=2"),
        ("let a = (1 1 + 3) + 4;", "a=((1+3)+4)"),
        ("list [1, ?]; let b = 2;", "<statement> b=2"),
        ("let a = 1; let b = (1 +", "a=1 b=(1+<expr>)"),
    ] {
        assert_eq!(recovered(input), (statements.into(), 1), "{input}");
    }
}

#[test]
fn a_failed_action_gives_way_to_a_stand_in_too() {
    let input = "let a = 256 + 1;\nlet b = 2\nlist [300];";
    let (statements, errors) = typed::program().parse_recovering_with(input, &mut Vec::new());
    assert_eq!(statements.unwrap(), ["a=<expr>", "b=2", "<statement>"]);
    let places = errors.iter().map(|error| (error.kind(), error.line(), error.column()));
    assert_eq!(
        Vec::from_iter(places),
        [(ErrorKind::Action, 1, 9), (ErrorKind::UnexpectedToken, 3, 1), (ErrorKind::Action, 3, 7)]
    );
    assert_eq!(recovered(&"let a = 999;".repeat(101)).1, 100);
}

#[test]
fn without_a_stand_in_there_is_no_value() {
    for input in ["", "x", "256"] {
        let (value, errors) = typed::number().parse_recovering_with(input, &mut Vec::new());
        assert_eq!((value, errors.len()), (None, 1), "{input}");
    }
    assert_eq!(typed::number().parse_recovering_with("7 7", &mut Vec::new()).0, Some(7));
}

#[test]
fn an_action_never_sees_made_up_text() {
    let words = ["let", "list", "a", "=", "7", "+", "-", "(", ")", "[", "]", ",", ";", "?", ""];
    let valid = "let a = ( 7 + 7 ) - nil ; list [ 7 , 7 ] ; let a = 7 ;";
    let (mut random, mut seen) = (fastrand::Rng::with_seed(1), Vec::new());
    let damaged = (0..500).map(|_| {
        let damage =
            |word| if random.u8(..8) == 0 { words[random.usize(..words.len())] } else { word };
        Vec::from_iter(valid.split(' ').map(damage)).join(" ")
    });
    for input in damaged.chain(prefixes(valid).map(String::from)) {
        let (statements, errors) = typed::program().parse_recovering_with(&input, &mut seen);
        assert_eq!(errors, typed::program().recover(&input).1, "{input}");
        assert!(statements.is_some(), "{input}");
    }
    seen.sort();
    seen.dedup();
    let seen = Vec::from_iter(seen.iter().map(|(pattern, text)| (*pattern, text.as_str())));
    assert_eq!(seen, [("name", "a"), ("number", "7"), ("sign", "+"), ("sign", "-")]);
}
