//! No input makes reading or checking a grammar panic or hang, and none is refused without a word.

use fastrand::Rng;

use crate::compile;
use crate::random::seeds;

/// Every construct, with spaces between all that can be parted.
const SAMPLE: &str = r#"
    # ! [ direct ] use a :: b ; state env : Env < 'a > ; error Failure ;
    skip regex ( "[\x20]+" ) ; # [ label ( "name" ) ] token Name = regex ( "[a-z]+" ) ;
    # [ push ( Text ) ] token Open = nocase ( "<q" ) ; token Indent ;
    mode Text { # [ pop ] # [ extend ( f ) ] token ">" ; token Name ; }
    pub rule all -> Vec < u8 > = list < stmt , ";" > ;
    rule list < X : T , S > -> Vec < T > = X * %% S ;
    # [ factor ] # [ recover ( 0 ) ] rule stmt -> u8
        = n : Name "=" { f ( n ) } e : expr { e } | Name "!" ( Open ">" | Indent ) + { 1 }
        | "if" expr stmt # [ greedy ( "else" ) ] ( "else" stmt ) ? { span ! ( ) } | call ;
    rule call -> u8 = "do" x : expr * % "," "." {? g ( x , span ! ( x ) ) } ;
    rule expr -> u8 = # [ left ( 1 ) ] a : expr "+" b : expr { a + b }
        | # [ prefix ( 2 ) ] "-" expr | # [ nonassoc ] expr "<" expr { 0 } | "1" ( ) { 1 } ;
"#;

/// `words` with each bracket paired, since Rust hands a macro nothing else.
fn balanced(words: &[&str]) -> String {
    let (mut text, mut open) = (Vec::new(), Vec::new());
    for &word in words {
        match word {
            "(" => open.push(")"),
            "[" => open.push("]"),
            "{" | "{?" => open.push("}"),
            ")" | "]" | "}" => {
                text.extend(open.pop());
                continue;
            }
            _ => {}
        }
        text.push(word);
    }
    text.extend(open.into_iter().rev());
    text.join(" ")
}

fn check(words: &[&str]) {
    let grammar = compile(&balanced(words));
    assert_eq!(
        grammar.compilation.parts().is_some(),
        grammar.errors().is_empty(),
        "{}",
        grammar.source
    );
    // The macro asks for this on every keystroke.
    grammar.compilation.partial_analysis();
    for diagnostic in &grammar.compilation.diagnostics {
        assert!(!diagnostic.to_string().contains("operators of"), "{diagnostic}");
    }
}

#[test]
fn the_sample_is_sound() {
    assert_eq!(compile(SAMPLE).compilation.diagnostics, []);
}

#[test]
fn token_soup() {
    let (words, mut random) = (Vec::from_iter(SAMPLE.split_whitespace()), Rng::with_seed(1));
    for _ in seeds(2_000) {
        let length = random.usize(..40);
        check(&Vec::from_iter((0..length).map(|_| words[random.usize(..words.len())])));
    }
}

#[test]
fn damaged_grammars() {
    let (sample, mut random) = (Vec::from_iter(SAMPLE.split_whitespace()), Rng::with_seed(2));
    let is_operand =
        |word: &&str| word.starts_with('"') || ["expr", "stmt", "call", "Name", "X"].contains(word);
    let operands: Vec<usize> = (0..sample.len()).filter(|&at| is_operand(&sample[at])).collect();
    for round in seeds(500) {
        let mut words = sample.clone();
        for _ in 0..random.usize(1..4) {
            let [at, other] = [(); 2].map(|()| match round % 2 {
                // This damage gets past the syntax more often.
                0 => operands[random.usize(..operands.len())],
                _ => random.usize(..sample.len()),
            });
            words[at] = if random.u8(..4) == 0 { "" } else { sample[other] };
        }
        check(&words);
    }
}

#[test]
fn a_declaration_that_is_half_typed_is_one_error_and_spares_the_next() {
    for declaration in [
        r#"# [ factor ] pub rule new -> Vec < u8 > = a : "x" * % "," { a } | ( "y" | "z" ) ?"#,
        r#"rule new < X : T > -> T = # [ left ( 1 ) ] X"#,
        r#"token New = regex ( "x" )"#,
        "use a :: b",
        "mode Text , Code",
        "state env : Env",
    ] {
        let words = Vec::from_iter(declaration.split_whitespace());
        for length in 1..=words.len() {
            let grammar =
                compile(&format!(r#"{} pub rule next = "a";"#, balanced(&words[..length])));
            let rules = &grammar.compilation.grammar.rules;
            let has_next = rules.iter().any(|it| it.name.text == "next" && it.entry.is_some());
            // A whole attribute is not half of anything: it belongs to the next rule.
            let is_mark = words[..length].contains(&"factor") && length <= 4;
            assert_eq!(
                (grammar.errors().len(), has_next),
                (usize::from(!is_mark), true),
                "{}",
                grammar.source
            );
        }
    }
}
