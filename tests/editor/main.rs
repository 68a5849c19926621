//! The real rust-analyzer, driven over its protocol on the grammar in `edited.rs`; and rustdoc.

mod editor;
mod project;
mod rustdoc;
mod server;

use self::editor::Editor;

const SOURCE: &str = include_str!("edited.rs");

/// One test, since the server takes longer to start than to answer all of it.
#[test]
#[ignore = "needs rust-analyzer from Debian"]
fn rust_analyzer_understands_a_grammar() {
    let editor = &mut Editor::open(SOURCE);
    names_lead_to_their_declaration_and_uses(editor);
    hover_describes_rules_and_tokens(editor);
    names_complete_inside_a_rule(editor);
    other_rust_completes(editor);
    actions_have_hover_and_completion(editor);
    for (sound, broken) in [
        (r#"| parens<total>"#, r#"| parens<total> | "(" ")" { 1 }"#),
        (r#"%% ";";"#, r#"%% ";" missing;"#),
        (r#"skip " ";"#, r#"skip " "; rule half -> u8 = Word ( "a" | ) x:"#),
        (r#"%% ";";"#, r#"%% ";""#),
        ("text.parse() };", "text.parse() }"),
    ] {
        println!("with {broken}");
        editor.set_text(SOURCE.replace(sound, broken));
        actions_have_hover_and_completion(editor);
        assert_eq!(editor.definitions("amount:$total"), [editor.place("rule $total")]);
    }
}

/// Where `name` stands as a whole word, outside comments.
fn occurrences(name: &str) -> Vec<usize> {
    let is_letter = |character: char| character.is_alphanumeric() || character == '_';
    let is_whole = |&start: &usize| {
        let line = SOURCE[..start].rsplit('\n').next().unwrap();
        !line.ends_with(is_letter)
            && !line.contains("///")
            && !SOURCE[start + name.len()..].starts_with(is_letter)
    };
    SOURCE.match_indices(name).map(|(start, _)| start).filter(is_whole).collect()
}

fn names_lead_to_their_declaration_and_uses(editor: &mut Editor) {
    for (name, declaration, usage, new_name) in [
        ("total", "rule $total", "amount:$total", "sum"),
        ("setting", "rule $setting", "= $setting*", "line"),
        ("parens", "rule $parens", "| $parens<", "round"),
        ("file", "rule $file", "settings::$file", "all"),
        ("Word", "token $Word", "key:$Word", "Name"),
        ("odd_one", "token $odd_one", "| $odd_one", "query"),
        ("right", "$right:total", "abs_diff($right)", "second"),
        ("amount", "$amount:total", "{ $amount.pow", "value"),
        ("key", "$key:Word", "push($key", "name"),
        ("pair", "rule $pair", "= $pair |", "couple"),
        ("Sign", "token $Sign", "| $Sign |", "Minus"),
        ("head", "$head:Word", "two.$head", "first"),
        ("Nested", "=> $Nested", "Item::$Nested", "Inner"),
        ("text", "$text:Digits", "{? $text", "digits"),
    ] {
        assert_eq!(editor.definitions(usage), [editor.place(declaration)], "{usage}");
        let mut expected = SOURCE.to_owned();
        for start in occurrences(name).into_iter().rev() {
            expected.replace_range(start..start + name.len(), new_name);
        }
        for place in [declaration, usage] {
            assert_eq!(editor.references(place), occurrences(name), "{place}");
            assert_eq!(editor.renamed(place, new_name), expected, "{place}");
        }
    }
}

#[track_caller]
fn assert_hover(editor: &mut Editor, piece: &str, parts: &[&str]) {
    let hover = editor.hover(piece);
    assert!(parts.iter().all(|part| hover.contains(part)), "{piece}: {hover}");
    assert!(!hover.contains("value_") && !hover.contains("payload"), "{piece}: {hover}");
}

fn hover_describes_rules_and_tokens(editor: &mut Editor) {
    let setting = [
        "One name and what it is set to.",
        "rule setting -> u32\n    = Word \"=\" total;",
        "FIRST: `Word`\n",
        "FOLLOW: `\";\"` `Eof`",
    ];
    assert_hover(editor, "= $setting*", &setting);
    assert_hover(editor, "rule $setting", &setting);
    assert_hover(editor, "rule $file", &["Every setting.", "-> Vec<u32>", "it can be empty"]);
    assert_hover(editor, "| $parens<", &["rule parens<X: T> -> T", "FIRST: `\"(\"`"]);
    assert_hover(editor, "key:$Word", &["What a setting is called.", r#"regex(r"[a-z]+")"#]);
    assert_hover(editor, "= $pair |", &["Two words.", "rule pair -> Pair", "FIRST: `Word`"]);
    assert_hover(editor, "| $odd_one", &[r#""?""#]);
}

fn names_complete_inside_a_rule(editor: &mut Editor) {
    let names =
        ["Digits", "Sign", "Word", "file", "item", "odd_one", "pair", "parens", "setting", "total"];
    for typed in ["| to$", "| $", "| total$", "| parens<total> $", "| ( x:Wo$ | )", "| parens<t$"] {
        assert_eq!(editor.completions("| parens<total>", typed), names, "{typed}");
    }
    assert_eq!(editor.completions("tail:Word", "tail:Di$"), names);
}

fn other_rust_completes(editor: &mut Editor) {
    assert_offers(editor, r#"skip " ";"#, r#"use super::$; skip " ";"#, &["is_sound"]);
    assert_offers(editor, r#"skip " ";"#, r#"use super::is$ skip regex(" ");"#, &["is_sound"]);
    assert_offers(editor, "| odd_one Word", "| #[when(|ahead| ahead.$)] odd_one Word", &["next"]);
    assert_offers(editor, "left.abs_diff(right)", "assert!(left.$); 0", &["checked_add"]);
    assert_offers(editor, "-> Vec<u32>", "-> Opt$", &["Option"]);
}

#[track_caller]
fn assert_offers(editor: &mut Editor, old: &str, new: &str, wanted: &[&str]) {
    let names = editor.completions(old, new);
    assert!(wanted.iter().all(|name| names.iter().any(|it| it == name)), "{new}: {names:?}");
    assert!(!names.iter().any(|name| name.contains("__") || name.contains("action")), "{names:?}");
}

fn actions_have_hover_and_completion(editor: &mut Editor) {
    assert_hover(editor, "abs_diff($right)", &["right: u32"]);
    assert_hover(editor, "{? $text", &["text: &"]);
    assert_hover(editor, "left.$abs_diff", &["fn abs_diff"]);
    assert_offers(editor, "left.abs_diff(right)", "left.$", &["checked_add"]);
    assert_offers(editor, "left.abs_diff(right)", "left$", &["left", "right", "seen"]);
    assert_offers(editor, "both.tail.is_empty()", "both.$", &["tail"]);
    assert_offers(editor, "text.parse()", "text.tr$", &["trim"]);
    assert_offers(editor, "amount.pow(2)", "a$", &["amount", "key"]);
    assert_offers(editor, "key.to_string()", "k$", &["key", "seen"]);
}
