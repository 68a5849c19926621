//! The lexer's compiled code against its own tables, on automata of every shape.

use ll1::__support::Lexer;
use ll1::{Entry, TokenKind, ll1_grammar};

/// Compares the two at every position of seeded inputs that are made of `pieces`.
fn compare<E: Entry<Token: TokenKind<Input = str>>>(entry: E, modes: u8, pieces: &[&str]) {
    let (lexer, mut random) = (entry.lexer(), fastrand::Rng::with_seed(1));
    let mut matches = 0;
    for _ in 0..400 {
        let piece =
            |_| pieces[random.usize(..pieces.len())].repeat([1, 1, 1, 2, 19][random.usize(..5)]);
        let text: String = (0..8).map(piece).collect();
        let starts = text.char_indices().map(|(start, _)| start).chain([text.len()]);
        for (start, mode) in starts.flat_map(|start| (0..modes).map(move |mode| (start, mode))) {
            let [code, tables] = [
                lexer.longest(mode, text.as_bytes(), start),
                lexer.automaton().longest(mode, text.as_bytes(), start),
            ];
            assert_eq!(format!("{code:?}"), format!("{tables:?}"), "{text:?} at {start}");
            matches += usize::from(code.end > start);
        }
    }
    assert!(matches > 1_000, "the pieces hardly ever make a token");
}

ll1_grammar! {
    mod keywords {
        skip regex(r"\s+");
        token Name = regex(r"[_\p{XID_Start}]\p{XID_Continue}*");
        token Number = regex(r"[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?");
        token Select = nocase("select");
        token Any = regex(".");
        pub rule all = (Name | Number | Select | Any | "else" | "else if" | "é€" | "élan" | "..")*;
    }
}

#[test]
fn keywords_among_names_and_wide_characters() {
    let pieces =
        ["el", "se", " ", "if", "SeL", "ect", "é", "€", "lan", "𝄞", "7", ".", "e", "-", "\u{2003}"];
    compare(keywords::entries::All, 1, &pieces);
}

ll1_grammar! {
    mod loops {
        skip regex(r"/\*([^*]|\*+[^*/])*\*+/");
        token Lazy = regex(r"<(?s:.)*?>>");
        token Quoted = regex(r"'([^'\\]|\\.)*'");
        token Even = regex(r"(a(ba)*|b(ab)*)c");
        token Scattered = regex("[acegikm]+!");
        token Arrow = regex("-+>");
        pub rule all = (Lazy | Quoted | Even | Scattered | Arrow | "-" | "/" | "a")*;
    }
}

#[test]
fn loops_with_several_ways_in_and_long_failures() {
    let pieces =
        ["/*", "*", "*/", "<", ">", "'", "\\", "a", "b", "ab", "c", "m", "!", "-", "é", "\n"];
    compare(loops::entries::All, 1, &pieces);
}

ll1_grammar! {
    mod shared {
        token Word = regex("[a-z]+");
        #[push(Inside)] token "(";
        mode Inside {
            token Word;
            token Other = regex("[^a-z)]+");
            #[pop] token ")";
        }
        pub rule all = (Word | Other | "(" | ")" | "in")*;
    }
}

#[test]
fn each_mode_has_its_own_start() {
    compare(shared::entries::All, 2, &["(", ")", "i", "n", "x", " ", "é"]);
}

ll1_grammar! {
    mod long {
        token Run = regex("[^ ]{1,2000}");
        pub rule all -> Vec<&'input str> = Run* % " ";
    }
}

#[test]
fn a_lexer_too_large_for_code_runs_on_its_tables() {
    let run = "é".repeat(2_000);
    assert_eq!(long::all().parse(&format!("a {run}")).unwrap(), ["a", &run]);
    assert_eq!(long::all().parse(&format!("{run}b")).unwrap_err().span(), 4_000..4_001);
}
