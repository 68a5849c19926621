//! Every public item and every form of the language, used as an outside crate would.
//!
//! This is the promise of compatibility: a release may add to this file, and may not change it.

use std::convert::Infallible;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;

use ll1::{
    Actions, Completion, Entry, Error, ErrorKind, Event, Events, Fixed, Grammar, Growing, Input,
    Lexeme, Lexemes, Node, Parser, Repair, RuleKind, Storage, Stream, Symbol, TokenKind, Tokens,
    Trace, TraceAction, TraceStep, Tree, ll1_grammar,
};

use self::sums::{GRAMMAR, Rule, TABLE, Token};

ll1_grammar! {
    /// The smallest grammar that shows each method.
    pub mod sums {
        skip Space = " ";
        #[label("a number")]
        token Number = regex("[0-9]+");

        /// Numbers with `+` between.
        pub rule sum -> u32 = first:term rest:("+" term)* { first + rest.iter().sum::<u32>() };
        #[recover(0)]
        rule term -> u32 = digits:Number {? digits.parse() } | "(" sum ")";
    }
}

type Sum = sums::entries::Sum;
const SUM: Parser<Sum, Growing> = sums::sum();

#[test]
fn the_generated_items() {
    fn is_kind(_: impl Copy + Debug + Display + Ord + Hash) {}
    is_kind(Token::Eof);
    is_kind(Rule::Sum);
    use Token::{Eof, LParen, Number, Plus, RParen, Space};
    assert_eq!(Token::ALL, [Number, Plus, LParen, RParen, Eof, Space]);
    assert_eq!(Rule::ALL, [Rule::Sum, Rule::Term]);
    assert_eq!(
        format!("{Number}, {Plus}, {Eof}, {}", Rule::Term),
        "a number, `+`, end of input, term"
    );
    assert_eq!((Plus.literal(), Number.literal()), (Some("+"), None));

    let mut lexemes: Lexemes<'_, Token> = Token::lex(" 12");
    assert_eq!(lexemes.next(), Some(Ok(Lexeme { token: Number, text: "12", span: 1..3 })));

    let table: &ll1::phf::Map<(u16, u16), u16> = &TABLE;
    assert_eq!(table.get(&(Rule::Term as u16, LParen as u16)), Some(&3));
    let grammar: &Grammar<Token, Rule> = &GRAMMAR;
    let first: Tokens<Token> = grammar.first(Rule::Sum);
    assert!(first.contains(Number) && !first.is_empty() && first.len() == 2);
    assert!(grammar.last(Rule::Sum).eq([Number, RParen]));
    assert!(grammar.follow(Rule::Term).eq([Plus, RParen, Eof]));
    assert!(grammar.select(3).eq([LParen]));
    assert_eq!(
        (grammar.nullable(Rule::Sum), grammar.predict(Rule::Term, Number)),
        (false, Some(2))
    );
}

#[test]
fn parsing_and_its_limits() {
    fn generic<'a, E, S: Storage>(parser: Parser<E, S>, text: &'a str) -> Option<u32>
    where
        E: Entry<Token: TokenKind<Input = str>, Rule: RuleKind> + Actions<'a, (), u32, Infallible>,
    {
        parser.parse(text).ok()
    }
    fn is_shareable(_: impl Copy + Send + Sync + 'static, _: &(impl Input + ?Sized)) {}
    is_shareable(SUM, "");

    let fixed: Parser<Sum, Fixed<8>> = SUM.fixed_stack::<8>();
    assert_eq!((generic(SUM, "1 + 2"), generic(fixed, "(3)")), (Some(3), Some(3)));
    assert_eq!(SUM.parse_with("1", &mut ()), SUM.parse_tokens(Token::lex("1")));
    assert_eq!(SUM.parse_tokens_with(Token::lex("4"), &mut ()), Ok(4));
    assert_eq!(SUM.validate("1"), Ok(()));
    assert_eq!(SUM.max_depth(1).parse("((1))").unwrap_err().kind(), ErrorKind::TooDeep);
}

