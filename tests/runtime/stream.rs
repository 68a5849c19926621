//! Input in chunks.

use std::cell::Cell;

use ll1::{Entry, Error, ErrorKind, Event, Parser, Stream, TokenKind};

use crate::events::word;
use crate::grammars::{JSON, SCRIPT, TEMPLATE, json, script, template};
use crate::prefixes;

/// Each event as it prints, and then any error.
type Outcome<E> = Vec<Result<String, Error<<E as Entry>::Token>>>;

fn streamed<'a, E: Entry>(
    mut stream: Stream<E>,
    chunks: impl IntoIterator<Item = &'a [u8]>,
) -> Outcome<E> {
    let mut outcome = Vec::new();
    let mut record = |event: Event<'_, E::Token, E::Rule>| outcome.push(Ok(format!("{event:?}")));
    let fed = chunks.into_iter().try_for_each(|chunk| stream.feed(chunk, &mut record));
    let error = fed.and_then(|()| stream.finish(&mut record)).err();
    outcome.extend(error.map(Err));
    outcome
}

/// The error of `input`, which must be the same in chunks of any size.
fn error_of<E: Entry>(stream: &Stream<E>, input: &[u8]) -> Option<Error<E::Token>> {
    let mut whole = streamed(stream.clone(), [input]);
    for size in 1..input.len() {
        assert_eq!(streamed(stream.clone(), input.chunks(size)), whole, "in chunks of {size}");
    }
    whole.pop()?.err()
}

/// Checks `text` cut in two at every byte, and each of its prefixes a byte at a time.
fn check_cuts<E: Entry<Token: TokenKind<Input = str>>>(parser: Parser<E>, text: &str) {
    let whole = |text| -> Outcome<E> {
        parser.events(text).map(|event| event.map(|event| format!("{event:?}"))).collect()
    };
    for cut in 0..=text.len() {
        let (front, back) = text.as_bytes().split_at(cut);
        assert_eq!(streamed(parser.stream(), [front, b"", back]), whole(text), "cut at {cut}");
    }
    for prefix in prefixes(text) {
        assert_eq!(streamed(parser.stream(), prefix.as_bytes().chunks(1)), whole(prefix));
    }
}

#[test]
fn cuts_inside_characters_and_a_byte_order_mark_do_not_matter() {
    check_cuts(json::value(), JSON);
    check_cuts(json::value(), "\u{feff}\u{feff}1");
    check_cuts(script::program(), SCRIPT);
    check_cuts(script::program(), "print 1;\n print é é;");
}

#[test]
fn cuts_inside_modes_and_extended_tokens_do_not_matter() {
    check_cuts(template::values(), TEMPLATE);
    check_cuts(template::values(), "a<b> } c");
}

ll1::ll1_grammar! {
    mod arrows {
        skip " ";
        token Arrow = regex("-+>");
        pub rule all = ("-" | Arrow)*;
    }
}

#[test]
fn a_lexer_that_overruns_stays_right_and_linear() {
    check_cuts(arrows::all(), &format!("{0} {0}>{0}", "-".repeat(40)));
    let (mut stream, mut count) = (arrows::all().stream(), 0);
    (0..100_000).for_each(|_| stream.feed("-", |_| count += 1).unwrap());
    stream.finish(|_| count += 1).unwrap();
    assert_eq!(count, 100_002);
}

#[test]
fn an_event_comes_as_soon_as_no_input_could_change_it() {
    let mut stream = json::value().stream();
    for (chunk, expected) in [
        ("[1", "<value> ["),
        ("2", ""),
        (",\"a", "<value> 12 </value> ,"),
        ("\"", "<value> \"a\" </value>"),
        ("]", "] </value>"),
    ] {
        let mut words = Vec::new();
        stream.feed(chunk, |event| words.push(word(event))).unwrap();
        assert_eq!(words.join(" "), expected);
    }
    assert_eq!(stream.finish(|event| panic!("{event:?} came late")), Ok(()));
}

