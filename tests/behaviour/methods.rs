//! Every method of a parser, against every other.

use ll1::{Entry, Error, Event, Parser, TokenKind, TraceAction};

type Steps<E> = Vec<(Option<<E as Entry>::Rule>, Option<<E as Entry>::Token>, usize)>;

fn step<T: TokenKind, R>(event: Event<'_, T, R>) -> (Option<R>, Option<T>, usize) {
    match event {
        Event::Enter(rule) => (Some(rule), None, 0),
        Event::Token(lexeme) => (None, Some(lexeme.token), lexeme.span.start),
        _ => (None, None, 0),
    }
}

/// The verdict on `text`, once every method that runs no action has given the same.
pub fn verdict<E: Entry>(parser: Parser<E>, text: &str) -> Result<(), Error<E::Token>>
where
    E::Token: TokenKind<Input = str>,
{
    let verdict = parser.validate(text);
    let error = verdict.clone().err();
    assert_eq!(parser.fixed_stack::<64>().validate(text), verdict);
    assert_eq!(parser.derivation(text).err(), error);
    assert_eq!(parser.events(text).find_map(Result::err), error);
    let last = parser.trace(text).last().map(|step| step.action().clone());
    assert_eq!(last, Some(error.clone().map_or(TraceAction::Accept, TraceAction::Error)));

    let (tree, errors) = parser.recover(text);
    assert_eq!(errors.first(), error.as_ref());
    assert_eq!(String::from_iter(tree.tokens().map(|leaf| leaf.text())), text);
    assert_eq!(parser.tree(text), verdict.clone().map(|()| tree));

    let events: Steps<E> = parser.events(text).map_while(Result::ok).map(step).collect();
    for size in 1..=text.len().max(1) {
        let (mut stream, mut streamed) = (parser.stream(), Steps::<E>::new());
        let mut chunks = text.as_bytes().chunks(size);
        let fed = chunks.try_for_each(|chunk| stream.feed(chunk, |it| streamed.push(step(it))));
        let outcome = fed.and_then(|()| stream.finish(|it| streamed.push(step(it))));
        assert_eq!((&outcome, &streamed), (&verdict, &events), "{text:?} in chunks of {size}");
    }
    verdict
}

/// The message for `text`, which must be wrong.
pub fn message<E: Entry>(parser: Parser<E>, text: &str) -> String
where
    E::Token: TokenKind<Input = str>,
{
    verdict(parser, text).unwrap_err().to_string()
}