#[test]
fn errors() {
    let error: Error<Token> = SUM.parse("1 + )").unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedToken, 4..5));
    assert_eq!((error.line(), error.column(), error.found()), (1, 5, Some(Token::RParen)));
    assert!(error.expected().eq([Token::Number, Token::LParen]) && !error.is_incomplete());
    assert_eq!(error.to_string(), format!("1:5: {}", error.message()));
    assert!(error.render("1 + )", "sum.txt").contains("sum.txt:1:5"));
    assert_eq!((error.action_error(), error.repair()), (None, None));
    let _: Box<dyn std::error::Error + Send + Sync> = error.clone().into();

    let kinds = ["1 +", "?", "99999999999"].map(|text| SUM.parse(text).unwrap_err().kind());
    assert_eq!(kinds, [ErrorKind::UnexpectedEnd, ErrorKind::InvalidCharacter, ErrorKind::Action]);
    let own = Error::<Token>::new(ErrorKind::Action, 2..3, "no").locate("a\nb");
    assert_eq!(own.to_string(), "2:1: no");
}

#[test]
fn events_streams_and_completion() {
    let events: Events<'_, Sum, Growing> = SUM.events("7");
    let events: Vec<Event<'_, Token, Rule>> = events.collect::<Result<_, _>>().unwrap();
    let seven = Event::Token(Lexeme { token: Token::Number, text: "7", span: 0..1 });
    assert_eq!(events[1..4], [Event::Enter(Rule::Term), seven, Event::Leave(Rule::Term)]);

    let (mut stream, mut count): (Stream<Sum>, _) = (SUM.stream().max_token_length(2), 0);
    assert_eq!(stream.feed(b"7", |_| count += 1), Ok(()));
    assert_eq!(stream.clone().feed("77", |_| ()).unwrap_err().kind(), ErrorKind::TooLong);
    assert_eq!((stream.finish(|_| count += 1), count), (Ok(()), events.len()));

    let completion: Completion<Token> = SUM.complete("1 + 2");
    assert_eq!(
        (Vec::from_iter(completion.tokens()), completion.span()),
        (vec![Token::Number], 4..5)
    );
}

