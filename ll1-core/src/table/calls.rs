//! How rows call one another, and with which floors.

use std::collections::BTreeMap;

use crate::bnf::{Bnf, Instruction, NOT_AN_OPERATOR, Production, RowKind};
use crate::util::index::{ExclusionId, List, ProductionId, RowId, TokenId};

/// The rest of a production, and the floor of the row that it belongs to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Frame {
    pub production: ProductionId,
    pub position: usize,
    pub floor: u8,
}

/// What a frame does next.
pub(super) enum Next {
    Match { token: TokenId, exclusion: Option<ExclusionId>, rest: Frame },
    Call { row: RowId, floor: u8, rest: Frame },
}

/// A symbol, with what the instructions add to it.
#[derive(Clone, Copy)]
enum Element {
    Token(TokenId, Option<ExclusionId>),
    Row(RowId, u8),
}

struct RightSide {
    elements: Vec<Element>,
    /// The power that its `nonassoc` mark refuses at its end.
    refused: Option<u8>,
}

pub(super) struct Calls<'a> {
    bnf: &'a Bnf,
    right_sides: List<ProductionId, RightSide>,
    /// For each row, the floors with which an entry rule gets to it, and the frames that then wait.
    callers: List<RowId, BTreeMap<u8, Vec<Frame>>>,
}

impl RightSide {
    fn new(production: &Production) -> Self {
        let (mut elements, mut refused, mut exclusion) = (Vec::new(), None, None);
        for instruction in &production.instructions {
            match *instruction {
                Instruction::Token { token, .. } => {
                    elements.push(Element::Token(token, exclusion.take()));
                }
                Instruction::Row { row, floor, .. } => elements.push(Element::Row(row, floor)),
                Instruction::Exclude(keywords) => exclusion = Some(keywords),
                Instruction::Refuse { power, .. } => refused = Some(power),
                _ => {}
            }
        }
        Self { elements, refused }
    }
}

impl<'a> Calls<'a> {
    pub fn new(bnf: &'a Bnf) -> Self {
        let right_sides = bnf.productions.map(RightSide::new);
        let mut calls = Self { bnf, right_sides, callers: List::default() };
        let mut callers = bnf.rows.map(|_| BTreeMap::new());
        let mut pending = Vec::new();
        for &entry in &bnf.entries {
            callers[entry].insert(0, Vec::new());
            pending.push((entry, 0));
        }
        while let Some((row, floor)) = pending.pop() {
            for mut frame in calls.beginnings(row, floor) {
                while let Some(next) = calls.next(frame) {
                    let (Next::Match { rest, .. } | Next::Call { rest, .. }) = next;
                    if let Next::Call { row, floor, .. } = next {
                        let waiting = callers[row].entry(floor).or_insert_with(|| {
                            pending.push((row, floor));
                            Vec::new()
                        });
                        waiting.push(rest);
                    }
                    frame = rest;
                }
            }
        }
        calls.callers = callers;
        calls
    }

    /// Whether an `above` mark has given a floor to anything but an operand.
    pub fn has_floors(&self) -> bool {
        self.right_sides.entries().any(|(id, right_side)| {
            let operand = if self.bnf.productions[id].has_operand { 2 } else { 0 };
            let mut others = right_side.elements.iter().rev().skip(operand);
            others.any(|element| matches!(element, Element::Row(_, 1..)))
        })
    }

    /// The floors that `row` can have.
    pub fn floors(&self, row: RowId) -> Vec<u8> {
        let floors = &self.callers[row];
        if floors.is_empty() { vec![0] } else { floors.keys().copied().collect() }
    }

    /// The frames that can wait for `row` when it has `floor`.
    pub fn callers(&self, row: RowId, floor: u8) -> &[Frame] {
        self.callers[row].get(&floor).map_or(&[], Vec::as_slice)
    }

    /// The productions of `row` that `floor` allows.
    pub fn beginnings(&self, row: RowId, floor: u8) -> impl Iterator<Item = Frame> + use<'a> {
        let bnf = self.bnf;
        let productions = bnf.rows[row].productions.iter().copied();
        productions
            .filter(move |&production| bnf.productions[production].power >= floor)
            .map(move |production| Frame { production, position: 0, floor })
    }

    /// Whether `caller` lets an operator of this power follow it. Behind the operand of a
    /// `nonassoc` operator only looser ones can, since the operand has taken the tighter.
    pub fn allows(&self, caller: Frame, power: u8) -> bool {
        let Some(refused) = self.right_sides[caller.production].refused else { return true };
        let has_operand = self.bnf.productions[caller.production].has_operand;
        !self.is_done(caller)
            || power == NOT_AN_OPERATOR
            || if has_operand { power < refused } else { power != refused }
    }

    pub fn is_done(&self, frame: Frame) -> bool {
        frame.position == self.right_sides[frame.production].elements.len()
    }

    pub fn next(&self, frame: Frame) -> Option<Next> {
        let RightSide { elements, refused } = &self.right_sides[frame.production];
        let rest = Frame { position: frame.position + 1, ..frame };
        let (row, floor) = match *elements.get(frame.position)? {
            Element::Token(token, exclusion) => {
                return Some(Next::Match { token, exclusion, rest });
            }
            Element::Row(row, floor) => (row, floor),
        };
        let production = &self.bnf.productions[frame.production];
        let left = elements.len() - rest.position;
        // An operand and the operators behind it match what one operand with the lower of their
        // floors does. Taking them as one leaves out the readings that precedence rules out.
        if production.has_operand && left == 1 && refused.is_none() {
            let rest = Frame { position: elements.len(), ..frame };
            return Some(Next::Call { row, floor: floor.min(frame.floor), rest });
        }
        let goes_on = matches!(self.bnf.rows[row].kind, RowKind::Operators | RowKind::Remainder);
        let floor = if goes_on && left == 0 { floor.max(frame.floor) } else { floor };
        Some(Next::Call { row, floor, rest })
    }
}
