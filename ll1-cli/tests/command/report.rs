use std::fs;

use crate::support::{Scratch, file, ll1, piped};
use crate::{DANGLING_ELSE, MARKUP, MARKUP_INPUT, SUMS};

#[test]
fn the_page_has_every_section_and_loads_nothing() {
    let path = Scratch::new("html");
    assert_eq!(piped(&["report", &file(SUMS), "-", "-o", &path], "a + a").ended(0), "");
    let page = fs::read_to_string(&*path).unwrap();
    for id in ["parse", "table", "tree", "rules", "sets"] {
        assert!(page.contains(&format!(" id=\"{id}\"")), "{id}");
    }
    assert_eq!(page.matches("class=\"railroad\"").count(), 5);
    assert!(!["src=", "url(", "@import", "<link"].iter().any(|loader| page.contains(loader)));
    assert_eq!(page.matches("href=\"").count(), page.matches("href=\"#").count());
}

#[test]
fn conflicts_and_errors_are_on_the_page() {
    let run = piped(&["report", &file(DANGLING_ELSE), "-", "-o", "-"], "x");
    run.said(1, &["the input is left out"]);
    assert!(run.out.contains("if c then if c then x • else") && run.out.contains(">3/4!</td>"));
    let page = piped(&["report", &file(SUMS), "-", "-o", "-"], "( a").ended(1);
    assert!(page.contains("input rejected") && page.contains("missing )"));
}

#[test]
fn grammar_text_stays_text() {
    let page = piped(&["report", &file(MARKUP), "-", "-o", "-"], MARKUP_INPUT).ended(0);
    assert_eq!(page.matches("</script>").count(), 2);
    assert!(!page.contains("<!--") && !page.contains("<img"));
}

#[test]
fn a_long_input_is_cut_and_the_page_says_so() {
    let page = piped(&["report", &file(SUMS), "-", "-o", "-"], "a+".repeat(10_000) + "a").ended(0);
    assert!(page.contains("first 10000 steps") && page.contains("first 10000 of 70008 nodes"));
    assert!(page.len() < 4_000_000);
}

#[test]
fn the_page_overwrites_neither_file_that_it_is_about() {
    let (grammar, input) = (file(SUMS), file("a"));
    ll1(&["report", &grammar, "-o", &grammar]).said(2, &["would overwrite"]);
    ll1(&["report", &grammar, &input, "-o", &input]).said(2, &["would overwrite"]);
    assert_eq!(fs::read_to_string(&*grammar).unwrap(), SUMS);
    ll1(&["report", &grammar, "-o", "no/such/folder.html"]).said(2, &["cannot write it"]);
}
