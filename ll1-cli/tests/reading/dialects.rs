//! What the tests of EBNF, yacc and ANTLR share.

use fastrand::Rng;
use ll1_cli::ReadError;
use ll1_cli::draft::Draft;
use ll1_cli::grammar::Options;
use ll1_cli::import::{Dialect, Imported, read};
use ll1_cli::load::{Source, Sources};

pub fn import(
    text: &str,
    dialect: Option<Dialect>,
    options: &Options,
) -> Result<(Imported, Sources), ReadError> {
    let mut sources = Sources::new(&Source::StandardInput, text);
    Ok((read(&mut sources, dialect, options)?, sources))
}

#[track_caller]
pub fn draft(text: &str) -> Draft {
    match import(text, None, &Options::default()) {
        Ok((Imported::Draft(draft), _)) => draft,
        other => panic!("{text:?}: {other:?}"),
    }
}

/// The declarations of the conversion on one line, without comments and the usual `skip`.
#[track_caller]
pub fn converted_as(text: &str, dialect: Option<Dialect>, options: &Options) -> String {
    let read = import(text, dialect, options);
    let (imported, sources) = read.unwrap_or_else(|error| panic!("{text:?}: {error}"));
    let draft = match imported {
        Imported::Plain(plain) => Draft::from_plain_file(&plain, text),
        Imported::Draft(draft) => draft,
    };
    let rust = draft.to_rust("test", false, &sources);
    let is_kept = |line: &&str| !line.starts_with("//") && *line != r#"skip regex(r"\s+");"#;
    let lines: Vec<&str> = rust.lines().map(str::trim).filter(is_kept).collect();
    Vec::from_iter(lines[2..lines.len() - 2].join(" ").split_whitespace()).join(" ")
}

#[track_caller]
pub fn check(cases: &[(&str, &str)]) {
    for (text, expected) in cases {
        let expected = Vec::from_iter(expected.split_whitespace()).join(" ");
        assert_eq!(converted_as(text, None, &Options::default()), expected, "{text:?}");
    }
}

/// Checks the place of each error, and a piece of its words.
#[track_caller]
pub fn check_errors(cases: &[(&str, &str, &str)]) {
    for (text, place, words) in cases {
        let error = import(text, None, &Options::default()).expect_err(text);
        assert_eq!(&text[error.span.clone()], *place, "{text:?}: {error}");
        assert!(error.to_string().contains(words), "{text:?}: {error}");
    }
}

/// The text at each omission.
pub fn omitted(text: &str) -> Vec<&str> {
    draft(text).omissions.into_iter().map(|omission| &text[omission.span]).collect()
}

const SAMPLES: [&str; 4] = [
    include_str!("../fixtures/query.g4"),
    include_str!("../fixtures/calculator.y"),
    include_str!("../fixtures/list.ebnf"),
    "[1] a ::= b* (c - 'x')? #x20\n[2] b ::= [^<&]+ [ vc: é ]\nc ::= [a-z] | . /* é */",
];

#[test]
fn other_notations_are_named() {
    check_errors(&[
        ("list = item *(\",\" item)\nitem = 1*DIGIT", "list = item *(\",\" item)", "ABNF"),
        ("; a note\nbit = \"0\" / \"1\"", "bit = \"0\" / \"1\"", "ABNF"),
        ("octet = %x00-FF", "octet = %x00-FF", "ABNF"),
        ("list = { item ~ \",\" }", "list = { item ~ \",\" }", "pest"),
        ("a = { b | \"x\" }\nb = { \"y\"+ }", "a = { b | \"x\" }", "pest"),
        ("grammar;\npub A: u8 = \"a\" => 1;", "grammar;", "lalrpop"),
        ("Sum <- Item ('+' Item)*", "Sum <- Item ('+' Item)*", "PEG"),
    ]);
}

#[test]
fn line_ends_and_spaces_change_nothing() {
    for text in SAMPLES {
        let clean = converted_as(text, None, &Options::default());
        let untidy = ["\r\n", "\r", " \t\n\n"].map(|end| text.replace('\n', end));
        check(&untidy.each_ref().map(|text| (&**text, &*clean)));
    }
}

#[test]
fn any_text_gives_a_conversion_that_the_macro_reads_or_a_located_error() {
    const PIECES: &str = "( ) [ ] { } | ; : . .. * + ? ~ - ' \" \\ é # %% %prec -> = , EOF X x \n";
    let mut random = Rng::with_seed(17);
    for _ in 0..1_500 {
        let mut text = random.choice(SAMPLES).unwrap().to_owned();
        for _ in 0..random.usize(1..4) {
            let places: Vec<_> = (0..=text.len()).filter(|at| text.is_char_boundary(*at)).collect();
            let start = random.usize(..places.len());
            let end = (start + random.usize(..4)).min(places.len() - 1);
            let piece = random.choice(Vec::from_iter(PIECES.split(' '))).unwrap();
            text.replace_range(places[start]..places[end], piece);
        }
        match import(&text, None, &Options::default()) {
            Err(error) => assert!(text.get(error.span).is_some(), "{text}"),
            Ok((Imported::Plain(_), _)) => {}
            Ok((Imported::Draft(draft), sources)) => {
                assert!(draft.omissions.iter().all(|it| text.get(it.span.clone()).is_some()));
                let rust = draft.to_rust("test", random.bool(), &sources);
                let call: proc_macro2::TokenStream = rust.parse().expect(&rust);
                let Some(proc_macro2::TokenTree::Group(call)) = call.into_iter().last() else {
                    panic!("{rust}")
                };
                let (.., faults) = ll1_core::syntax::parse(call.stream());
                assert_eq!(faults, [], "{text}\n{rust}");
            }
        }
    }
}

#[test]
fn huge_and_deep_files_are_refused_with_a_place() {
    let chain = |link: &str| {
        let rule = |n: usize| format!("F{n}: {};", link.replace('@', &format!("F{}", n + 1)));
        format!("grammar G; s: F0; {} F400: 'a'?;", String::from_iter((0..400).map(rule)))
    };
    for text in [
        format!("grammar G; s: {};", "(".repeat(50_000)),
        format!("grammar G; s: {}X;", "~".repeat(50_000)),
        format!("s = {}\"a\".", "[".repeat(50_000)),
        format!("s ::= #x20 {}", "(".repeat(50_000)),
        format!("s = {}\"a\"{};", "9 * (".repeat(9), ")".repeat(9)),
        chain("@ @"),
        "grammar G; s: X; X: '(' X X X X X X X X X X X X X X X X X X X X X X X X X X X X ')' | 'x';"
            .replace(" X X X X", " X X X X X X X X"),
    ] {
        let error = import(&text, None, &Options::default()).map(drop).expect_err(&text[..30]);
        assert!(error.span.start > 0 && text.get(error.span).is_some());
    }
}
