//! The two engines against each other, on generated inputs and on damaged copies of them.

use fastrand::Rng;

#[path = "../../fuzz/grammars.rs"]
mod grammars;

fn pick<'a>(random: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[random.usize(..choices.len())]
}

fn expression(random: &mut Rng, depth: usize) -> String {
    let mut inner = || expression(random, depth.saturating_sub(1));
    let (left, right) = if depth == 0 { Default::default() } else { (inner(), inner()) };
    match if depth == 0 { 0 } else { random.u8(..7) } {
        0 => pick(random, &["7", "12.5", "x", "'a b'", "'é'", "999"]).to_owned(),
        1 => format!("({left})"),
        2 => format!("-{left}"),
        3 => format!("[{left}, {right}{}]", pick(random, &["", ","])),
        4 => format!("{left} !"),
        _ => format!("{left}{}{right}", pick(random, &["+", " - ", "^", " <= "])),
    }
}

fn statement(random: &mut Rng, depth: usize) -> String {
    let value = expression(random, 2);
    match if depth == 0 { random.u8(..2) } else { random.u8(..5) } {
        0 => format!("name = {value};"),
        1 => format!("name: {value}; # note\n"),
        2 => format!("IF {value} {}", statement(random, depth - 1)),
        3 => format!(
            "IF {value} {} ELSE {}",
            statement(random, depth - 1),
            statement(random, depth - 1)
        ),
        _ => format!("{{ {} {} }}", statement(random, depth - 1), statement(random, depth - 1)),
    }
}

fn damaged(random: &mut Rng, text: &str) -> String {
    let mut characters: Vec<char> = text.chars().collect();
    let at = random.usize(..characters.len());
    let other = random.choice("()[]{};,=<-+'7.xIE# @é".chars().collect::<Vec<_>>());
    match random.u8(..4) {
        0 => drop(characters.remove(at)),
        1 => characters.truncate(at),
        2 => drop(characters.splice(at..at, other)),
        _ => drop(characters.splice(at..=at, other)),
    }
    characters.into_iter().collect()
}

#[test]
fn values_errors_and_action_order_are_the_same() {
    let (mut random, mut accepted) = (Rng::with_seed(6), 0);
    for _ in 0..1_500 {
        let text = statement(&mut random, 3);
        let max_depth = if random.u8(..4) == 0 { random.usize(..6) } else { 100 };
        for text in [damaged(&mut random, &text), text] {
            accepted += usize::from(grammars::compare_engines(&text, max_depth));
        }
    }
    assert!((500..2_500).contains(&accepted), "{accepted} of 3,000 were accepted");
}

/// The direct engine hands over to the table engine somewhere inside each of these.
#[test]
fn deep_input_gives_the_same_on_a_small_stack() {
    let test = || {
        let nested =
            |open: &str, core: &str, close: &str| open.repeat(700) + core + &close.repeat(700);
        let mut random = Rng::with_seed(7);
        for text in [
            format!("a = {};", nested("(", "1", ") + 2")),
            format!("a = {} + 1;", nested("-2 ^ ", "x", " !")),
            format!("a = {};", nested("[1, ", "x", " ,]")),
            nested("IF x ", "a = 1;", ""),
            nested("{ IF 1 b: 2; ELSE ", "a = 1;", "}"),
        ] {
            assert!(grammars::compare_engines(&text, usize::MAX), "{text}");
            grammars::compare_engines(&text, 600);
            (0..5).for_each(|_| {
                _ = grammars::compare_engines(&damaged(&mut random, &text), usize::MAX)
            });
        }
    };
    std::thread::Builder::new().stack_size(192 * 1024).spawn(test).unwrap().join().unwrap();
}
