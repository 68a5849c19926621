//! What an error says, and when it is incomplete.

use ll1::{Error, ErrorKind, Parser};

use crate::grammars::{
    JSON, SCRIPT, TEMPLATE, direct_json, json, on_both_engines, script, template,
};
use crate::prefixes;

#[test]
fn an_error_says_where_what_was_found_and_what_was_expected() {
    use json::Token;
    let error = json::value().parse("{\n \"é\": 1 23}").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedToken, 11..13));
    assert_eq!((error.line(), error.column(), error.found()), (2, 9, Some(Token::Number)));
    assert_eq!(Vec::from_iter(error.expected()), [Token::Comma, Token::RBrace]);
    assert_eq!((error.is_incomplete(), error.repair(), error.action_error()), (false, None, None));
    assert_eq!(error.message().to_string(), "found a number `23`, expected `,` or `}`");
    assert_eq!(error.to_string(), "2:9: found a number `23`, expected `,` or `}`");
    assert_eq!(
        format!("{error:?}"),
        "Error { kind: UnexpectedToken, span: 11..13, line: 2, column: 9, \
         message: \"found a number `23`\", expected: {Comma, RBrace}, .. }"
    );
}

#[test]
fn each_fault_has_its_kind_span_and_words_on_both_engines() {
    use ErrorKind::{InvalidCharacter, UnexpectedEnd, UnexpectedToken};
    for (input, kind, span, words) in [
        ("[1 ]]", UnexpectedToken, 4..5, "1:5: found `]`, expected end of input"),
        ("{\"a\" ", UnexpectedEnd, 5..5, "1:6: found end of input, expected `:`"),
        ("1 €", InvalidCharacter, 2..5, "1:3: invalid character `€`, expected end of input"),
        ("1\0", InvalidCharacter, 1..2, r"1:2: invalid character `\0`, expected end of input"),
        ("{\"a", UnexpectedEnd, 1..3, "1:2: unfinished token `\"a`, expected a string"),
        ("1 \"a", InvalidCharacter, 2..4, "1:3: unfinished token `\"a`, expected end of input"),
        (
            "{\"a\tb\"",
            InvalidCharacter,
            1..4,
            r#"1:2: invalid character `\t` after `"a`, expected a string"#,
        ),
        (
            "1 \"ééééééééééééééééééééééééé\"",
            UnexpectedToken,
            2..54,
            "1:3: found a string `\"ééééééééééééééééééééééé…`, expected end of input",
        ),
    ] {
        let error = json::value().parse(input).unwrap_err();
        assert_eq!((error.kind(), error.span(), &*error.to_string()), (kind, span, words));
        assert_eq!(json::value().validate(input), Err(error));
        assert_eq!(direct_json::value().parse(input).unwrap_err().to_string(), words);
    }
}

ll1::ll1_grammar! {
    mod alphabet {
        skip regex(r"/\*[^*]*\*/");
        pub rule block = "(" letter* ")" | "[" letter | "<" short;
        rule letter = short | "m";
        rule short = "a" | "b" | "c" | "d" | "e" | "f" | "g" | "h" | "i" | "j" | "k" | "l";
    }
}

#[test]
fn a_message_names_what_matters_of_an_exact_set() {
    for (input, count, ending) in [
        ("(a", 14, "input, expected `)`, `m`, `a`, `b`, `c` or 9 others"),
        ("[", 13, "input, expected `m`, `a`, `b`, `c`, `d` or 8 others"),
        ("<", 12, "`j`, `k` or `l`"),
        ("(/* a", 14, "1:2: unfinished token `/* a`"),
    ] {
        let error = alphabet::block().validate(input).unwrap_err();
        assert!(error.to_string().ends_with(ending), "{error}");
        assert_eq!(error.expected().len(), count);
        let from_tokens = alphabet::block().parse_tokens(alphabet::Token::lex(input)).unwrap_err();
        assert_eq!(from_tokens.locate(input).to_string(), error.to_string());
    }
}

#[test]
fn an_end_inside_a_mode_is_put_in_terms_of_the_rules() {
    let error = template::values().validate("'{'a'").unwrap_err();
    assert_eq!(error.to_string(), "1:6: found end of input, expected `}`");
    assert_eq!(template::values().parse_tokens(template::Token::lex("'{'a'")), Err(error));
}

#[test]
fn only_a_token_is_found() {
    let found = |input| json::value().validate(input).unwrap_err().found();
    assert_eq!((found("["), found("?"), found("tru")), (Some(json::Token::Eof), None, None));
}

