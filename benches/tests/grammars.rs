//! The workloads hold only good input, so these tests keep a grammar from being fast by being lax.

use std::fs;

use ll1_benches::harness::Contestant;
use ll1_benches::{comparisons, workloads};

/// Longer conformance files nest so deeply that recursive parsers overflow the stack.
const LONGEST_DOCUMENT: usize = 1_000;

fn contestants(comparison: &str) -> Vec<Contestant> {
    comparisons::all().into_iter().find(|each| each.name == comparison).unwrap().contestants
}

fn assert_accepted_alike(contestants: &[Contestant], text: &'static str) {
    for contestant in contestants {
        let fingerprint = contestant.fingerprint(text);
        assert!(fingerprint.is_ok(), "{} rejects {text:?}", contestant.name);
        assert_eq!(fingerprint, contestants[0].fingerprint(text), "{}: {text:?}", contestant.name);
    }
}

fn assert_rejected(contestants: &[Contestant], text: &'static str) {
    for contestant in contestants {
        assert!(contestant.fingerprint(text).is_err(), "{} accepts {text:?}", contestant.name);
    }
}

fn conformance_documents(prefix: &str) -> Vec<&'static str> {
    let directory = workloads::corpus_directory().join("json/conformance");
    let documents: Vec<_> = fs::read_dir(directory)
        .expect("LL1_CORPUS names a directory that holds json/conformance")
        .map(Result::unwrap)
        .filter(|entry| entry.file_name().to_string_lossy().starts_with(prefix))
        .filter_map(|entry| String::from_utf8(fs::read(entry.path()).unwrap()).ok())
        .filter(|text| text.len() <= LONGEST_DOCUMENT)
        .map(|text| &*text.leak())
        .collect();
    assert!(!documents.is_empty());
    documents
}

#[test]
fn json_grammars_conform() {
    let (good, bad) = (conformance_documents("y_"), conformance_documents("n_"));
    for comparison in ["json-validate", "json-dom", "json-parse", "json-tree"] {
        let mut contestants = contestants(comparison);
        good.iter().for_each(|text| assert_accepted_alike(&contestants, text));
        // When it skips a string, sonic-rs does not check the digits of a `\u` escape.
        contestants.retain(|contestant| contestant.name != "sonic-rs");
        bad.iter().for_each(|text| assert_rejected(&contestants, text));
    }
}

#[test]
fn calculators_group_operators_as_mathematics_does() {
    let cases: [(_, &[f64]); 7] = [
        ("", &[]),
        (" 1 + 2 * 3 ;\n( 1 + 2 ) * 3.5; ", &[7.0, 10.5]),
        ("8 - 4 - 2; 8 / 4 / 2;", &[2.0, 1.0]),
        ("2 ^ 3 ^ 2;", &[512.0]),
        ("-2 ^ 2; - - 2; 1--2;", &[-4.0, 2.0, 3.0]),
        ("2 ^ -1 * 4; 2 ^ -1 ^ 2;", &[2.0, 0.5]),
        ("8 / -2 / 2;", &[-2.0]),
    ];
    for (text, results) in cases {
        let mut all = vec![Contestant::new("expected", |_| Ok::<_, ()>(results.to_vec()))];
        all.extend(contestants("calculator-parse"));
        assert_accepted_alike(&all, text);
    }
}

#[test]
fn calculators_reject_malformed_input() {
    for contestants in ["calculator-parse", "calculator-tree"].map(contestants) {
        for text in ["1", ";", "1 +;", "+1;", "(1;", "1);", "();", "1 2;", "1.;", ".5;", "1; x"] {
            assert_rejected(&contestants, text);
        }
    }
}

#[test]
fn lua_lexers_close_long_brackets_at_their_own_level() {
    let lexers = contestants("lua-lex");
    for text in ["[==[ ]] ]=] ? ]==]", "--[[ \n ? ]] x", "--[= ?", "'a\\z\n b' 0x.8p-1"] {
        assert_accepted_alike(&lexers, text);
    }
    for text in ["[=[ ]]", "--[[ ]=]", "--[[ ]] ?", "'a\nb'"] {
        assert_rejected(&lexers, text);
    }
}
