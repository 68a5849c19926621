//! Random tables of operators against a precedence climber.

use std::collections::BTreeSet;

use fastrand::Rng;
use ll1_cli::interpreter::{Rule, Text, Token};
use ll1_runtime::Node;

use crate::subject::{END, Subject};

const SIGNS: &str = "+-*/<";

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Left,
    Right,
    NonAssociative,
    Postfix,
    Prefix,
}

struct Operator {
    sign: char,
    kind: Kind,
    level: usize,
}

/// The operands are `x`, `x.`, brackets and perhaps nothing at all.
struct Table {
    operators: Vec<Operator>,
    has_empty_operand: bool,
}

impl Table {
    fn random(random: &mut Rng) -> Self {
        use Kind::*;
        let kinds = [(); 4].map(|()| [Left, Right, NonAssociative][random.usize(..3)]);
        let mut operators = Vec::new();
        for sign in SIGNS.chars() {
            let level = random.usize(..kinds.len());
            let kind = if kinds[level] == Left && random.bool() { Postfix } else { kinds[level] };
            operators.push(Operator { sign, kind, level });
        }
        // With an empty operand, a sign that is both infix and prefix would be a conflict.
        let has_empty_operand = random.u8(..3) == 0;
        for sign in if has_empty_operand { "~" } else { "~-" }.chars() {
            operators.push(Operator { sign, kind: Prefix, level: random.usize(..=kinds.len()) });
        }
        Self { operators, has_empty_operand }
    }

    fn source(&self) -> String {
        let mut source = String::from(r#"#[factor] pub rule e = "x" | "x" "." | "(" e ")""#);
        for Operator { sign, kind, level } in &self.operators {
            source += &match kind {
                Kind::Left => format!("\n| #[left({level})] e \"{sign}\" e"),
                Kind::Right => format!("\n| #[right({level})] e \"{sign}\" e"),
                Kind::NonAssociative => format!("\n| #[nonassoc({level})] e \"{sign}\" e"),
                Kind::Postfix => format!("\n| #[left({level})] e \"{sign}\""),
                Kind::Prefix => format!("\n| #[prefix({level})] \"{sign}\" e"),
            };
        }
        source + if self.has_empty_operand { "| ();" } else { ";" }
    }

    /// `input` with square brackets around each application, or the offset at which it fails.
    fn climb(&self, input: &str) -> Result<String, usize> {
        let mut climber = Climber { table: self, input: input.as_bytes(), offset: 0 };
        let grouped = climber.expression(0)?;
        if climber.offset == input.len() { Ok(grouped) } else { Err(climber.offset) }
    }

    /// The tokens that can follow `input`.
    fn expected(&self, input: &str) -> BTreeSet<char> {
        let fits = |token| self.climb(&format!("{input}{token}")) != Err(input.len());
        let tokens = SIGNS.chars().chain("~x.()".chars()).filter(|&token| fits(token));
        tokens.chain(self.climb(input).is_ok().then_some(END)).collect()
    }
}

struct Climber<'a> {
    table: &'a Table,
    input: &'a [u8],
    offset: usize,
}

impl<'a> Climber<'a> {
    /// Takes the operators whose level is at least `lowest`.
    fn expression(&mut self, lowest: usize) -> Result<String, usize> {
        let mut left = self.operand()?;
        while let Some(&Operator { sign, kind, level }) = self.operator(false)
            && level >= lowest
        {
            self.offset += 1;
            let right = match kind {
                Kind::Postfix => String::new(),
                Kind::Right => self.expression(level)?,
                _ => self.expression(level + 1)?,
            };
            let is_chained = self.operator(false).is_some_and(|next| next.level == level);
            if kind == Kind::NonAssociative && is_chained {
                return Err(self.offset);
            }
            left = format!("[{left}{sign}{right}]");
        }
        Ok(left)
    }

    fn operand(&mut self) -> Result<String, usize> {
        if let Some(&Operator { sign, level, .. }) = self.operator(true) {
            self.offset += 1;
            // As in yacc, the associativity of a level settles a tie with a prefix operator.
            let is_right = |it: &Operator| it.level == level && it.kind == Kind::Right;
            let lowest = level + usize::from(!self.table.operators.iter().any(is_right));
            return Ok(format!("[{sign}{}]", self.expression(lowest)?));
        }
        if self.take(b'x') {
            return Ok(if self.take(b'.') { "[x.]" } else { "[x]" }.into());
        }
        if self.take(b'(') {
            let inner = self.expression(0)?;
            return if self.take(b')') { Ok(format!("[({inner})]")) } else { Err(self.offset) };
        }
        if self.table.has_empty_operand { Ok("[]".into()) } else { Err(self.offset) }
    }

    fn operator(&self, is_prefix: bool) -> Option<&'a Operator> {
        let next = char::from(*self.input.get(self.offset)?);
        let mut operators = self.table.operators.iter();
        operators.find(|it| it.sign == next && (it.kind == Kind::Prefix) == is_prefix)
    }

    fn take(&mut self, token: u8) -> bool {
        let is_next = self.input.get(self.offset) == Some(&token);
        self.offset += usize::from(is_next);
        is_next
    }
}

fn grouped(node: Node<'_, '_, Token<Text>, Rule>) -> String {
    match node.rule() {
        Some(_) => format!("[{}]", String::from_iter(node.children().map(grouped))),
        None => node.text().to_owned(),
    }
}

#[test]
fn trees_and_expected_sets_are_those_of_a_precedence_climber() {
    let mut random = Rng::with_seed(4);
    for _ in 0..60 {
        let table = Table::random(&mut random);
        let subject = Subject::new(table.source()).unwrap_or_else(|| panic!("{}", table.source()));
        for _ in 0..8 {
            let mut input = String::new();
            for _ in 0..12 {
                let (case, mut expected) = (subject.case(&input), table.expected(&input));
                let tree = subject.parser.tree(&input).map_err(|error| error.span().start);
                assert_eq!(tree.map(|tree| grouped(tree.root())), table.climb(&input), "{case}");

                let error = subject.parser.validate(&format!("{input}?")).unwrap_err();
                assert_eq!(subject.characters(error.expected()), expected, "{case}");
                for refused in SIGNS.chars().filter(|sign| !expected.contains(sign)) {
                    let error = subject.parser.tree(&format!("{input}{refused}x")).unwrap_err();
                    assert_eq!(error.span().start, input.len(), "{refused} {case}");
                }
                expected.remove(&END);
                input.extend(random.choice(expected));
            }
        }
    }
}