#[test]
fn an_extended_token_waits_for_one_more_byte() {
    let (mut stream, mut words) = (template::values().stream(), Vec::new());
    stream.feed("a<b>", |event| words.push(word(event))).unwrap();
    assert_eq!(words.last().unwrap(), "a");
    stream.feed(" ", |event| words.push(word(event))).unwrap();
    assert_eq!(words[3..], ["<b>", "</value>"]);
}

thread_local! {
    /// How many bytes the `extend` function of `counted` has been shown.
    static SHOWN: Cell<usize> = const { Cell::new(0) };
}

ll1::ll1_grammar! {
    mod counted {
        #![bytes]
        fn up_to_a_dot(_: &[u8], rest: &[u8]) -> Option<usize> {
            super::SHOWN.set(super::SHOWN.get() + rest.len());
            rest.ends_with(b".").then_some(rest.len())
        }

        #[extend(up_to_a_dot)] token Block = b"\xFF";
        pub rule block = Block;
    }
}

#[test]
fn an_extend_function_is_shown_a_linear_amount_of_input() {
    let input = [&b"\xFF"[..], &[0x80; 50_000], b"."].concat();
    let outcome = streamed(counted::block().stream(), input.chunks(1));
    assert!(outcome.len() == 3 && outcome.iter().all(Result::is_ok));
    assert!(SHOWN.get() < 600 * input.len(), "{} bytes", SHOWN.get());
}

#[test]
fn what_is_not_utf8_is_a_located_error() {
    for (input, kind, words) in [
        (&b"[\n\"\xC3\xA9\xFF\"]"[..], ErrorKind::InvalidCharacter, "2:3: the input is not UTF-8"),
        (b"[\n\"\xC3\xA9\xE2\x82\"]", ErrorKind::InvalidCharacter, "2:3: the input is not UTF-8"),
        (
            b"[\n\"\xC3\xA9\xE2\x82",
            ErrorKind::UnexpectedEnd,
            "2:3: the input ends inside a character",
        ),
    ] {
        let error = error_of(&json::value().stream(), input).unwrap();
        assert_eq!((error.kind(), error.span(), &*error.to_string()), (kind, 5..6, words));
    }
    let earlier = error_of(&json::value().stream(), b"[}\xFF").unwrap();
    assert_eq!(earlier.span(), 1..2);
}

#[test]
fn a_token_may_be_as_long_as_the_limit_and_no_longer() {
    let stream = json::value().stream().max_token_length(6);
    assert_eq!(error_of(&stream, b"[123456,      \"abcd\"]"), None);
    for (input, span) in [("[1234567]", 1..7), ("[       ]", 1..7), ("[\"abcdé\"]", 1..6)] {
        let error = error_of(&stream, input.as_bytes()).unwrap();
        assert_eq!((error.kind(), error.span()), (ErrorKind::TooLong, span), "{input}");
        assert_eq!(error.to_string(), "1:2: a token is longer than 6 bytes");
    }

    let stream = template::values().stream().max_token_length(6);
    assert_eq!(error_of(&stream, b"a<1234> (1234)"), None);
    assert_eq!(error_of(&stream, b"a<12345> ").unwrap().span(), 1..7);
}

#[test]
fn the_default_limit_is_one_mebibyte() {
    let string = |length: usize| format!("\"{}\"", "a".repeat(length - 2));
    assert_eq!(json::value().stream().feed(string(1 << 20), |_| {}), Ok(()));
    let too_long = string((1 << 20) + 1);
    let error = json::value().stream().feed(&too_long, |_| {}).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::TooLong);
    let mut unlimited = json::value().stream().max_token_length(usize::MAX);
    assert_eq!(unlimited.feed(&too_long, |_| {}), Ok(()));
}

#[test]
fn a_failed_stream_repeats_its_error_and_a_clone_goes_its_own_way() {
    let mut stream = json::value().stream();
    stream.feed("[\"a", |_| {}).unwrap();
    let mut clone = stream.clone();
    let error = stream.feed("\"}", |_| {}).unwrap_err();
    assert_eq!(stream.feed("]", |event| panic!("{event:?}")), Err(error.clone()));
    assert_eq!(stream.finish(|event| panic!("{event:?}")), Err(error));
    assert_eq!(clone.feed("b\"]", |_| {}).and_then(|()| clone.finish(|_| {})), Ok(()));
}
