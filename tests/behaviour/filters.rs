//! A filter between the lexer and the parser.

on_both_engines! {
    use ll1::ErrorKind;

    use crate::methods::{message, verdict};

    grammar! {
        mod outline {
            use ll1::{Filter, Filtered, Lexeme};

            skip regex(" +");
            token Name = regex("[a-z]+");
            #[label("end of line")] token Newline = "\n";
            token Indent;
            token Dedent;
            filter Layout;

            /// Two spaces are a level, and a line may break inside brackets.
            #[derive(Clone, Default)]
            struct Layout { level: usize, brackets: usize, is_in_line: bool }

            impl Filter<Token> for Layout {
                fn filter(&mut self, next: &Lexeme<'_, Token>, skipped: &str) -> Filtered<Token> {
                    let level = if next.token == Token::Eof { 0 } else { skipped.len() / 2 };
                    match next.token {
                        Token::Newline if self.brackets > 0 || !self.is_in_line => Filtered::Drop,
                        Token::Newline | Token::Eof if self.is_in_line => {
                            self.is_in_line = false;
                            Filtered::Insert(Token::Newline)
                        }
                        _ if !self.is_in_line && level > self.level => {
                            self.level += 1;
                            Filtered::Insert(Token::Indent)
                        }
                        _ if !self.is_in_line && level < self.level => {
                            self.level -= 1;
                            Filtered::Insert(Token::Dedent)
                        }
                        token => {
                            self.is_in_line = true;
                            self.brackets += usize::from(token == Token::LParen);
                            self.brackets -= usize::from(token == Token::RParen && self.brackets > 0);
                            if next.text == "is" { Filtered::Change(Token::Eq) } else { Filtered::Keep }
                        }
                    }
                }
            }

            pub rule file -> String = lines:line* { lines.join(" ") };
            #[lookahead(3)]
            rule line -> String
                = name:Name Newline Indent inner:file Dedent    { format!("{name}[{inner}]") }
                | name:Name Newline                             { name.to_owned() }
                | name:Name "=" "(" parts:Name* ")" Newline     { format!("{name}={}", parts.concat()) };
        }
    }

    const TEXT: &str = "\u{feff}a\n\n  b = (x\ny)\n  c\n    d\ne\n  f = ()";

    #[test]
    fn every_method_sees_the_filtered_tokens() {
        let value = Ok("a[b=xy c[d]] e[f=]".to_owned());
        assert_eq!(verdict(outline::file(), TEXT), Ok(()));
        assert_eq!(outline::file().parse(TEXT), value);
        assert_eq!(outline::file().parse_tokens(outline::Token::lex(TEXT)), value);
        for end in (3..TEXT.len()).filter(|&end| verdict(outline::file(), &TEXT[..end]).is_err()) {
            assert!(outline::file().validate(&TEXT[..end]).unwrap_err().is_incomplete());
        }
    }

    #[test]
    fn an_inserted_token_can_be_the_error() {
        let wrong = message(outline::file(), "a is ()\n  b");
        assert_eq!(wrong, "2:3: found Indent, expected Name or end of input");
    }

    #[test]
    fn completion_passes_each_token_through_the_filter() {
        use outline::Token::{Eof, Name};
        assert!(outline::file().complete("a\n  b\n    ").tokens().eq([Name, Eof]));
        assert!(outline::file().complete("a is ()\n  ").tokens().eq([Eof]));
    }

    grammar! {
        mod endless {
            filter Endless;

            #[derive(Clone, Default)]
            struct Endless;

            impl ll1::Filter<Token> for Endless {
                fn filter(&mut self, _: &ll1::Lexeme<'_, Token>, _: &str) -> ll1::Filtered<Token> {
                    ll1::Filtered::Insert(Token::A)
                }
            }

            pub rule letters = "a"*;
        }
    }

    #[test]
    fn a_filter_that_never_stops_inserting_is_an_error() {
        let error = verdict(endless::letters(), "a").unwrap_err();
        assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 0..1));
    }
}
