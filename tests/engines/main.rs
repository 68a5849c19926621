//! Both engines on grammars that are too many or too large to write out. Each test writes a program,
//! which is then compiled without optimisation and run.

mod frames;
mod lexers;
mod lexicons;
mod random;

use std::fs;
use std::path::Path;

/// The grammar with this `body` on each engine, as the modules `table` and `direct` of `name`.
fn on_both_engines(name: &str, body: &str) -> String {
    format!(
        "mod {name} {{
            ll1::ll1_grammar! {{ pub mod table {{ #![allow(unused)] {body} }} }}
            ll1::ll1_grammar! {{ pub mod direct {{ #![allow(unused)] #![direct] {body} }} }}
        }}\n"
    )
}

#[test]
#[ignore = "compiles three large programs"]
fn the_programs_pass() {
    let programs = trybuild::TestCases::new();
    let sources = [
        ("frames.rs", frames::program()),
        ("lexers.rs", lexers::program()),
        ("random.rs", random::program()),
    ];
    for (name, source) in sources {
        let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
        fs::write(&path, source).unwrap();
        programs.pass(path);
    }
}
