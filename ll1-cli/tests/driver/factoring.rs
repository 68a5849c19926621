//! Factoring through rules changes nothing: against a parser that tries every way, and against
//! the same grammar with lookahead in place of the mark.

use std::sync::LazyLock;

use fastrand::Rng;
use ll1_runtime::Event;

use crate::random_grammar::{Item, Rule, Rules, source};
use crate::recogniser::Recogniser;
use crate::recognition::first_fault;
use crate::streaming::check_chunkings;
use crate::subject::Subject;

const RULES: usize = 4;

/// Grammars that have no conflict only since they unfold a rule.
fn grammars() -> impl Iterator<Item = (&'static Rules, Subject)> {
    static ACCEPTED: LazyLock<Vec<Vec<Rule>>> = LazyLock::new(|| {
        let unfolds = |rules: &Vec<Rule>| Subject::new(source(rules)).is_some_and(|it| it.unfolds);
        (0..).map(|seed| rules(&mut Rng::with_seed(seed))).filter(unfolds).take(60).collect()
    });
    ACCEPTED.iter().map(|rules| (rules.as_slice(), Subject::new(source(rules)).unwrap()))
}

/// Alternatives begin with later rules and with few letters, and mostly end with another letter.
fn rules(random: &mut Rng) -> Vec<Rule> {
    let mut endings = ('c'..='l').cycle();
    let mut rule = |number| {
        let count = if number == 0 { 2 } else { random.usize(1..=2) };
        let alternative = |_| {
            let mut items: Vec<_> =
                (0..random.u8(1..=2)).map(|_| item(random, number, 1)).collect();
            items.extend(endings.next().filter(|_| random.u8(..3) > 0).map(Item::Token));
            items.extend((random.u8(..8) == 0).then_some(Item::Rule(0)));
            (String::new(), items)
        };
        Rule {
            is_factored: true,
            beginnings: (0..count).map(alternative).collect(),
            operators: vec![],
        }
    };
    (0..RULES).map(&mut rule).collect()
}

fn item(random: &mut Rng, rule: usize, depth: usize) -> Item {
    let inner = |random: &mut Rng| item(random, rule, 0);
    match random.u8(..if depth == 0 { 8 } else { 12 }) {
        0..5 if rule + 1 < RULES => Item::Rule(random.usize(rule + 1..RULES)),
        0..8 => Item::Token(random.char('a'..='b')),
        8 | 9 => Item::Option(inner(random).into(), None),
        10 => Item::Group(vec![vec![inner(random)], vec![inner(random), Item::Token('l')]]),
        _ => Item::Separated(inner(random).into(), 'k', random.bool()),
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Step {
    /// A rule, and the number of its alternative.
    Enter(usize, usize),
    Token(char),
    Leave(usize),
}

/// The input that is left, and the steps so far.
type Way<'a> = (&'a str, Vec<Step>);

fn after_all<'a>(rules: &Rules, items: &[Item], way: Way<'a>) -> Vec<Way<'a>> {
    items.iter().fold(vec![way], |ways, item| {
        ways.into_iter().flat_map(|way| after(rules, item, way)).collect()
    })
}

/// Every way to match `item` next.
fn after<'a>(rules: &Rules, item: &Item, way: Way<'a>) -> Vec<Way<'a>> {
    let and = |(rest, steps): &Way<'a>, step| (*rest, [steps.as_slice(), &[step]].concat());
    match item {
        Item::Token(token) => {
            let rest = way.0.trim_start().strip_prefix(*token);
            Vec::from_iter(rest.map(|rest| and(&(rest, way.1), Step::Token(*token))))
        }
        Item::Rule(rule) => {
            let first = 1 + rules[..*rule].iter().map(|it| it.beginnings.len()).sum::<usize>();
            let ways = (first..).zip(&rules[*rule].beginnings).flat_map(|(number, (_, items))| {
                after_all(rules, items, and(&way, Step::Enter(*rule, number)))
            });
            ways.map(|way| and(&way, Step::Leave(*rule))).collect()
        }
        Item::Group(choice) => {
            choice.iter().flat_map(|items| after_all(rules, items, way.clone())).collect()
        }
        Item::Option(inner, _) => [after(rules, inner, way.clone()), vec![way]].concat(),
        Item::Separated(inner, separator, may_trail) => {
            let mut ways = after(rules, inner, way);
            for way in ways.clone() {
                for more in after(rules, &Item::Token(*separator), way) {
                    ways.extend(may_trail.then(|| more.clone()));
                    ways.extend(after(rules, item, more));
                }
            }
            ways
        }
        Item::Star(..) | Item::Plus(_) => unreachable!("these grammars have none"),
    }
}

#[test]
fn events_derivations_and_errors_are_those_of_the_grammar_as_written() {
    let (mut random, mut accepted) = (Rng::with_seed(20), 0);
    for (rules, subject) in grammars() {
        for _ in 0..25 {
            let input = Recogniser::new(rules).random_input(&mut random, 20);
            let (parser, case) = (subject.parser, subject.case(&input));
            let error = parser.validate(&input).err();
            let fault = error.map(|it| (it.span().start, subject.characters(it.expected())));
            assert_eq!(fault, first_fault(Recogniser::new(rules), &input), "{case}");
            check_chunkings(&subject, &input, &mut random);
            let (repaired, errors) = parser.recover(&input);
            let leaves = repaired.root().descendants().filter(|it| it.children().next().is_none());
            assert_eq!(leaves.map(|leaf| leaf.text()).collect::<String>(), input, "{case}");
            if !errors.is_empty() {
                continue;
            }
            accepted += 1;

            let mut ways = after(rules, &Item::Rule(0), (&input, Vec::new()));
            ways.retain(|(rest, _)| rest.trim().is_empty());
            let [(_, steps)] = ways.as_slice() else { panic!("{} trees {case}", ways.len()) };
            let mut numbers = parser.derivation(&input).unwrap().into_iter();
            let events = parser.events(&input).map(|event| match event.unwrap() {
                Event::Enter(rule) => Step::Enter(rule.0.into(), numbers.next().unwrap()),
                Event::Token(lexeme) => Step::Token(subject.character(lexeme.token)),
                Event::Leave(rule) => Step::Leave(rule.0.into()),
                _ => unreachable!(),
            });
            assert_eq!(&events.collect::<Vec<_>>(), steps, "{case}");
        }
    }
    assert!(accepted > 500, "only {accepted} inputs were accepted");
}

#[test]
fn trees_are_those_that_lookahead_gives() {
    let (mut random, mut compared) = (Rng::with_seed(21), 0);
    for (rules, subject) in grammars() {
        let source = subject.source.replace("#[factor]", "#[lookahead(6)]");
        let Some(plain) = Subject::new(source) else { continue };
        for _ in 0..25 {
            let input = Recogniser::new(rules).random_input(&mut random, u8::MAX);
            let nodes = |subject: &Subject| {
                let tree = subject.parser.tree(&input).ok()?;
                let nodes = tree.root().descendants();
                Some(Vec::from_iter(nodes.map(|it| (it.rule(), it.span(), it.children().count()))))
            };
            assert_eq!(nodes(&subject), nodes(&plain), "{}", subject.case(&input));
            compared += usize::from(nodes(&plain).is_some());
        }
    }
    assert!(compared > 300, "only {compared} trees were compared");
}
