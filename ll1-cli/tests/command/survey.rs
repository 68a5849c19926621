//! The grammars of the public repository antlr/grammars-v4, converted, fixed and run on their
//! examples. `LL1_ANTLR_GRAMMARS` names a checkout. It takes minutes even with `--release`.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use crate::support::{Run, Scratch, ll1};

/// Every file and folder below `folder`.
fn below(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    let inner = paths.iter().filter(|path| path.is_dir()).flat_map(|path| below(path));
    [paths.clone(), inner.collect()].concat()
}

/// Of a folder's combined and parser grammars, the longest that mentions `EOF`.
fn main_grammar(folder: &Path) -> Option<PathBuf> {
    let paths = fs::read_dir(folder).ok()?.map(|entry| entry.unwrap().path());
    let ranked = paths.filter(|path| path.extension().is_some_and(|it| it == "g4")).map(|path| {
        let text = String::from_utf8_lossy(&fs::read(&path).unwrap()).into_owned();
        let is_lexer = text.lines().any(|line| line.trim_start().starts_with("lexer grammar"));
        (!is_lexer, text.contains("EOF"), text.len(), path)
    });
    ranked.max().map(|(.., path)| path)
}

/// The step that failed, with the code of its first error.
fn cause(step: &str, run: &Run) -> Result<(), String> {
    assert!(run.status <= 2, "{}", run.errors);
    let code = run.errors.split_once("error[").and_then(|(_, rest)| rest.split(']').next());
    if run.status == 0 { Ok(()) } else { Err(format!("{step} {}", code.unwrap_or_default())) }
}

fn outcome(grammar: &Path, examples: &Path) -> Result<(), String> {
    let conversion = ll1(&["convert", grammar.to_str().unwrap()]);
    if conversion.status > 1 {
        return cause("convert", &conversion);
    }
    let rust = Scratch::holding("rs", conversion.out);
    cause("fix", &ll1(&["fix", "--ambiguous", &rust]))?;
    for example in below(examples).iter().filter(|path| path.is_file()) {
        let name = example.to_str().unwrap();
        let is_result = name.ends_with(".errors") || name.ends_with(".tree");
        if !is_result && !Path::new(&format!("{name}.errors")).exists() {
            cause("parse", &ll1(&["parse", &rust, name, "--show=derivation"]))?;
        }
    }
    Ok(())
}

#[test]
#[ignore = "needs a checkout of antlr/grammars-v4"]
fn many_antlr_grammars_accept_all_their_examples() {
    let Some(checkout) = std::env::var_os("LL1_ANTLR_GRAMMARS") else {
        return println!("nothing was tried: LL1_ANTLR_GRAMMARS names no checkout");
    };
    let mut folders = BTreeMap::<_, Vec<_>>::new();
    for examples in below(checkout.as_ref()).iter().filter(|it| it.ends_with("examples")) {
        let folder = examples.parent().unwrap();
        if let Some(grammar) = main_grammar(folder).filter(|_| examples.is_dir()) {
            let name = folder.strip_prefix(&checkout).unwrap().to_owned();
            folders.entry(outcome(&grammar, examples)).or_default().push(name);
        }
    }
    for (outcome, names) in &folders {
        println!("{} {outcome:?}: {names:?}", names.len());
    }
    assert!(folders[&Ok(())].len() >= 90);
}
