//! The Python example.

#[path = "../../../examples/python"]
mod example {
    pub mod arena;
    pub mod ast;
    pub mod checks;
    pub mod encoding;
    pub mod grammar;
    pub mod guards;
    pub mod layout;
    pub mod outline;
    pub mod strings;
}
mod reference;

use bumpalo::Bump;
use ll1::ErrorKind;

use self::example::arena::Arena;
use self::example::ast::{Block, Expr, Operator, Piece, Stmt};
use self::example::encoding::decode;
use self::example::grammar::python::file;
use self::example::outline::outline;

const SAMPLE: &str = include_str!("../../../examples/data/sample.py");

/// Each is accepted, or refused with a message that starts with the text beside it.
const CASES: &[(&str, &str)] = &[
    ("", ""),
    ("\u{feff}if a:\r\n\tb\r\n\x0c\r\n  # c\r\n\x0c\td\re", ""),
    ("if a:\n  b = (\n1) + \\\n 2\n  \\\n c", ""),
    ("match(a)\nmatch[a]: int = case\nmatch -a, _\nmatch = match.match", ""),
    ("match (a):\n case [1, *_] | -1 - 2j | A.b(c, d=_) if e: pass\n case {1: a, **b,}: pass", ""),
    ("match *a, b:\n case (a), (), None as c: pass", ""),
    ("with (a as b, c,): pass\nwith (a, b) as c, (d): pass\nwith (a).b(): pass", ""),
    ("with (a for a in b): pass\nwith (yield): pass\nwith (*a, b): pass\nwith (): pass", ""),
    ("@a.b\n@(c := d)\nasync def f(a, /, b=1, *c: *d, e, **f,) -> g: await a ** -b", ""),
    ("[a, *b.c], (d) = e[f:=1, ::, *g] = yield", ""),
    ("f(a for a in b if c async for d, in e)(*a, b=1, *c, **d, e=2,)", ""),
    ("a = {b := 1, *c}, {**a, 1: 2}, {a: b for a in c}, lambda *, a=1: 0if a else 1_0.e-1j", ""),
    ("from ... import (a as b,); from .a.b import *; import a.b as c;", ""),
    (r#"f"{a!r:>{b}} {{ {c != d} {e = } {'}'} \N{BULLET}" r'\x' f'''{f"{1:=3}"}'''"#, ""),
    ("if a:\nb", "2:1: found a name `b`, expected an indented line"),
    ("a\n b", "2:2: found an indented line"),
    ("if a:\n    b\n  c", "3:3: found an indentation that no open block has"),
    ("if a:\n\tb\n        c", "3:9: found an indentation that mixes tabs and spaces"),
    ("a = 1 \\\n", "2:1: "),
    ("a = (1,\ndef f(): pass", "2:1: found the end of the line"),
    ("a = '''b'", "1:5: "),
    ("a = 012", "1:6: found a number `12`"),
    ("a + not b", "1:5: found `not`, expected an expression"),
    ("f() = 1", "1:1: only names, attributes and subscripts can be assigned to"),
    ("a, b += 1", "1:1: the target must be"),
    ("del *a", "1:5: found `*`"),
    ("(*a)", "1:4: found `)`"),
    ("f(a for a in b, c)", "1:15: found `,`"),
    ("f(a=1, b)", "1:3: a positional argument follows"),
    ("def f(a=1, b): pass", "1:7: a parameter without a default"),
    ("lambda *: 0", "1:8: a bare `*`"),
    ("try: a\nexcept b: c\nexcept* d: e", "3:7: found `*`"),
    ("match a:\n case b as _: pass", "2:12: found `_`"),
    ("match a:\n case 1 + 2: pass", "2:11: found a number `2`"),
    ("match a:\n case {b: c}: pass", "2:8: a key in a pattern"),
    ("'a' b'c'", "1:5: found bytes"),
    ("b'é'", "1:1: bytes can only hold ASCII"),
    (r"'\x4'", r"1:1: `\x` needs 2 hexadecimal digits"),
    ("f'{}'", "1:1: a field of this f-string is empty"),
    ("f'a}'", "1:1: this f-string has a single `}`"),
    ("f'{a b}'", "1:1: in a field of this f-string: found a name `b`"),
    ("f'{a!x}'", "1:1: the conversions are"),
    ("f'{a:{b:{c}}}'", "1:1: this f-string nests too deeply"),
];

fn parse<'a>(text: &'a str, bump: &'a Bump) -> Result<Block<'a>, String> {
    file().parse_with(text, &mut Arena::new(bump)).map_err(|error| error.to_string())
}

fn verdict(text: &str) -> Result<(), String> {
    parse(text, &Bump::new()).map(drop)
}

#[test]
fn the_sample_has_its_outline_with_any_line_ends() {
    let expected = "   10  class Series
   14      def mean(self, /, last=…, *, digits=…)
   19  def read(lines)
   27  def describe(reading)
   39  async def report(source, target, **options)";
    for text in [SAMPLE.to_owned(), SAMPLE.replace('\n', "\r\n").replace("    ", "\t")] {
        assert_eq!(outline(parse(&text, &Bump::new()).unwrap(), &text), expected);
        assert_eq!(file().tree(&text).unwrap().root().text(), text);
    }
}

#[test]
fn hard_cases_pass_and_faults_are_located() {
    for (source, start) in CASES {
        let message = verdict(source).err().unwrap_or_default();
        assert!(message.starts_with(start), "{source} gave {message}");
        assert_eq!(message.is_empty(), start.is_empty(), "{source} gave {message}");
    }
}

#[test]
fn trees_have_the_right_shapes_values_and_spans() {
    let (text, bump) = ("with (a, b):\n  -c ** d\n\n'\\x41\\\n' f'{{{e + f}'", Bump::new());
    let [with, strings] = *parse(text, &bump).unwrap() else { panic!() };
    let Stmt::With { items: [_, _], body: [power], .. } = with.kind else { panic!("{with:?}") };
    assert_eq!(&text[with.span.clone()], "with (a, b):\n  -c ** d");
    let Stmt::Expression(negated) = power.kind else { panic!("{power:?}") };
    assert!(matches!(negated.kind, Expr::Unary(Operator::Minus, it) if it.span == (16..22)));

    let Stmt::Expression(strings) = strings.kind else { panic!("{strings:?}") };
    let Expr::String([Piece::Text("A"), Piece::Text("{"), Piece::Field(field)]) = strings.kind
    else {
        panic!("{strings:?}")
    };
    assert_eq!(&text[field.value.span.clone()], "e + f");
}

#[test]
fn the_engines_agree_on_every_prefix_of_the_sample() {
    for prefix in (0..=SAMPLE.len()).step_by(7).map(|length| &SAMPLE[..length]) {
        let bump = Bump::new();
        let on_table = file().fixed_stack::<256>().parse_with(prefix, &mut Arena::new(&bump));
        assert_eq!(on_table.map_err(|error| error.to_string()), parse(prefix, &bump));
    }
}

#[test]
fn an_open_bracket_and_a_bad_dedent_are_one_error_each() {
    let text = "def f():\n    a = g(1\n    return a\n\nif b:\n    c\n  d\nclass E: pass\n";
    let bump = Bump::new();
    let (module, errors) = file().parse_recovering_with(text, &mut Arena::new(&bump));
    assert_eq!(errors.len(), 2, "{errors:?}");
    assert_eq!(outline(module.unwrap(), text), "    1  def f()\n    8  class E");
}

#[test]
fn files_are_read_in_the_encoding_that_they_declare() {
    assert!(decode(b"#!python\n# -*- coding: latin-1 -*-\n'\xE9'").unwrap().ends_with("'é'"));
    assert!(decode(b"pass\n# coding: latin-1\n'\xE9'").unwrap_err().starts_with("is not in utf-8"));
    assert!(decode(b"# coding=none").unwrap_err().contains("unknown encoding"));
}

#[test]
fn long_chains_pass_and_deep_nesting_is_refused() {
    for link in [" + a", ".a", "()", ", a", " < a", " = a"] {
        assert_eq!(verdict(&format!("a{}", link.repeat(10_000))), Ok(()), "{link}");
    }
    assert_eq!(verdict(&format!("{}{}", "(".repeat(200), ")".repeat(200))), Ok(()));
    for opening in ["(", "f(", "{a:", "-"] {
        let error = file().validate(&opening.repeat(10_000)).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::TooDeep, "{opening}");
    }
}

#[test]
#[ignore = "needs Python 3.11"]
fn recovery_undoes_seeded_faults() {
    let script = "import sysconfig; print(sysconfig.get_path('stdlib'), end='')";
    let library =
        std::process::Command::new("python3").args(["-c", script]).output().unwrap().stdout;
    let paths = std::fs::read_dir(String::from_utf8(library).unwrap()).unwrap();
    let mut paths = Vec::from_iter(paths.map(|entry| entry.unwrap().path()));
    paths.retain(|path| path.extension().is_some_and(|it| it == "py"));
    paths.sort();
    let texts =
        paths.iter().map(|path| std::fs::read(path).unwrap()).filter(|text| text.len() < 40_000);
    crate::faults::check("Python", file(), texts);
}
