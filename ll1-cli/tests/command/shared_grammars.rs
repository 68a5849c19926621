//! Files from outside the project, in the folder `grammars` beside `$LL1_CORPUS`.

use crate::support::{ll1, piped};
use crate::{SUMS, words};

#[test]
#[ignore = "needs LL1_CORPUS"]
fn every_file_gives_its_known_values() {
    let corpus = std::env::var("LL1_CORPUS").expect("LL1_CORPUS is set");
    let path = |name: &str| format!("{corpus}/../grammars/{name}");
    let expected = [
        "S no ( a ) a ) $",
        "A yes + ) a ) $",
        "B no ( a ) a + ) $",
        "C yes * ) a + ) $",
        "D no ( a ) a + * ) $",
    ];
    for name in ["g1", "g3", "arrows", "bnf", "unspaced", "header", "sets"] {
        let grammar = path(&format!("{name}.txt"));
        assert_eq!(words(&ll1(&["sets", &grammar]).ended(0))[1..6], expected, "{name}");
        for [command, flag] in [["sets", "--json"], ["sets", "--rounds"], ["table", "--full"]] {
            assert_eq!(
                ll1(&[command, &grammar, flag]).ended(0),
                piped(&[command, "-", flag], SUMS).out
            );
        }
        for input in ["seq.txt", "PIF.out"] {
            let derivation = ll1(&["parse", &grammar, &path(input), "--show", "derivation"]);
            assert_eq!(derivation.ended(0), "1 4 8 5 7 1 4 8 6 2 4 8 6 3 6 3\n", "{name}");
        }
        let siblings = piped(&["parse", &grammar, "--show", "siblings"], "a").ended(0);
        assert_eq!(
            siblings,
            "1 S 0 0\n2 B 1 3\n3 A 1 0\n4 D 2 5\n5 C 2 0\n6 a 4 0\n7 ε 5 0\n8 ε 3 0\n"
        );
    }
    let expected = ["S no * + + - $", "A yes * * +", "B no + + - $", "C yes - - $"];
    assert_eq!(words(&ll1(&["sets", &path("g4.txt")]).ended(0))[1..5], expected);
}
