//! A file of arithmetic expressions, each ended by a semicolon.

use super::random::Random;

const SIZE: usize = 1_000_000;
const DEEPEST_NESTING: usize = 5;

pub fn generate() -> String {
    let mut writer = Writer { random: Random::new(2), text: String::new() };
    while writer.text.len() < SIZE {
        writer.expression(0);
        writer.text += ";\n";
    }
    writer.text
}

struct Writer {
    random: Random,
    text: String,
}

impl Writer {
    fn expression(&mut self, depth: usize) {
        self.operand(depth);
        for _ in 0..self.random.within(1..5) {
            let operator = self.random.pick(&["+", "+", "-", "-", "*", "*", "/"]);
            self.operator(operator);
            self.operand(depth);
        }
    }

    fn operand(&mut self, depth: usize) {
        if self.random.percent(10) {
            self.text += "-";
        }
        if depth < DEEPEST_NESTING && self.random.percent(20) {
            self.text += "(";
            self.expression(depth + 1);
            self.text += ")";
        } else {
            self.number();
        }
        // Powers are rare so that `powf` does not hide the parser, and their exponents small and
        // whole so that results stay finite and a wrong grouping shows in them.
        if self.random.percent(5) {
            self.operator("^");
            self.text += self.random.pick(&["2", "2", "2", "3", "-1", "-2", "2^3", "-1^2"]);
        }
    }

    fn number(&mut self) {
        let limit = self.random.pick(&[10, 100, 1_000, 100_000]);
        self.text += &self.random.within(1..limit).to_string();
        if self.random.percent(30) {
            self.text += &format!(".{}", self.random.within(0..1_000));
        }
    }

    fn operator(&mut self, operator: &str) {
        let (before, after) = match self.random.within(0..100) {
            0..3 => ("\n    ", " "),
            3..25 => ("", ""),
            _ => (" ", " "),
        };
        self.text.extend([before, operator, after]);
    }
}
