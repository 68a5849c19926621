//! Generated lexers against their automata's tables, on random patterns.

use fastrand::Rng;
use ll1_core::model::print::Macro;

use crate::lexicons::Lexicon;

const LEXERS: usize = 12;
const INPUTS: usize = 40;

fn compiles(lexicon: &Lexicon) -> bool {
    let module = format!("mod g {{ {} }}", lexicon.source);
    let (module, _, errors) = ll1_core::syntax::parse(module.parse().unwrap());
    ll1_core::compile(&module, errors, &Macro).parts().is_some()
}

pub fn program() -> String {
    let (mut random, mut modules, mut checks) = (Rng::with_seed(23), String::new(), String::new());
    for (number, lexicon) in Lexicon::all(23).filter(compiles).take(LEXERS).enumerate() {
        let (source, name) = (&lexicon.source, format!("g{number}"));
        let inputs = Vec::from_iter((0..INPUTS).map(|_| lexicon.text(&mut random)));
        modules +=
            &format!("ll1::ll1_grammar! {{ mod {name} {{ #![allow(unused)] {source} }} }}\n");
        checks += &format!(
            "for text in {inputs:?} {{
                lexemes += check({name}::entries::Any, {name}::Token::lex, text);
            }}\n"
        );
    }
    let harness = include_str!("../behaviour/lexing/agreement.rs");
    format!(
        "{harness} {modules}
        fn main() {{
            let mut lexemes = 0;
            {checks}
            assert!(lexemes > {LEXERS} * {INPUTS} * 4, \"only {{lexemes}} lexemes were compared\");
        }}"
    )
}
