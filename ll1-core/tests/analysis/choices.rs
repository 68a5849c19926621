//! Cells that lookahead, guards, floors and soft keywords settle.

use ll1_core::diagnostic::Code;
use ll1_core::table::{Choice, Decision};
use ll1_core::util::index::{Id, TokenId};

use super::{Compiled, compile, repeat};

const NAME: &str = r#"token N = regex("[a-z]+");"#;
const SOFT_NAME: &str = r#"#[soft] token N = regex("[a-z]+");"#;

#[track_caller]
fn clean(tokens: &str, rules: &str) -> Compiled {
    let grammar = compile(&format!("{tokens} {rules}"));
    assert!(grammar.compilation.diagnostics.is_empty(), "{:#?}", grammar.compilation.diagnostics);
    grammar
}

fn conflicts(tokens: &str, rules: &str) -> Vec<String> {
    let grammar = compile(&format!("{tokens} {rules}"));
    let shared = grammar.analysis().table.contested.iter().map(|cell| {
        let tokens = std::iter::once(&cell.token).chain(&cell.shared);
        tokens.map(|&token| grammar.word(token)).collect::<Vec<_>>().join(" ")
    });
    shared.collect()
}

impl Compiled {
    fn word(&self, token: TokenId) -> String {
        let lexicon = &self.compilation.grammar.lexicon;
        if token == lexicon.end {
            "$".into()
        } else {
            lexicon.tokens[token].written().replace('"', "")
        }
    }

    /// The cells of the row that reads `text`. A production is its position in the row.
    fn cells(&self, text: &str) -> String {
        let analysis = self.analysis();
        let row = analysis.bnf.rows.ids().find(|&row| analysis.bnf.rows[row].text == text).unwrap();
        let cell = |&(token, choice): &_| format!("{}:{}", self.word(token), self.choice(choice));
        analysis.table.rows[row].iter().map(cell).collect::<Vec<_>>().join(" ")
    }

    fn choice(&self, choice: Choice) -> String {
        let (bnf, table) = (&self.analysis().bnf, &self.analysis().table);
        let decision = match choice {
            Choice::Decision(decision) => &table.decisions[decision],
            Choice::Production(id) => {
                let row = &bnf.rows[bnf.productions[id].row];
                return row.productions.iter().position(|&own| own == id).unwrap().to_string();
            }
        };
        match decision {
            Decision::Guard { guard, then, otherwise } => {
                format!("g{}?{}/{}", guard.index(), self.choice(*then), self.choice(*otherwise))
            }
            Decision::Peek { arms, .. } => {
                let arms = arms.iter().map(|(tokens, choice)| {
                    let words: Vec<_> = tokens.iter().map(|token| self.word(token)).collect();
                    format!("{}:{}", words.join("|"), self.choice(*choice))
                });
                format!("[{}]", arms.collect::<Vec<_>>().join(" "))
            }
        }
    }
}

#[test]
fn lookahead_goes_no_deeper_than_needed_and_on_where_the_row_is_used() {
    let rules = r#"#[lookahead(8)] pub rule a = N "=" N | N "=" "1" | N | "(" a ")";"#;
    assert_eq!(clean(NAME, rules).cells("a"), "N:[)|$:2 =:[N:0 1:1]] (:3");
}

#[test]
fn equal_decisions_are_shared() {
    let rules = r#"#[lookahead(2)] pub rule a = b "=" | b ";"; rule b = "1" | "2" | "3";"#;
    assert_eq!(clean("", rules).analysis().table.decisions.len(), 1);
}

#[test]
fn what_is_left_names_the_shared_tokens_and_the_least_lookahead() {
    let rules = r#"#[lookahead(2)] pub rule a = N "." N "+" | N "." N "-" | N "=";"#;
    assert_eq!(conflicts(NAME, rules), ["N ."]);
    let grammar = compile(&format!("{NAME} {rules}"));
    let (analysis, cell) = (grammar.analysis(), &grammar.analysis().table.contested[0]);
    assert_eq!(cell.consuming.len(), 2);
    assert_eq!(analysis.settler(&grammar.compilation.grammar).least_lookahead(cell), Some(4));
}