#[test]
fn derivations_traces_and_trees() {
    assert_eq!(SUM.derivation("(1)"), Ok(vec![1, 3, 1, 2]));

    let trace: Trace<'_, Sum> = SUM.trace("1");
    let steps: Vec<TraceStep<'_, Token, Rule>> = trace.collect();
    assert_eq!((steps[1].input_left(), steps[1].action()), ("1", &TraceAction::Predict(Some(2))));
    let stack =
        [Symbol::Rule(Rule::Term), Symbol::Part(r#"("+" term)*"#), Symbol::Token(Token::Eof)];
    assert_eq!(steps[1].stack(), stack);
    assert_eq!(steps[2].action(), &TraceAction::Pop(Token::Number));
    assert_eq!(
        (steps[4].action(), steps[4].to_string()),
        (&TraceAction::Accept, " | $ | accept".into())
    );
    assert!(matches!(SUM.trace("").last().unwrap().action(), TraceAction::Error(_)));

    let tree: Tree<'_, Token, Rule> = SUM.tree(" 1").unwrap();
    let [space, one]: [Node<'_, '_, Token, Rule>; 2] =
        Vec::from_iter(tree.tokens()).try_into().unwrap();
    assert_eq!((one.token(), one.text(), one.span()), (Some(Token::Number), "1", 1..2));
    assert_eq!((space.next_sibling(), space.parent()), (one.parent(), Some(tree.root())));
    assert_eq!((tree.root().rule(), tree.root().children().count()), (Some(Rule::Sum), 2));
    assert!(space.is_trivia() && !tree.root().descendants().any(|node| node.is_error()));
    assert_eq!(tree.to_string().lines().count(), tree.sibling_table().to_string().lines().count());
}

#[test]
fn recovery() {
    let repair = |text| SUM.recover(text).1[0].repair().cloned().unwrap();
    assert_eq!(repair("(1"), Repair::Insert(Token::RParen, 2));
    assert_eq!(repair("1 )"), Repair::Delete(2..3));
    assert_eq!(repair("1 ? 2"), Repair::Replace(2..3, Token::Plus));
    assert_eq!(repair("(("), Repair::Abandon(2));
    assert!(SUM.recover("(1").0.root().descendants().any(|node| node.is_missing()));
    assert_eq!(SUM.parse_recovering("5 +").0, Some(5));
    assert_eq!(SUM.parse_recovering_with("5", &mut ()), (Some(5), Vec::new()));
}

#[derive(Debug, PartialEq)]
struct Odd;

impl Display for Odd {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str("odd")
    }
}

ll1_grammar! {
    mod everything {
        #![direct]
        #![allow(unused)]
        use super::{Odd, Range};

        fn to_end_of_line(_matched: &str, rest: &str) -> Option<usize> {
            rest.find('\n')
        }

        state spans: Vec<Range<usize>>;
        error Odd;

        skip regex(r"\s+");
        #[extend(to_end_of_line)] skip Comment = "#";
        token Name = regex(r"\p{Ll}+");
        token Arrow = "=>";
        token Select = nocase("select");
        #[allow(unused)] token Indent;
        #[push(Quoted)] token Open = "'";
        mode Quoted, Other {
            token Name;
            skip Comment;
            #[pop] token Close = "'";
            #[pop] #[push(Other)] token "~";
        }

        #[factor]
        pub(crate) rule statement -> i32
            = "select" Name "=>" value:expr                 { value }
            | Select Name Arrow Arrow all:list<expr>        { all.iter().sum() }
            | "if" a:statement #[greedy("else")] b:("else" statement)? { a + b.unwrap_or(0) }
            | Open (name:Name { spans.push(span!(name)) })+ % "~" Close () { 0 };

        #[greedy("?")]
        pub rule optional = "?"? "?"?;

        rule expr -> i32
            = #[nonassoc(0)] a:expr "<" b:expr  { i32::from(a < b) }
            | #[left(1)] a:expr "-" b:expr      { a - b }
            | #[prefix(2)] "-" a:expr           { -a }
            | #[right(3)] a:expr "^" b:expr     { a * 10 + b }
            | #[left(4)] a:expr "!"             {? if a % 2 == 0 { Ok(a / 2) } else { Err(Odd) } }
            | name:Name                         { spans.push(span!()); name.len() as i32 };

        rule list<X: T> -> Vec<T> = "[" X* %% "," "]";
    }
}

ll1_grammar! {
    mod frames {
        #![bytes]
        token Body = regex(r"[\x00-\xFE]+");
        pub rule frame -> &'input [u8] = b"\xFF" Body;
    }
}

#[test]
fn every_form_of_the_language() {
    let mut spans = Vec::new();
    let mut parse = |text| everything::statement().parse_with(text, &mut spans);
    assert_eq!(parse("if SELECT x => ab - -a ^ ab! # note\n else select x =>=> [a < ab,]"), Ok(14));
    assert_eq!(parse("'ab'"), Ok(0));
    let error: Error<everything::Token, Odd> = parse("select x => a!").unwrap_err();
    assert_eq!(error.into_action_error(), Some(Odd));
    assert_eq!(
        parse("if").unwrap_err(),
        everything::statement().validate("if").unwrap_err().widened()
    );
    assert_eq!((&spans[0], &spans[5]), (&(15..17), &(1..3)));
    assert_eq!(everything::optional().validate("?"), Ok(()));
    assert_eq!(frames::frame().parse(b"\xFF\x80"), Ok(&b"\x80"[..]));
}

ll1_grammar! {
    mod shapes {
        #![visit]
        #![derive(Eq)]
        skip " ";
        token Name = regex("[a-z]+");

        #[span]
        #[derive(Hash, serde::Serialize)]
        #[serde(tag = "kind")]
        rule word -> struct = strong:"!"? #[serde(rename = "name")] text:Name;
        pub rule shape -> enum
            /// A variant with fields.
            = "[" inner:shape "]" before:gap => Nested
            | "(" shape ")"
            | "?" { ast::Shape::Star }
            | "*"
            | word;
        rule gap -> &'input str = "." { trivia!() };
    }
}

#[test]
fn generated_types() {
    use self::shapes::ast::{self, Shape, Visit, Word};

    struct Count(usize);
    impl<'ast> Visit<'ast> for Count {
        fn visit_shape(&mut self, shape: &'ast Shape<'ast>) {
            self.0 += 1;
            ast::visit_shape(self, shape);
        }
    }

    let word = Shape::Word(Word { strong: true, text: "a", span: 2..4 });
    let nested: shapes::Shape<'_> = Shape::Nested { inner: Box::new(word), before: " " };
    assert_eq!(shapes::shape().parse("[(!a)] ."), Ok(nested.clone()));
    assert_eq!(shapes::shape().parse("?"), Ok(Shape::Star));
    let mut count = Count(0);
    count.visit_shape(&nested);
    assert_eq!(count.0, 2);
}

#[test]
fn searches_in_a_tree() {
    let tree = sums::sum().tree("1+2").unwrap();
    let plus: Node<'_, '_, Token, Rule> = tree.node_at(1).unwrap();
    assert_eq!(Vec::from_iter(plus.ancestors()), [plus, tree.root()]);
    assert_eq!(plus.previous_sibling(), tree.root().children_of(Rule::Term).next());
}

ll1_grammar! {
    mod beyond_one_token {
        #![nocase]
        #![lookahead(2)]

        fragment Letter = regex("[a-zA-Z]");
        skip " ";
        #[soft(except("end"))] token Name = regex("(?&Letter)+");
        #[soft("0")] #[not_before("[a-z]")] token Number = regex("[0-9]+");
        #[allow(unused)] token Noise = "~";
        filter Tidy;

        #[derive(Clone, Default)]
        struct Tidy(bool);

        impl ll1::Filter<Token> for Tidy {
            fn filter(&mut self, next: &ll1::Lexeme<'_, Token>, skipped: &str) -> ll1::Filtered<Token> {
                match next.token {
                    Token::Eof if !std::mem::replace(&mut self.0, true) => ll1::Filtered::Insert(Token::End),
                    Token::Noise if skipped.is_empty() => ll1::Filtered::Change(Token::Dot),
                    Token::Noise => ll1::Filtered::Drop,
                    _ => ll1::Filtered::Keep,
                }
            }
        }

        fn has_bang(mut ahead: ll1::Ahead<'_, '_, Token>) -> bool {
            ahead.any(|next| next.token == Token::Bang)
        }

        pub rule line -> usize = statement "end";

        #[lookahead(4)]
        rule statement -> usize
            = Name - ("on" | "and") "." Name "=" { 1 }
            | Name - "on" "." Name "!"           { 2 }
            | #[when(has_bang)] "on" expr "!"    { 3 }
            | "on" "0"? "(" ")"                  { 4 };

        #[label("an expression")]
        rule expr
            = #[left(1)] expr "and" expr
            | #[left(2)] expr "between" #[above(2)] expr "and" expr
            | Number;
    }
}

#[test]
fn every_form_beyond_one_token() {
    let parse = |text| beyond_one_token::line().parse(text).map_err(|error| error.to_string());
    assert_eq!(parse("between~on ="), Ok(1));
    assert_eq!(parse("AND . b ~ !"), Ok(2));
    assert_eq!(parse("On 0 between 1 and 2 and 3!"), Ok(3));
    assert_eq!(parse("on 0 ()"), Ok(4));
    assert!(parse("on !").unwrap_err().contains("expected an expression"));
}

#[test]
fn hints_swaps_and_completion_after_an_error() {
    let opening: Option<Range<usize>> = SUM.parse("1 + (2").unwrap_err().opening();
    assert_eq!(opening, Some(4..5));
    let error = everything::statement().validate("selcet x => a").unwrap_err();
    assert_eq!(error.suggestion(), Some(everything::Token::Select));
    assert_eq!(SUM.recover("+ 1 (2)").1[0].repair(), Some(&Repair::Swap(0..1, 2..3)));
    assert!(SUM.complete("1 ? 2 + ").tokens().eq([Token::Number, Token::LParen]));
}
