//! Both engines, trees, recovery and streams agree on every input.

#![no_main]

#[path = "../grammars.rs"]
mod grammars;

use ll1::{Entry, Parser, TokenKind};

ll1::ll1_grammar! {
    /// Modes, `extend`, and tokens whose scans can run far past their end.
    mod template {
        skip " ";
        #[extend(|_, rest| Some(rest.find('>')? + 1))] skip "<";
        token Name = regex(r"\p{L}+");
        token Arrow = regex("-+=");
        #[extend(|matched, _| matched.parse().ok())] token Counted = regex("[0-9]");
        #[push(Text)] token Open = "'";
        #[pop] token "}";
        mode Text {
            token Characters = regex("[^'{]+");
            #[push(Default)] token "{";
            #[pop] token Close = "'";
        }
        pub rule values = value*;
        rule value = Name | Arrow | Counted | "-" | Open (Characters | "{" value "}")* Close;
    }
}

fn compare_consumers<E: Entry<Token: TokenKind<Input = str>>>(
    parser: Parser<E>,
    text: &str,
    chunk: usize,
) {
    let verdict = parser.validate(text);
    let (tree, errors) = parser.recover(text);
    assert_eq!(tree.tokens().map(|leaf| leaf.text()).collect::<String>(), text);
    assert_eq!(errors.first(), verdict.as_ref().err());
    assert_eq!(parser.tree(text).map(|whole| assert_eq!(whole, tree)), verdict);
    errors.iter().for_each(|error| assert!(error.render(text, "input").contains('^')));
    assert!(parser.complete(text).span().end == text.len());

    let events: Vec<_> = parser.events(text).flatten().map(|event| format!("{event:?}")).collect();
    let (mut stream, mut streamed) = (parser.stream(), Vec::new());
    let mut note = |event: ll1::Event<'_, E::Token, E::Rule>| streamed.push(format!("{event:?}"));
    let fed = text.as_bytes().chunks(chunk).try_for_each(|bytes| stream.feed(bytes, &mut note));
    assert_eq!(fed.and_then(|()| stream.finish(&mut note)), verdict);
    assert_eq!(streamed, events);
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    let chunk = 1 + text.len() % 7;
    let is_accepted = grammars::compare_engines(text, 2_000);
    grammars::compare_engines(text, chunk);
    compare_consumers(grammars::table_with_overlap::program(), text, chunk);
    compare_consumers(template::values(), text, chunk);

    let parser = grammars::table::program();
    let (value, errors) = parser.parse_recovering_with(text, &mut Vec::new());
    assert_eq!(errors.is_empty(), is_accepted);
    if is_accepted {
        assert_eq!(value, parser.parse_with(text, &mut Vec::new()).ok());
    }
});
