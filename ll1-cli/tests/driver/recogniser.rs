//! A recogniser that knows nothing of sets or tables: it follows every way through the rules.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::random_grammar::{Item, LETTERS, Rules};
use crate::subject::END;

/// Something that is still to be matched.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Goal {
    Token(char),
    Rule(usize),
    Item(&'static Item),
    /// The rest of a repetition, after one element.
    More(&'static Item),
    /// Any number of this rule's operators. Precedence groups them, and refuses none.
    Operators(usize),
}

/// Every stack of goals that the input so far can have left.
#[derive(Clone)]
pub struct Recogniser {
    rules: &'static Rules,
    stacks: BTreeSet<Vec<Goal>>,
}

impl Recogniser {
    pub fn new(rules: &'static Rules) -> Self {
        Self { rules, stacks: BTreeSet::from([vec![Goal::Token(END), Goal::Rule(0)]]) }
    }

    /// The recogniser after `token`, if that can come.
    pub fn after(&self, token: char) -> Option<Self> {
        let (mut open, mut stacks) = (Vec::from_iter(self.stacks.clone()), BTreeSet::new());
        while let Some(mut stack) = open.pop() {
            match stack.pop()? {
                Goal::Token(own) => stacks.extend((own == token).then_some(stack)),
                goal => open.extend(self.ways(goal, token).into_iter().map(|way| {
                    stack.iter().copied().chain(way.into_iter().rev()).collect::<Vec<_>>()
                })),
            }
        }
        (!stacks.is_empty()).then_some(Self { stacks, ..*self })
    }

    pub fn expected(&self) -> BTreeSet<char> {
        LETTERS.chain([END]).filter(|&token| self.after(token).is_some()).collect()
    }

    /// What `goal` can be replaced by when `next` comes next.
    fn ways(&self, goal: Goal, next: char) -> Vec<Vec<Goal>> {
        let goals = |items: &'static Vec<Item>| items.iter().map(Goal::Item);
        let with_operators = |list: &'static [(String, Vec<Item>)], rule| {
            list.iter().map(move |(_, items)| goals(items).chain([Goal::Operators(rule)]).collect())
        };
        let or_nothing = |way, greedy: Option<char>| match greedy == Some(next) {
            true => vec![way],
            false => vec![way, vec![]],
        };
        match goal {
            Goal::Token(_) => vec![vec![goal]],
            Goal::Rule(rule) => with_operators(&self.rules[rule].beginnings, rule).collect(),
            Goal::Operators(rule) => {
                with_operators(&self.rules[rule].operators, rule).chain([vec![]]).collect()
            }
            Goal::Item(whole) => match whole {
                Item::Token(token) => vec![vec![Goal::Token(*token)]],
                Item::Rule(rule) => vec![vec![Goal::Rule(*rule)]],
                Item::Group(choice) => choice.iter().map(|items| goals(items).collect()).collect(),
                Item::Option(item, greedy) => or_nothing(vec![Goal::Item(item)], *greedy),
                Item::Star(item, greedy) => or_nothing(vec![Goal::Item(item), goal], *greedy),
                Item::Plus(item) | Item::Separated(item, ..) => {
                    vec![vec![Goal::Item(item), Goal::More(whole)]]
                }
            },
            Goal::More(whole @ &Item::Separated(_, separator, may_trail)) => {
                let mut ways = or_nothing(vec![Goal::Token(separator), Goal::Item(whole)], None);
                ways.extend(may_trail.then(|| vec![Goal::Token(separator)]));
                ways
            }
            Goal::More(whole) => or_nothing(vec![Goal::Item(whole)], None),
        }
    }

    /// A short input that strays from the language at one token in `straying`, on average.
    pub fn random_input(&self, random: &mut Rng, straying: u8) -> String {
        let (mut state, mut input) = (self.clone(), String::new());
        let mut tokens: Vec<char> = LETTERS.chain([END]).collect();
        for _ in 0..12 {
            input.extend((random.u8(..4) == 0).then_some(' '));
            if random.u8(..straying) == 0 {
                input.push(if random.u8(..5) == 0 { '€' } else { random.char(LETTERS) });
                continue;
            }
            random.shuffle(&mut tokens);
            match tokens.iter().find_map(|&token| Some((token, state.after(token)?))) {
                None | Some((END, _)) => break,
                Some((token, after)) => {
                    input.push(token);
                    state = after;
                }
            }
        }
        input
    }
}
