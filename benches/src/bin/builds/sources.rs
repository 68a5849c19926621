//! The programs that are built. `EDIT` in one stands for a number that an edit changes.

use std::fs;

use crate::project::repository;

const READ: &str = "let text = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();";

pub fn logos() -> String {
    let tokens = r##"
        use logos::Logos;
        #[derive(Logos)]
        #[logos(skip r"[ \n]+")]
        enum Token {
            #[regex("[a-z]+")] Name, #[regex("[0-9]+")] Number,
            #[token("=")] Equals, #[token(";")] Semicolon, #[token(",")] Comma,
            #[token("[")] Open, #[token("]")] Close,
        }"##;
    format!("{tokens} fn main() {{ {READ} println!(\"{{}}\", Token::lexer(&text).count()); }}")
}

/// A whole parser for the tokens of [`logos`], with this pattern for names.
pub fn settings(name: &str) -> String {
    format!(
        r#"ll1::ll1_grammar! {{
            mod settings {{
                skip regex(r"[ \n]+");
                token Name = regex(r"{name}");
                token Number = regex("[0-9]+");
                pub rule file -> Vec<(&'input str, u64)> = (Name "=" value ";")*;
                rule value -> u64
                    = digits:Number {{? digits.parse() }}
                    | "[" items:value* % "," "]" {{ items.iter().sum() }};
            }}
        }}
        fn main() {{ {READ} println!("{{:?}}", settings::file().parse(&text)); }}"#
    )
}

pub fn no_parser() -> String {
    format!("fn main() {{ {READ} println!(\"{{text}}\"); }}")
}

fn example(file: &str) -> String {
    repository().join("examples").join(file).display().to_string()
}

fn read(file: &str) -> String {
    fs::read_to_string(example(file)).expect("the example is there")
}

/// The JSON example's parser on either engine. Its error is printed, and its value only built.
pub fn json(is_direct: bool) -> String {
    let grammar = read("json/grammar.rs");
    assert!(grammar.contains("#![direct]"), "the JSON grammar has the line that is removed");
    let grammar = if is_direct { grammar } else { grammar.replace("#![direct]", "") };
    let value = example("json/value.rs");
    format!(
        r#"mod grammar {{ {grammar} }}
        #[path = {value:?}] mod value;
        fn main() {{
            {READ}
            if let Err(error) = std::hint::black_box(grammar::json::value().parse(&text)) {{
                println!("{{error}}");
            }}
        }}"#
    )
}

/// `source` beside a type with serde's derives.
pub fn with_derive(source: String) -> String {
    format!("#[derive(serde::Serialize, serde::Deserialize)] pub struct Port(u16); {source}")
}

/// The example in `folder`, in which an edit changes the token `keyword`, and so the tables and the
/// lexer. Its other `modules` are given with their files.
fn edited(folder: &str, keyword: &str, modules: &[(&str, &str)]) -> String {
    let grammar = read(&format!("{folder}/grammar.rs"));
    let (before, after) = grammar.rsplit_once(&format!("{keyword:?}")).expect("it has the token");
    let grammar = format!("mod grammar {{\n{before}\"{keyword}EDIT\"{after}}}");
    let mut main = read(&format!("{folder}/main.rs")).replace("mod grammar;", &grammar);
    main = main.replace("\"../common/mod.rs\"", &format!("{:?}", example("common/mod.rs")));
    for (module, file) in modules {
        let (path, item) = (example(&format!("{folder}/{file}")), format!("mod {module};"));
        main = main.replace(&item, &format!("#[path = {path:?}] {item}"));
    }
    main
}

pub fn lua() -> String {
    edited("lua", "break", &[("ast", "ast.rs"), ("lexical", "lexical.rs"), ("print", "print.rs")])
}

pub fn sql() -> String {
    edited("sql", "vacuum", &[("ast", "ast/mod.rs")])
}

/// A grammar of 500 rules, every tenth of which has a conflict if `is_broken`.
pub fn many_rules(is_broken: bool) -> String {
    let mut rules = String::new();
    for number in 0..500 {
        let (keyword, [left, right]) = (number % 100, [1, 2].map(|side| 2 * number + side));
        let child = |child| if child < 500 { format!("r{child}") } else { "Name".to_owned() };
        let second =
            if is_broken && number % 10 == 5 { format!("k{keyword}") } else { "(".to_owned() };
        let (left, right, public) =
            (child(left), child(right), if number == 0 { "pub" } else { "" });
        rules += &format!(r#"{public} rule r{number} = "k{keyword}" {left} ";""#);
        rules += &format!(r#" | "{second}" "[" {right}* % "," "]";"#);
    }
    let tokens = r#"skip " "; #[label("EDIT")] token Name = regex("[a-z]+");"#;
    format!("ll1::ll1_grammar! {{ mod many {{ {tokens}\n{rules} }} }} fn main() {{}}")
}
