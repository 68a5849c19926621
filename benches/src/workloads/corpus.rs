//! Files of other authors, which are kept outside the repository.

use std::path::{Path, PathBuf};
use std::{env, fs};

use super::Document;

/// `LL1_CORPUS`, or else `../shared/corpus` as seen from the repository.
pub fn directory() -> PathBuf {
    let default = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus");
    env::var_os("LL1_CORPUS").map_or_else(default, PathBuf::from)
}

fn read(name: &str) -> Result<String, String> {
    let path = directory().join(name);
    fs::read_to_string(&path).map_err(|error| {
        format!(
            "cannot read {}: {error}\n\
             Set LL1_CORPUS to a directory that holds {name}, or select other workloads.",
            path.display()
        )
    })
}

pub fn large_json(file_name: &str) -> Result<Vec<Document>, String> {
    Ok(vec![Document::new(file_name, read(&format!("json/large/{file_name}"))?)])
}

/// The statements of SQLite's tests, each a document of its own.
pub fn sql_statements() -> Result<Vec<Document>, String> {
    let statement = |(line, number): (&str, usize)| {
        let record: serde_json::Value = serde_json::from_str(line).ok()?;
        Some(Document::new(format!("line {number}"), record["sql"].as_str()?))
    };
    Ok(read("sql/real.jsonl")?.lines().zip(1..).filter_map(statement).collect())
}

/// GitHub's schema, where npm puts it for the tests of the GraphQL example.
pub fn graphql_schema() -> Result<Vec<Document>, String> {
    let tests = Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/languages/graphql");
    let text =
        fs::read_to_string(tests.join("node_modules/@octokit/graphql-schema/schema.graphql"))
            .map_err(|error| format!("{error}: run `npm install` in tests/languages/graphql"))?;
    Ok(vec![Document::new("GitHub's schema", text)])
}
