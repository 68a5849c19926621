//! Files of other authors, which are kept outside the repository.

use std::path::{Path, PathBuf};
use std::{env, fs};

use super::Document;

/// `LL1_CORPUS`, or else `../shared/corpus` as seen from the repository.
pub fn directory() -> PathBuf {
    let default = || Path::new(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus");
    env::var_os("LL1_CORPUS").map_or_else(default, PathBuf::from)
}

pub fn large_json(file_name: &str) -> Result<Vec<Document>, String> {
    let path = directory().join("json/large").join(file_name);
    let text = fs::read_to_string(&path).map_err(|error| {
        format!(
            "cannot read {}: {error}\n\
             Set LL1_CORPUS to a directory that holds json/large/{file_name}, \
             or select other workloads.",
            path.display()
        )
    })?;
    Ok(vec![Document::new(file_name, text)])
}
