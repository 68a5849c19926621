//! Who competes at what. A contestant is one line here and a module under `contestants`.

use crate::contestants::*;
use crate::harness::{Comparison, Contestant};
use crate::values::Counted;
use crate::workloads;

/// Every comparison, in the order of the report.
pub fn all() -> Vec<Comparison> {
    vec![
        json_lex(),
        lua_lex(),
        json_validate(),
        json_dom(),
        json_parse(),
        calculator_parse(),
        json_tree(),
        calculator_tree(),
        lua_parse(),
        sql_engines(),
        sql_parse(),
        python_parse(),
        graphql_tree(),
        keystroke(),
    ]
}

fn json_lex() -> Comparison {
    Comparison {
        name: "json-lex",
        task: "JSON to tokens",
        workloads: workloads::json(),
        contestants: vec![
            Contestant::new("ll1", ll1::json::lex),
            Contestant::new("logos", logos::json::lex),
        ],
    }
}

fn lua_lex() -> Comparison {
    Comparison {
        name: "lua-lex",
        task: "Lua to tokens",
        workloads: workloads::lua(),
        contestants: vec![
            Contestant::new("ll1", ll1::lua::lex),
            Contestant::new("logos", logos::lua::lex),
        ],
    }
}

fn json_validate() -> Comparison {
    Comparison {
        name: "json-validate",
        task: "JSON to a verdict",
        workloads: workloads::json(),
        contestants: vec![
            Contestant::new("ll1 direct", |text| ll1::json::direct::json().validate(text)),
            Contestant::new("ll1 table", |text| ll1::json::table::json().validate(text)),
            Contestant::new("serde_json", serde_json::validate),
            #[cfg(feature = "peers")]
            Contestant::new("sonic-rs", sonic_rs::validate),
        ],
    }
}

fn json_dom() -> Comparison {
    Comparison {
        name: "json-dom",
        task: "JSON to `serde_json::Value`",
        workloads: workloads::json(),
        contestants: vec![
            Contestant::new("ll1 direct", |text| ll1::json::direct::dom().parse(text)),
            Contestant::new("ll1 table", |text| ll1::json::table::dom().parse(text)),
            Contestant::new("serde_json", serde_json::parse),
        ],
    }
}

fn json_parse() -> Comparison {
    Comparison {
        name: "json-parse",
        task: "JSON to the common value type",
        workloads: workloads::json(),
        contestants: vec![
            Contestant::new("ll1 direct", |text| ll1::json::direct::json().parse(text)),
            Contestant::new("ll1 table", |text| ll1::json::table::json().parse(text)),
            #[cfg(feature = "peers")]
            Contestant::new("winnow", winnow::json::parse),
            #[cfg(feature = "peers")]
            Contestant::new("chumsky", chumsky::json::parse),
            #[cfg(feature = "peers")]
            Contestant::new("peg", peg::json::parse),
            #[cfg(feature = "peers")]
            Contestant::new("pest", pest::json::parse),
            #[cfg(feature = "peers")]
            Contestant::new("lalrpop", lalrpop::json::parse),
            #[cfg(feature = "peers")]
            Contestant::new("lelwel", lelwel::json::parse),
        ],
    }
}

fn calculator_parse() -> Comparison {
    Comparison {
        name: "calculator-parse",
        task: "expressions to their values",
        workloads: workloads::calculator(),
        contestants: vec![
            Contestant::new("ll1 direct", |text| ll1::calculator::direct::all().parse(text)),
            Contestant::new("ll1 table", |text| ll1::calculator::table::all().parse(text)),
            #[cfg(feature = "peers")]
            Contestant::new("winnow", winnow::calculator::parse),
            #[cfg(feature = "peers")]
            Contestant::new("chumsky", chumsky::calculator::parse),
            #[cfg(feature = "peers")]
            Contestant::new("peg", peg::calculator::parse),
            #[cfg(feature = "peers")]
            Contestant::new("pest", pest::calculator::parse),
            #[cfg(feature = "peers")]
            Contestant::new("lalrpop", lalrpop::calculator::parse),
            #[cfg(feature = "peers")]
            Contestant::new("lelwel", lelwel::calculator::parse),
        ],
    }
}

