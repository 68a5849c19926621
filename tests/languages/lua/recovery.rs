//! How well recovery does on real files.

use ll1::{Error, Repair};

use super::{Token, chunk, corpus, reprint};

const CASES: usize = 200;

/// A case is a damaged copy that `validate` refuses. Like `recover` it runs no action, so a fault
/// that only an action sees, such as a statement that is just a name, counts for neither.
#[test]
#[ignore = "needs the Debian packages lua-penlight and luarocks"]
fn one_wrong_token_mostly_gives_one_error() {
    let files = corpus::files();
    let cases = corpus::damaged_tokens(&files, 3)
        .filter_map(|damaged| Some((chunk().validate(&damaged.code).err()?, damaged)));
    let (mut single, mut small) = (0, 0);
    for (first, damaged) in cases.take(CASES) {
        let (tree, errors) = chunk().recover(&damaged.code);
        let leaves: Vec<_> = tree.tokens().map(|leaf| leaf.text()).collect();
        assert!(leaves.concat() == damaged.code, "{}", damaged.description);
        assert_eq!(errors.first(), Some(&first), "{}", damaged.description);
        if let [only] = &errors[..] {
            single += 1;
            small += usize::from(changes_one_token(only, &damaged.code));
        }
    }
    assert!(report("recover gives one error", single) >= 85.0);
    // Skipping the rest of the file would give one error too.
    assert!(report("recover gives one error and changes one token", small) >= 85.0);
}

/// Here a case is any copy that the example refuses, and the errors of its actions count.
#[test]
#[ignore = "needs the Debian packages lua-penlight and luarocks"]
fn one_wrong_token_mostly_gives_one_error_with_actions_too() {
    let files = corpus::files();
    let cases = corpus::damaged_tokens(&files, 3).filter(|it| reprint(&it.code).is_err());
    let single = cases.take(CASES).filter(|damaged| {
        let arena = bumpalo::Bump::new();
        chunk().parse_recovering_with(&damaged.code, &mut &arena).1.len() == 1
    });
    assert!(report("parse_recovering gives one error", single.count()) >= 85.0);
}

fn changes_one_token(error: &Error<Token>, code: &[u8]) -> bool {
    match error.repair() {
        Some(Repair::Insert(..) | Repair::Replace(..)) => true,
        Some(Repair::Delete(span)) => Token::lex(&code[span.clone()]).count() == 1,
        _ => false,
    }
}

/// Prints `count` as a percentage of the cases, and gives that.
fn report(what: &str, count: usize) -> f64 {
    let percent = 100.0 * count as f64 / CASES as f64;
    println!("{what} in {count} of {CASES} cases: {percent:.2}%");
    percent
}

#[test]
#[ignore = "needs the Debian packages lua-penlight and luarocks"]
fn recovery_undoes_seeded_faults() {
    let texts = corpus::files().into_iter().map(|file| file.bytes);
    crate::faults::check("Lua", chunk(), texts);
}
