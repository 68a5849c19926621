//! Doing what a message says, as its reader would.

use std::ops::Range;

use crate::Case;

/// How far the compiler indents the lines of a message, and how far a rule stands in from those.
const MESSAGE: &str = "       ";
const RULE: &str = "           ";

/// The source of `case` with the offered rule in place, and the rules that it says to remove gone.
pub fn paste(case: &Case) -> String {
    let lines =
        case.output.lines().skip_while(|line| !line.starts_with(&format!("{MESSAGE}help:")));
    let rule = Vec::from_iter(lines.skip(1).map_while(|line| line.strip_prefix(RULE))).join("\n");
    let (_, signature) = rule.split_once("rule ").expect(&case.output);
    let name = signature.split([' ', '<', '\n']).next().unwrap();

    let mut source = case.source.clone();
    source.replace_range(declaration(&source, name), &rule);
    for note in case.output.lines().filter(|line| line.contains("note: then remove")) {
        for name in note.split('`').skip(1).step_by(2) {
            source.replace_range(declaration(&source, name), "");
        }
    }
    source
}

/// From the start of the line that declares the rule `name`, to the `;` that ends it.
fn declaration(source: &str, name: &str) -> Range<usize> {
    let find = |end| source.find(&format!("rule {name}{end}"));
    let keyword = [' ', '<', '\n'].into_iter().find_map(find).unwrap();
    let (mut depth, mut is_quoted) = (0, false);
    let length = source[keyword..].find(|character| {
        match character {
            '"' => is_quoted = !is_quoted,
            '{' if !is_quoted => depth += 1,
            '}' if !is_quoted => depth -= 1,
            _ => {}
        }
        character == ';' && depth == 0 && !is_quoted
    });
    source[..keyword].rfind('\n').unwrap() + 1..keyword + length.unwrap() + 1
}