#[test]
fn greedy_settles_only_what_lookahead_leaves() {
    let rules =
        r#"#[lookahead(2)] pub rule a = "(" a #[greedy(",")] ("," N)? | "[" a "," "]" | N;"#;
    assert!(clean(NAME, rules).cells(r#"("," N)?"#).starts_with(",:[N:0 ]:1]"));
}

#[test]
fn a_dangling_else_takes_no_lookahead() {
    let rules =
        r#"#![lookahead(8)] pub rule s = "if" N s #[greedy("else")] ("else" s)? | "{" s* "}";"#;
    let grammar = clean("", &format!("{rules} token N = \"1\";"));
    assert!(grammar.analysis().table.decisions.is_empty());
}

#[test]
fn guards_are_asked_in_written_order_and_only_in_contested_cells() {
    let rules = r#"pub rule a = N "1" | #[when(f)] (N | "+") "2" | #[when(g)] N "3";"#;
    assert_eq!(clean(NAME, rules).cells("a"), "N:g0?1/g1?2/0 +:1");
}

#[test]
fn a_keyword_has_a_cell_only_where_it_differs_from_its_name() {
    let rules = r#"pub rule a = "if" "then" | b; rule b = c "!"; rule c = N | "then" "?";"#;
    let grammar = clean(SOFT_NAME, rules);
    assert_eq!([grammar.cells("a"), grammar.cells("b")], ["N:1 if:0", "N:0"]);
}

#[test]
fn lookahead_goes_before_a_keyword_wins() {
    let rules = r#"#[lookahead(2)] pub rule a = "if" "then" ";" | N N "!" | N "=";"#;
    let cells = clean(SOFT_NAME, rules).cells("a");
    assert_eq!(cells, "N:[N|if|then:1 =:2] if:[then:0 N|if:1 =:2]");
}

#[test]
fn an_excluded_keyword_is_left_to_a_rival() {
    let rules = r#"#[lookahead(2)] pub rule a = N - "on" "=" | N ";";"#;
    assert_eq!(clean(SOFT_NAME, rules).cells("a"), "N:[=:0 ;:1] on:1");
}

#[test]
fn an_exception_must_be_a_soft_keyword_of_its_token() {
    for (tokens, item, culprit) in [
        (NAME, r#"N - "on""#, r#"N - "on""#),
        (SOFT_NAME, r#"N - ("on" | "+")"#, r#""+""#),
        (SOFT_NAME, r#"b - "on""#, r#"b - "on""#),
    ] {
        let grammar = compile(&format!(r#"{tokens} pub rule a = {item} b; rule b = N;"#));
        let error = grammar.only_error();
        assert_eq!((error.code, grammar.text(error.span)), (Code::UnmatchedKeyword, culprit));
    }
}

const BETWEEN: &str = r#"
    pub rule e = N
        | #[left(1)] e "and" e
        | #[left(3)] e "between" #[above(3)] e "and" e
        | #[left(3)] e "like" #[above(3)] e ("escape" #[above(3)] e)?
        | #[left(4)] e "+" e"#;

#[test]
fn a_floor_settles_the_operators_that_it_refuses() {
    clean(NAME, &format!("{BETWEEN};"));
    clean(NAME, &format!(r#"{BETWEEN} | #[prefix(5)] "-" e;"#));
}

#[test]
fn a_floor_leaves_real_conflicts() {
    assert_eq!(conflicts(NAME, &format!(r#"{BETWEEN} | "[" #[above(3)] e "+" "]";"#)), ["+"]);
    assert_eq!(
        conflicts(NAME, &format!(r#"{BETWEEN} | #[prefix(0)] "not" e;"#)),
        ["and", "escape"]
    );
}

#[test]
fn lookahead_parts_operators_from_one_another_and_from_the_end() {
    let rules = r#"
        pub rule a = #[above(1)] e "not" "null" e;
        #[lookahead(2)] rule e = N | #[left(1)] e "not" "in" e | #[left(2)] e "not" "like" e;"#;
    assert!(clean(NAME, rules).cells("(operators of e)").contains("not:[in:0 like:1 null:2]"));
}

#[test]
fn idle_marks_are_warnings() {
    for (rules, mark) in [
        (r#"#[lookahead(2)] pub rule a = N | "+";"#, "lookahead"),
        (r#"pub rule a = #[when(f)] N | "+";"#, "when"),
        (r#"pub rule a = #[when(f)] N? "+";"#, "when"),
        (r#"pub rule a = #[above(0)] e; rule e = N | #[left(1)] e "+" e;"#, "above"),
    ] {
        let grammar = compile(&format!("{NAME} {rules}"));
        let [warning] = &grammar.compilation.diagnostics[..] else { panic!("{rules}") };
        assert!(warning.code == Code::IdleMark && warning.title.contains(mark), "{warning}");
    }
}

#[test]
fn lookahead_survives_left_recursion_and_empty_loops() {
    let recursive = compile(r#"#![lookahead(8)] pub rule a = b "1" | "2"; rule b = a? "3" | b b;"#);
    assert!(recursive.codes().contains(&Code::LeftRecursion));
    let looping = compile(r#"#![lookahead(8)] pub rule a = ("1"?)* "1" "2";"#);
    assert!(looping.codes().contains(&Code::EmptyRepetition));
}

#[test]
fn lookahead_has_a_limit_of_work() {
    let doubling = repeat(40, "", |n| format!(r#"rule r{n} = r{0} "a" | r{0} "b";"#, n + 1));
    let grammar = compile(&format!(r#"#![lookahead(2)] pub {doubling} rule r40 = "c";"#));
    assert_eq!(grammar.codes(), [Code::TooLarge]);
}
