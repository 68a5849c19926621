//! The Lua example.

#[path = "../../../examples/lua"]
mod example {
    pub mod ast;
    pub mod grammar;
    pub mod lexical;
    pub mod print;
}
mod corpus;
mod luac;
mod recovery;

use ll1::{Error, ErrorKind};

use self::example::grammar::lua::{Token, chunk};
use self::example::lexical::without_preamble;

const SAMPLE: &[u8] = include_bytes!("../../../examples/data/sample.lua");

/// Each is printed as the text beside it.
const PROGRAMS: &[(&[u8], &str)] = &[
    (b"", ""),
    (b"\xEF\xBB\xBF#!lua \xFF\nreturn;", "return"),
    (b"x = '\xE9t\xE9' -- \xFF", r#"x = "\xe9t\xe9""#),
    (
        b"x = a or b and c < d | e ~ f & g << h .. i + j * -k ^ l",
        "x = a or (b and (c < (d | (e ~ (f & (g << (h .. (i + (j * (-(k ^ l)))))))))))",
    ),
    (
        b"x = #a ^ b % c - d .. e >> f & g ~ h | i ~= j and k or l",
        "x = ((((((((((#(a ^ b)) % c) - d) .. e) >> f) & g) ~ h) | i) ~= j) and k) or l",
    ),
    (b"x = a .. b .. c, a ^ b ^ c, a / b // c", "x = a .. (b .. c), a ^ (b ^ c), (a / b) // c"),
    (b"x = a <= b >= c > d", "x = ((a <= b) >= c) > d"),
    (b"x = 2 ^ - ~3, not a == b", "x = 2 ^ (-(~3)), (not a) == b"),
    (b"x = 3., .5e-3, 0xA.8P+1, 0x.1, 0xe+1", "x = 3., .5e-3, 0xA.8P+1, 0x.1, 0xe + 1"),
    (b"x = f\n(g).h()", "x = f(g).h()"),
    (b"x = f;(g).h, a[1] = (...)", "x = f\n;\n(g).h, a[1] = (...)"),
    (b"a.b:c 'd' {e, f = 1; [g] = 2,} [[h]]", r#"a.b:c("d")({e, f = 1, [g] = 2})("h")"#),
    (b"x = [==[\r\n]]\n\r]=]\r]==] --[=[ ]] \n ]=] --[= y\n--[", r#"x = "]]\n]=]\n""#),
    (b"x = '\\65\\0659\\x41\\z \n \\\r\n\\'\\a\\b\\f\\v'", r#"x = "AA9A\n'\x07\x08\x0c\x0b""#),
    (br"x = '\u{41}\u{E9}\u{7FF}\u{20AC}\u{1D11E}'", "x = \"Aé\u{7FF}€𝄞\""),
    (br"x = '\u{D800}\u{7FFFFFFF}'", r#"x = "\xed\xa0\x80\xfd\xbf\xbf\xbf\xbf\xbf""#),
    (b"local a <close>, b <const>, c", "local a <close>, b <const>, c"),
    (b"function a.b:c(d, e, ...) do end end", "function a.b:c(d, e, ...)\n  do\n  end\nend"),
    (b"for a, b in c, d do end", "for a, b in c, d do\nend"),
];

/// Each is refused with a message that starts with the text beside it.
const FAULTS: &[(&str, &str)] = &[
    ("#!lua\nif x end", "2:6: found `end`"),
    ("x = 1\n#!lua", "2:1: found `#`"),
    ("x = 3y = 1", "1:5: found a malformed number `3y`"),
    ("x = 1..2", "1:5: found a malformed number `1..2`"),
    ("x = 1e+5y = 1", "1:5: found a malformed number `1e+5y`"),
    ("x = 0x", "1:5: found a malformed number `0x`"),
    ("x = [=[ ]]", "1:5: unfinished token"),
    ("--[[ ]=]", "1:1: unfinished token"),
    ("x = 'a\nb'", "1:5: unfinished string"),
    (r"x = '\q'", "1:5: this string has an invalid escape"),
    (r"x = '\x4'", "1:5: this string has an invalid escape"),
    (r"x = '\256'", "1:5: this string has a decimal escape above 255"),
    (r"x = '\u{80000000}'", r"1:5: `\u{...}` takes"),
    (r"x = '\u{}'", r"1:5: `\u{...}` takes"),
    (r"x = '\u{41'", r"1:5: this string has `\u{` without"),
    ("a.b", "1:1: this is no statement"),
    ("a, f() = 1", "1:1: only a variable"),
    ("(a) = 1", "1:1: only a variable"),
    ("x = {(a) = 1}", "1:10: found `=`"),
    ("local a <fixed>", "1:10: the attributes are"),
    ("function f(..., a) end", "1:15: found `,`, expected `)`"),
    ("function f(a,) end", "1:14: found `)`, expected a name or `...`"),
    ("for a, b = 1, 2 do end", "1:10: found `=`"),
    ("return 1 f()", "1:10: found a name `f`"),
];

fn reprint(file: &[u8]) -> Result<String, Error<Token>> {
    let arena = bumpalo::Bump::new();
    chunk().parse_with(without_preamble(file), &mut &arena).map(example::print::program)
}

#[test]
fn the_sample_prints_as_a_program_that_prints_the_same() {
    let printed = reprint(SAMPLE).unwrap();
    assert!(printed.contains("\n    print(word, bar(count), ((-(2 ^ 2)) // 1) << 1)\n"));
    assert_eq!(reprint(printed.as_bytes()), Ok(printed));
}

#[test]
fn programs_have_the_right_trees() {
    for (program, printed) in PROGRAMS {
        assert_eq!(reprint(program).as_deref(), Ok(*printed));
    }
}

#[test]
fn faults_are_located() {
    for (program, start) in FAULTS {
        let message = reprint(program.as_bytes()).unwrap_err().to_string();
        assert!(message.starts_with(start), "{program} gave {message}");
    }
}

#[test]
fn the_engines_agree_on_every_prefix_of_the_sample() {
    let (code, arena) = (without_preamble(SAMPLE), bumpalo::Bump::new());
    for prefix in (0..=code.len()).map(|length| &code[..length]) {
        let on_table = chunk().fixed_stack::<256>().parse_with(prefix, &mut &arena);
        assert_eq!(on_table.map(example::print::program), reprint(prefix));
    }
}

#[test]
fn long_chains_pass_and_deep_nesting_is_refused() {
    for link in [" + a", ".a", "()", ", a"] {
        assert!(reprint(format!("x = a{}", link.repeat(30_000)).as_bytes()).is_ok(), "{link}");
    }
    for opening in ["(", "{", "function() return "] {
        let error = reprint(format!("x = {}", opening.repeat(30_000)).as_bytes()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep, "{opening}");
    }
}
