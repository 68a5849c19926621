//! No frame of the native stack grows with the grammar.

use crate::on_both_engines;

fn joined(count: usize, separator: &str, piece: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(piece)).join(separator)
}

/// Each grammar, with the bytes of its values, an input, and the first byte of that input's value.
fn cases() -> [(&'static str, usize, String, String, u8); 5] {
    let alternatives = joined(300, "|", |at| format!("\"k{at}\" {{ [{}; BYTES] }}", at % 256));
    let operators = joined(100, "|", |at| {
        format!("#[left({at})] a:start \"o{at}\" b:start {{ [a[0] + b[0]; BYTES] }}")
    });
    let chain = joined(64, "", |at| {
        format!("rule r{at} -> Value = inner:r{} {{ [inner[0] + 1; BYTES] }};", at + 1)
    });
    let wide = joined(60, "", |at| {
        let alternatives = joined(4, "|", |own| format!("\"k{own}\" {{ [{own}; BYTES] }}"));
        format!("#[recover([0; BYTES])] rule r{at} -> Value = {alternatives} | \"n\" r{};", at + 1)
    });
    let start = "pub rule start -> Value =";
    [
        (
            "alternatives",
            1024,
            format!("{start} {alternatives} | \"(\" start \")\";"),
            format!("{}k299{}", "(".repeat(50), ")".repeat(50)),
            43,
        ),
        (
            "operators",
            1024,
            format!("{start} {operators} | \"x\" {{ [1; BYTES] }};"),
            format!("x {}", joined(100, " ", |at| format!("o{at} x"))),
            101,
        ),
        (
            "chain",
            8192,
            format!("{start} r0; {chain} rule r64 -> Value = \"x\" {{ [0; BYTES] }};"),
            "x".to_owned(),
            64,
        ),
        (
            "wide",
            264,
            format!("{start} r0; {wide} rule r60 -> Value = \"x\" {{ [9; BYTES] }};"),
            format!("{}x", "n ".repeat(60)),
            9,
        ),
        (
            "group",
            1024,
            format!("{start} \"(\" ({}) \")\"; {wide} rule r60 -> Value = r0;", {
                joined(60, "|", |at| format!("\"g{at}\" r{at}"))
            }),
            "( g59 n k3 )".to_owned(),
            3,
        ),
    ]
}

pub fn program() -> String {
    let (mut modules, mut checks) = (String::new(), String::new());
    for (name, bytes, rules, input, first) in cases() {
        let items = format!("const BYTES: usize = {bytes}; type Value = [u8; BYTES];");
        modules += &on_both_engines(name, &format!("{items} skip \" \"; {rules}"));
        for engine in ["table", "direct"] {
            checks += &format!(
                "on_a_small_stack(|| {{
                    let parser = {name}::{engine}::start();
                    assert_eq!(parser.validate({input:?}), Ok(()));
                    assert_eq!(parser.parse({input:?}).map(|value| value[0]), Ok({first}));
                    assert_eq!(parser.parse_recovering(\"{input} ?\").1.len(), 1);
                }});\n"
            );
        }
    }
    format!(
        "{modules}
        fn on_a_small_stack(check: fn()) {{
            let thread = std::thread::Builder::new().stack_size(512 * 1024);
            thread.spawn(check).unwrap().join().unwrap();
        }}
        fn main() {{ {checks} }}"
    )
}
