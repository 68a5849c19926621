//! Lexer modes, `extend`, bytes and tokens from outside.

on_both_engines! {
    use ll1::{ErrorKind, Lexeme};

    grammar! {
        mod template {
            skip " ";
            token Name = regex("[a-z]+");
            #[push(Text)] token Open = "\"";
            #[pop] token "}";

            mode Text {
                token Characters = regex(r#"[^"{]+"#);
                #[push(Default)] token "{";
                #[pop] token Close = "\"";
            }

            pub rule values -> Vec<String> = value*;
            rule value -> String
                = name:Name                 { name.to_uppercase() }
                | Open parts:part* Close    { parts.concat() };
            rule part -> String = text:Characters { text.to_owned() } | "{" value "}";
            pub rule open = Open;
            pub rule close = "}";
        }
    }

    #[test]
    fn modes_nest() {
        assert_eq!(template::values().parse(r#"a "b { "c {d}" } e""#).unwrap(), ["A", "b c D e"]);
        let deep = format!("{}x{}", "\"{".repeat(500), "}\"".repeat(500));
        assert_eq!(template::values().parse(&deep).unwrap(), ["X"]);
    }

    #[test]
    fn unbalanced_modes_are_located_errors() {
        let error = template::open().parse(" \"").unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedEnd, 2..2));
        assert!(error.is_incomplete());
        assert_eq!(error.to_string(), "1:3: the input ends inside `Text`");
        let error = template::close().parse(" }").unwrap_err();
        assert_eq!((error.span(), error.to_string()), (1..2, "1:2: `}` closes nothing".to_owned()));
    }

    grammar! {
        mod counted {
            fn comment(_: &str, rest: &str) -> Option<usize> {
                let mut depth = 1;
                let mut brackets = rest.match_indices(['(', ')']);
                let end = brackets.find(|&(_, bracket)| {
                    depth += if bracket == "(" { 1 } else { -1 };
                    depth == 0
                });
                Some(end?.0 + 1)
            }

            #[extend(comment)] skip "(";
            #[extend(|matched, _| matched[..1].parse().ok())] token Field = regex("[0-9]:");
            pub rule fields -> Vec<&'input str> = Field*;
        }
    }

    #[test]
    fn extend_lengthens_tokens_and_trivia() {
        assert_eq!(counted::fields().parse("2:a((x(y)z)0:2:é").unwrap(), ["2:a(", "0:", "2:é"]);
    }

    #[test]
    fn a_bad_extension_is_a_located_error() {
        for (input, kind, span) in [
            ("0:(()", ErrorKind::UnexpectedEnd, 2..5),
            ("0:9:ab", ErrorKind::InvalidCharacter, 2..4),
            ("0:1:é", ErrorKind::InvalidCharacter, 2..4),
        ] {
            let error = counted::fields().parse(input).unwrap_err();
            assert_eq!((error.kind(), error.span()), (kind, span), "{input}");
        }
    }

    grammar! {
        mod binary {
            #![bytes]
            token Body = regex(r"[\x01-\x7F]+");
            token Letter = regex(r"\xFE(?u:\p{Greek})");
            pub rule frames -> Vec<&'input [u8]> = (b"\xFF" (Body | Letter) "\0")*;
        }
    }

    #[test]
    fn bytes_need_not_be_text() {
        let frames = binary::frames().parse(b"\xFFab\0\xFF\xFE\xCE\xBB\0").unwrap();
        assert_eq!(frames, [&b"ab"[..], b"\xFE\xCE\xBB"]);
        let error = binary::frames().parse(b"\xFFa\x80").unwrap_err();
        assert_eq!(error.to_string(), r"1:3: invalid character `\x80`, expected `\0`");
        assert!(binary::frames().validate("\u{feff}".as_bytes()).is_err());
    }

    grammar! {
        mod layout {
            skip " ";
            token Name = regex("[a-z]+");
            token Indent;
            pub rule lines -> Vec<(Option<&'input str>, &'input str)> = (Indent? Name)*;
        }
    }

    #[test]
    fn tokens_can_come_from_anywhere() {
        use layout::Token;
        let indent = Lexeme { token: Token::Indent, text: "  ", span: 1..3 };
        let lexemes = Token::lex("a").chain([Ok(indent.clone())]).chain(Token::lex("   b"));
        let lines = layout::lines().parse_tokens(lexemes).unwrap();
        assert_eq!(lines, [(None, "a"), (Some("  "), "b")]);

        let error = layout::lines().parse_tokens([Ok(indent)]).unwrap_err();
        assert_eq!(error.to_string(), "byte 3: found end of input, expected Name");
        assert_eq!(error.locate("\n  ").to_string(), "2:3: found end of input, expected Name");
        assert_eq!(layout::lines().parse_tokens(Token::lex("a ?")), layout::lines().parse("a ?"));
    }

    grammar! {
        mod split {
            token Digit = regex("[0-9]");
            #[push(Inside)] token "<";
            #[push(Default)] token "(";
            mode Inside {
                #[pop] token ">";
                token Letter = regex("[a-z]");
            }
            pub rule start = "<" (Letter | Digit)* ">" | "(" Digit?;
        }
    }

    #[test]
    fn only_what_the_mode_allows_is_expected() {
        use split::Token::{Digit, Gt, Letter};
        let expected = |text| Vec::from_iter(split::start().parse(text).unwrap_err().expected());
        assert_eq!(expected("<a!"), [Letter, Gt]);
        assert_eq!(expected("(!"), [Digit]);
    }
}