fn json_tree() -> Comparison {
    Comparison {
        name: "json-tree",
        task: "JSON to a concrete syntax tree",
        workloads: workloads::json(),
        contestants: vec![
            Contestant::new("ll1", |text| ll1::json::table::json().tree(text)),
            #[cfg(feature = "peers")]
            Contestant::new("lelwel", lelwel::json::tree),
            #[cfg(feature = "peers")]
            Contestant::new("pest", pest::json::tree),
        ],
    }
}

fn calculator_tree() -> Comparison {
    Comparison {
        name: "calculator-tree",
        task: "expressions to a concrete syntax tree",
        workloads: workloads::calculator(),
        contestants: vec![
            Contestant::new("ll1", |text| ll1::calculator::table::all().tree(text)),
            #[cfg(feature = "peers")]
            Contestant::new("lelwel", lelwel::calculator::tree),
            #[cfg(feature = "peers")]
            Contestant::new("pest", pest::calculator::tree),
        ],
    }
}

fn lua_parse() -> Comparison {
    Comparison {
        name: "lua-parse",
        task: "Lua to an abstract syntax tree",
        workloads: workloads::lua(),
        contestants: vec![
            Contestant::new("ll1 direct", ll1::lua::parse),
            #[cfg(feature = "peers")]
            Contestant::new("full_moon", full_moon::parse),
        ],
    }
}

fn sql_engines() -> Comparison {
    // A fixed stack selects the table engine in a grammar that has both.
    let table = |text| ll1::sql::script().fixed_stack::<128>().validate(text);
    let tree = |text| ll1::sql::script().tree(text).map(drop);
    Comparison {
        name: "sql-engines",
        task: "SQL to a verdict or a lossless tree",
        workloads: workloads::sql(),
        contestants: vec![
            Contestant::new("ll1 table validate", table),
            Contestant::new("ll1 tree", tree),
            Contestant::new("direct validate", |text| ll1::sql::script().validate(text)),
        ],
    }
}

fn sql_parse() -> Comparison {
    Comparison {
        name: "sql-parse",
        task: "SQL to an abstract syntax tree",
        workloads: workloads::sql(),
        contestants: vec![
            Contestant::new("ll1 direct", ll1::sql::parse),
            #[cfg(feature = "peers")]
            Contestant::new("sqlparser", sqlparser::parse),
            #[cfg(feature = "peers")]
            Contestant::new("sqlite3-parser", sqlite3_parser::parse),
        ],
    }
}

fn python_parse() -> Comparison {
    Comparison {
        name: "python-parse",
        task: "Python to an abstract syntax tree",
        workloads: workloads::python(),
        contestants: vec![
            Contestant::new("ll1 direct", ll1::python::parse),
            #[cfg(feature = "peers")]
            Contestant::new("ruff", ruff::parse),
        ],
    }
}

fn graphql_tree() -> Comparison {
    Comparison {
        name: "graphql-tree",
        task: "GraphQL to a lossless tree",
        workloads: workloads::graphql(),
        contestants: vec![
            Contestant::new("ll1", ll1::graphql::tree),
            #[cfg(feature = "peers")]
            Contestant::new("apollo-parser", apollo::tree),
        ],
    }
}

fn keystroke() -> Comparison {
    let recover = |text| {
        let (tree, errors) = ll1::python::file().recover(text);
        Ok::<_, ()>(Counted::new(tree, (!errors.is_empty()).into()))
    };
    Comparison {
        name: "keystroke",
        task: "Python to a tree again, after one keystroke",
        workloads: workloads::keystrokes(),
        contestants: vec![
            Contestant::new("ll1 recover", recover),
            #[cfg(feature = "peers")]
            Contestant::new("tree-sitter", tree_sitter::after_keystroke()),
        ],
    }
}
