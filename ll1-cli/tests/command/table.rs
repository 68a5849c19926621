use crate::support::{ll1, piped, rust};
use crate::{DANGLING_ELSE, MARKUP, words};

#[test]
fn the_full_table_pops_and_accepts() {
    let expected = "   (    )    $
S  1    2    2
(  pop
)       pop
$            acc

No.  Production
1    S → ( S ) S
2    S → ε
";
    assert_eq!(piped(&["table", "-", "--full"], "S -> ( S ) S | ε").ended(0), expected);
}

#[test]
fn a_conflict_is_marked_in_every_format() {
    let table = |format| piped(&["table", "-", "--format", format], DANGLING_ELSE).ended(1);
    assert_eq!(words(&table("text"))[2], "E 3/4! 4");
    assert_eq!(table("csv"), ",if,c,then,x,else,$\nS,1,,,2,,\nE,,,,,3/4!,4\n");
    assert_eq!(words(&table("markdown"))[3], "| E | | | | | **3/4!** | 4 |");
}

#[test]
fn wide_characters_take_two_columns() {
    let table = piped(&["table", "-"], "式 -> 数字 Rest\nRest -> + 式 | ε").ended(0);
    assert!(table.starts_with("      数字  +  $\n式    1\nRest        2  3\n"), "{table}");
}

#[test]
fn grammar_text_stays_text() {
    let heading = |format| {
        let table = piped(&["table", "-", "--format", format], MARKUP).ended(0);
        table.lines().next().unwrap().to_owned()
    };
    assert_eq!(
        heading("csv"),
        r#",</script>,<!--,"""",|,'=1+1,"&lt;",\,"a,b","""<img src=x>""",$"#
    );
    assert_eq!(
        words(&heading("markdown"))[0],
        r#"| | &lt;/script&gt; | &lt;!-- | " | \| | =1+1 | &amp;lt; | \\ | a,b "#.to_owned()
            + r#"| "&lt;img src=x&gt;" | \$ |"#
    );
}

#[test]
fn parts_of_rules_have_rows_with_words() {
    let grammar =
        rust(r#"#[factor] pub rule e = #[left] e "+" e | "x" ("a" | "b")? | "y" "a"+ | "y" "b";"#);
    let expected = r#","""+""","""x""","""a""","""b""","""y""",$
e,,2,,,3|4,
"e: (""a"" | ""b"")?",skip,,take,take,,skip
"e: (""a"" | ""b"")",,,alt1,alt2,,
"e: (""a""+ | ""b"")",,,3,4,,
"e: ""a""*",end,,more,,,end
"e: ""a""+",,,take,,,
e: (operators of e),1,,,,,end
"#;
    assert_eq!(ll1(&["table", &grammar, "--format", "csv"]).ended(0), expected);
}
