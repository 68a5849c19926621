//! The SQL example, against the verdicts of SQLite 3.40.

#[path = "../../examples/sql/ast/mod.rs"]
mod ast;
#[path = "../../examples/sql/grammar.rs"]
mod grammar;

use std::path::Path;

use bumpalo::Bump;

use self::ast::{Expr, ResultColumn, SelectCore, Statement};
use self::grammar::sql::{self, Token};

fn is_valid(text: &str) -> bool {
    sql::script().parse_with(text, &mut &Bump::new()).is_ok()
}

/// `expression` with brackets around each operator.
fn grouped(expression: &str) -> String {
    fn show(expression: &Expr<'_>) -> String {
        match expression {
            Expr::Name(name) => name.0.to_owned(),
            Expr::Unary(operator, operand) => format!("({operator:?} {})", show(operand)),
            Expr::Binary(operator, [a, b]) => format!("({} {operator:?} {})", show(a), show(b)),
            Expr::Between(it) => {
                format!("({} from {} to {})", show(&it.value), show(&it.low), show(&it.high))
            }
            Expr::Match(it) => {
                let escape = it.escape.as_ref().map_or("-".to_owned(), show);
                format!("({} {:?} {} {escape})", show(&it.value), it.matcher, show(&it.pattern))
            }
            other => panic!("{other:?}"),
        }
    }
    let (text, arena) = (format!("select {expression}"), Bump::new());
    let statement = sql::single_statement().parse_with(&text, &mut &arena).unwrap();
    let Statement::Select(select) = statement else { panic!("{statement:?}") };
    let SelectCore::Query(query) = select.body.first else { panic!("{select:?}") };
    let [ResultColumn::Expr(value, None)] = query.columns else { panic!("{query:?}") };
    show(value)
}

#[test]
fn the_sample_parses_alike_in_every_method() {
    let (text, arena) = (include_str!("../../examples/data/sample.sql"), Bump::new());
    let statements = sql::script().parse_with(text, &mut &arena).unwrap();
    assert_eq!(statements.len(), 8);
    assert_eq!(sql::script().parse_recovering_with(text, &mut &arena), (Some(statements), vec![]));
    let tree = sql::script().tree(text).unwrap();
    assert_eq!(tree.tokens().map(|leaf| leaf.text()).collect::<String>(), text);
}

#[test]
fn operators_group_as_in_sqlite() {
    for (expression, grouping) in [
        ("a like b and c", "((a Like b -) And c)"),
        ("a not glob b || c escape d + e = f", "((a Glob (b Join c) (d Add e)) Equal f)"),
        ("a between b = c and d and e", "((a from (b Equal c) to d) And e)"),
        ("not a not null or b", "((Not (NotNull a)) Or b)"),
        ("a is not b", "(a IsNot b)"),
        ("a is not distinct from - b * c", "(a Is ((Minus b) Multiply c))"),
    ] {
        assert_eq!(grouped(expression), grouping);
    }
}

#[test]
fn keywords_are_names_where_sqlite_lets_them_be() {
    for text in [
        "CREATE TABLE temp.view(key, action plan, begin, end)",
        "select f(x) filter, g(y) over, a window from t window",
        "select f(x) filter (where y) over w from t window w as (order by rows)",
        "select left.a from t as left left join u like",
        "create table t(a generated, b int generated always as (a) stored)",
    ] {
        assert!(is_valid(text), "{text}");
    }
    for text in ["select a left from t", "select cast from t", "drop table if", "select order"] {
        assert!(!is_valid(text), "{text}");
    }
}

#[test]
fn a_message_asks_for_a_name_and_not_for_each_keyword() {
    let error = sql::script().validate("drop table 1").unwrap_err();
    assert_eq!(Vec::from_iter(error.expected()), [Token::Id, Token::String, Token::If]);
}

/// How many of the verdicts in `file` it shares, out of how many.
fn agreement(file: &str) -> (usize, usize) {
    let corpus = std::env::var_os("LL1_CORPUS").expect("LL1_CORPUS names the test data");
    let cases = std::fs::read_to_string(Path::new(&corpus).join("sql").join(file)).unwrap();
    let agrees = |line: &&str| {
        let case: serde_json::Value = serde_json::from_str(line).unwrap();
        let (text, arena) = (case["sql"].as_str().unwrap(), Bump::new());
        let direct = sql::script().parse_with(text, &mut &arena);
        let table = sql::script().tree(text).err();
        assert!(table.is_none() || direct.is_err(), "only the table engine refuses {text}");
        if case["valid"] != direct.is_ok() {
            println!("{line}");
        }
        case["valid"] == direct.is_ok()
    };
    (cases.lines().filter(agrees).count(), cases.lines().count())
}

#[test]
#[ignore = "needs LL1_CORPUS"]
fn verdicts_on_real_statements_are_those_of_sqlite() {
    let (agreed, all) = agreement("real.jsonl");
    assert!(agreed * 1_000 >= all * 999, "{agreed} of {all}");
}

#[test]
#[ignore = "needs LL1_CORPUS"]
fn verdicts_on_damaged_statements_are_those_of_sqlite() {
    let (agreed, all) = agreement("damaged.jsonl");
    assert!(agreed * 1_000 >= all * 995, "{agreed} of {all}");
}

#[test]
#[ignore = "needs LL1_CORPUS"]
fn recovery_undoes_seeded_faults() {
    let corpus = std::env::var_os("LL1_CORPUS").expect("LL1_CORPUS names the test data");
    let cases = std::fs::read_to_string(Path::new(&corpus).join("sql/real.jsonl")).unwrap();
    let cases = cases.lines().map(|line| serde_json::from_str::<serde_json::Value>(line).unwrap());
    let statements = Vec::from_iter(cases.filter(|case| case["valid"] == true).map(|case| {
        format!("{};\n", case["sql"].as_str().unwrap().trim_end().trim_end_matches(';'))
    }));
    let scripts = statements.chunks(100).map(|script| script.concat().into_bytes());
    crate::faults::check("SQL", sql::script(), scripts);
}