#[test]
fn columns_count_characters_from_after_a_byte_order_mark() {
    for (input, place) in [("\u{feff}?", (1, 1)), ("[\"𝄞é\",\t?", (1, 8)), ("[\r\n\r\n ?", (3, 2))]
    {
        let error = json::value().validate(input).unwrap_err();
        assert_eq!((error.line(), error.column()), place, "{input:?}");
    }
}

on_both_engines!(values, direct_values {
    skip " ";
    token Id = regex("[a-z]");
    pub rule statement = value ";" | "[" value "]";
    rule value = Id bang;
    rule bang = "!" | ();
});

#[test]
fn expected_tokens_depend_on_the_input_and_not_on_follow_sets() {
    for input in ["x", "x ]"] {
        let error = values::statement().validate(input).unwrap_err();
        assert_eq!(
            Vec::from_iter(error.expected()),
            [values::Token::Semicolon, values::Token::Bang]
        );
        let direct = direct_values::statement().parse(input).unwrap_err();
        assert_eq!(direct.to_string(), error.to_string());
    }
}

#[test]
fn every_prefix_of_a_valid_input_is_valid_or_incomplete() {
    fn check<E: ll1::Entry<Token: ll1::TokenKind<Input = str>>>(parser: Parser<E>, text: &str) {
        assert_eq!(parser.validate(text), Ok(()));
        for prefix in prefixes(text) {
            let error = parser.validate(prefix).err();
            assert!(error.as_ref().is_none_or(Error::is_incomplete), "{prefix:?}: {error:?}");
            assert_eq!(parser.events(prefix).find_map(Result::err), error, "{prefix:?}");
        }
    }
    check(json::value(), JSON);
    check(direct_json::value(), JSON);
    check(script::program(), SCRIPT);
    check(template::values(), TEMPLATE);
    check(remarks::words(), "a --[[ b\n ! ]] c");
}

ll1::ll1_grammar! {
    mod remarks {
        skip regex(r"[ \n]+");
        skip regex(r"--[^\n]*");
        skip regex(r"--\[\[(?s:.)*?\]\]");
        token Word = regex("[a-z]+");
        pub rule words = Word*;
    }
}

#[test]
fn what_no_more_input_could_mend_is_not_incomplete() {
    for input in ["print 1 2", "print )", "while x dx", "while x d\n", "let 1.", "print ?"] {
        assert!(!script::program().validate(input).unwrap_err().is_incomplete(), "{input:?}");
    }
    assert!(!template::values().validate("<a").unwrap_err().is_incomplete());
    assert!(!script::program().max_depth(0).validate("print (x").unwrap_err().is_incomplete());
}

#[test]
fn an_error_of_your_own_gets_its_place_from_locate() {
    let error = Error::<json::Token>::new(ErrorKind::Action, 3..4, "bad\r\nindent");
    assert_eq!((error.line(), error.column(), error.expected().len()), (0, 0, 0));
    assert_eq!(error.to_string(), "byte 3: bad  indent");
    assert_eq!(json::value().parse_tokens([Err(error.clone())]), Err(error.clone()));
    assert_eq!(error.locate("a\n b").to_string(), "2:2: bad  indent");
}

#[test]
fn parsers_and_errors_cross_threads() {
    fn shareable<T: Copy + Send + Sync + 'static>(parser: T) -> T {
        parser
    }
    type Boxed = Box<dyn std::error::Error + Send + Sync + 'static>;
    let parser = shareable(json::value().max_depth(9).fixed_stack::<32>());
    let thread = std::thread::spawn(move || -> Result<usize, Boxed> { Ok(parser.parse("{1")?) });
    let error = thread.join().unwrap().unwrap_err();
    assert_eq!(error.downcast_ref(), parser.validate("{1").as_ref().err());
}

ll1::ll1_grammar! {
    mod edges {
        token Name = regex("[a-z]+");
        #[extend(|_, rest| Some(rest.find('>')? + 1))] token Markup = "<";
        pub rule edge = (Name | Markup) (("->" | "--") Name | "=" Name | ";");
    }
}

#[test]
fn a_broken_token_names_only_what_it_could_have_been() {
    let message = |text| edges::edge().validate(text).unwrap_err().to_string();
    assert_eq!(message("a-b"), "1:2: invalid character `b` after `-`, expected `->` or `--`");
    assert_eq!(message("<b"), "1:1: unfinished token `<b`");
}
