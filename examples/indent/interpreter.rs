//! Runs programs.

use std::collections::HashMap;
use std::ops::Range;

use ll1::{Error, ErrorKind};

use super::ast::{Statement, Step};
use super::grammar::script::Token;

type Result<T> = std::result::Result<T, Error<Token>>;

/// The lines that `program` prints. Its faults are `ll1` errors too, so they are shown alike.
pub fn run(program: &[Statement<'_>]) -> Result<String> {
    let mut machine = Machine::default();
    machine.execute(program)?;
    Ok(machine.printed.join("\n"))
}

/// Only the number 0 is false.
#[derive(Clone, PartialEq)]
enum Value {
    Number(i64),
    Text(String),
}

#[derive(Default)]
struct Machine<'input> {
    variables: HashMap<&'input str, Value>,
    printed: Vec<String>,
}

impl<'input> Machine<'input> {
    fn execute(&mut self, block: &[Statement<'input>]) -> Result<()> {
        'statements: for statement in block {
            match statement {
                Statement::Assign(name, value) => {
                    self.variables.insert(name, self.evaluate(value)?);
                }
                Statement::Print(value) => self.printed.push(self.evaluate(value)?.into_text()),
                Statement::While(test, body) => {
                    while self.holds(test)? {
                        self.execute(body)?;
                    }
                }
                Statement::If(arms, otherwise) => {
                    for (test, body) in arms {
                        if self.holds(test)? {
                            self.execute(body)?;
                            continue 'statements;
                        }
                    }
                    self.execute(otherwise)?;
                }
            }
        }
        Ok(())
    }

    fn holds(&self, test: &[Step<'_>]) -> Result<bool> {
        Ok(self.evaluate(test)? != Value::Number(0))
    }

    fn evaluate(&self, steps: &[Step<'_>]) -> Result<Value> {
        let mut stack: Vec<Value> = Vec::new();
        for step in steps {
            let value = match step {
                Step::Number(number) => Value::Number(*number),
                Step::Text(text) => Value::Text((*text).to_owned()),
                Step::Variable(name, span) => {
                    let value = self.variables.get(name).cloned();
                    value.ok_or_else(|| fault(span, "this variable has no value"))?
                }
                Step::Operator(operator, span) => {
                    let operands = stack.split_off(stack.len() - 2);
                    Value::Number(apply(operator, &operands).map_err(|why| fault(span, why))?)
                }
                Step::Join(count) => {
                    Value::Text(stack.drain(stack.len() - count..).map(Value::into_text).collect())
                }
            };
            stack.push(value);
        }
        Ok(stack.pop().expect("an expression leaves one value"))
    }
}

fn apply(operator: &str, operands: &[Value]) -> std::result::Result<i64, &'static str> {
    let result = match (operator, operands) {
        ("==", [left, right]) => Some((left == right).into()),
        ("/" | "%", [_, Value::Number(0)]) => return Err("division by zero"),
        (_, &[Value::Number(left), Value::Number(right)]) => match operator {
            "<" => Some((left < right).into()),
            "+" => left.checked_add(right),
            "-" => left.checked_sub(right),
            "*" => left.checked_mul(right),
            "/" => left.checked_div(right),
            _ => left.checked_rem(right),
        },
        _ => return Err("this operator takes numbers"),
    };
    result.ok_or("the result is too large")
}

fn fault(span: &Range<usize>, message: &str) -> Error<Token> {
    Error::new(ErrorKind::Action, span.clone(), message)
}

impl Value {
    fn into_text(self) -> String {
        match self {
            Self::Number(number) => number.to_string(),
            Self::Text(text) => text,
        }
    }
}
