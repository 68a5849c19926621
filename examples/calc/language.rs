//! The calculator's language: its grammar, its names, and what an editor asks about it.

use std::collections::BTreeMap;
use std::f64::consts;

use self::arithmetic::Token;

ll1::ll1_grammar! {
    pub mod arithmetic {
        use super::{Calculator, call, divisor, finite};

        state calculator: Calculator;

        skip regex(r"\s+");
        skip regex(r"#[^\n]*");
        #[label("a number")]
        token Number = regex(r"([0-9]+(\.[0-9]*)?|\.[0-9]+)([eE][+-]?[0-9]+)?");
        #[label("a name")]
        token Name = regex(r"[_\p{XID_Start}]\p{XID_Continue}*");

        /// The value of the line, unless it is blank.
        pub rule line -> Option<f64> = expr?;

        #[factor]
        rule expr -> f64
            = #[prefix(0)] name:Name "=" value:expr     { calculator.assign(name, value) }
            | #[left(1)] a:expr "+" b:expr              {? finite(a + b) }
            | #[left(1)] a:expr "-" b:expr              {? finite(a - b) }
            | #[left(2)] a:expr "*" b:expr              {? finite(a * b) }
            | #[left(2)] a:expr "/" b:expr              {? finite(a / divisor(b)?) }
            | #[left(2)] a:expr ("%" | "mod") b:expr    {? finite(a.rem_euclid(divisor(b)?)) }
            | #[prefix(3)] "-" a:expr                   { -a }
            | #[right(4)] a:expr "^" b:expr             {? finite(a.powf(b)) }
            | name:Name "(" arguments:expr* % "," ")"   {? call(name, &arguments) }
            | name:Name                                 {? calculator.look_up(name) }
            | digits:Number                             {? finite(digits.parse().unwrap()) }
            | "(" expr ")";
    }
}

enum Function {
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
}

const FUNCTIONS: &[(&str, Function)] = &[
    ("abs", Function::Unary(f64::abs)),
    ("ceil", Function::Unary(f64::ceil)),
    ("cos", Function::Unary(f64::cos)),
    ("exp", Function::Unary(f64::exp)),
    ("floor", Function::Unary(f64::floor)),
    ("hypot", Function::Binary(f64::hypot)),
    ("ln", Function::Unary(f64::ln)),
    ("max", Function::Binary(f64::max)),
    ("min", Function::Binary(f64::min)),
    ("round", Function::Unary(f64::round)),
    ("sin", Function::Unary(f64::sin)),
    ("sqrt", Function::Unary(f64::sqrt)),
    ("tan", Function::Unary(f64::tan)),
];

fn call(name: &str, arguments: &[f64]) -> Result<f64, String> {
    let function = FUNCTIONS.iter().find(|(own, _)| *own == name).map(|(_, function)| function);
    match (function, arguments) {
        (Some(Function::Unary(function)), &[x]) => finite(function(x)),
        (Some(Function::Binary(function)), &[x, y]) => finite(function(x, y)),
        (Some(Function::Unary(_)), _) => Err(format!("`{name}` takes one argument")),
        (Some(Function::Binary(_)), _) => Err(format!("`{name}` takes two arguments")),
        (None, _) => Err(format!("there is no function `{name}`")),
    }
}

fn divisor(value: f64) -> Result<f64, String> {
    if value == 0.0 { Err("division by zero".into()) } else { Ok(value) }
}

fn finite(value: f64) -> Result<f64, String> {
    if value.is_finite() { Ok(value) } else { Err("this has no finite value".into()) }
}

/// The variables that lines share.
pub struct Calculator {
    variables: BTreeMap<String, f64>,
}

impl Default for Calculator {
    fn default() -> Self {
        Self { variables: BTreeMap::from([("e".into(), consts::E), ("pi".into(), consts::PI)]) }
    }
}

impl Calculator {
    /// The value of `line`, unless it is blank.
    pub fn evaluate(&mut self, line: &str) -> Result<Option<f64>, ll1::Error<Token>> {
        // Actions run as the parser goes, so this keeps a mistyped line from assigning anything.
        arithmetic::line().validate(line)?;
        arithmetic::line().parse_with(line, self)
    }

    /// What may be typed at the end of `before_cursor`, and the offset at which it would begin.
    pub fn suggestions(&self, before_cursor: &str) -> (usize, Vec<String>) {
        let completion = arithmetic::line().complete(before_cursor);
        let mut words =
            Vec::from_iter(completion.tokens().filter_map(Token::literal).map(String::from));
        // The parser knows that a name fits. Which names exist is the calculator's knowledge.
        if completion.tokens().contains(Token::Name) {
            words.extend(self.variables.keys().cloned());
            words.extend(FUNCTIONS.iter().map(|(name, _)| format!("{name}(")));
        }
        words.retain(|word| word.starts_with(&before_cursor[completion.span()]));
        (completion.span().start, words)
    }

    fn assign(&mut self, name: &str, value: f64) -> f64 {
        self.variables.insert(name.to_owned(), value);
        value
    }

    fn look_up(&self, name: &str) -> Result<f64, String> {
        self.variables.get(name).copied().ok_or_else(|| format!("there is no variable `{name}`"))
    }
}

/// Whether another line could complete `lines`.
pub fn needs_another_line(lines: &str) -> bool {
    // With the line break, a half-typed word is an error: the next line cannot finish it.
    arithmetic::line().validate(&format!("{lines}\n")).is_err_and(|error| error.is_incomplete())
}
