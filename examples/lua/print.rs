//! Writing a tree out as Lua again.
//!
//! `1 + 2 + ...` is flat to the parser, but its tree is as deep as it is long. So this keeps a
//! stack of the pieces that are still to be written, and does not recurse.

use std::fmt::Write;

use super::ast::{Attribute, Block, Call, Expression, Field, Function, Name, Operator, Statement};

/// The program, a statement a line, with brackets around each operation that is an operand.
pub fn program(block: Block<'_>) -> String {
    let (mut text, mut depth) = (String::new(), 0);
    let mut pending = vec![lines(block)];
    while let Some(piece) = pending.pop() {
        match piece {
            Piece::Text(bytes) => text.push_str(&String::from_utf8_lossy(bytes)),
            Piece::String(bytes) => push_string(bytes, &mut text),
            Piece::NewLine => text.extend(["\n", &"  ".repeat(depth)]),
            Piece::Indent => depth += 1,
            Piece::Dedent => depth -= 1,
            Piece::Statement(it) => pending.push(statement(it)),
            Piece::Expression(it) => pending.push(expression(it)),
            Piece::All(pieces) => pending.extend(pieces.into_iter().rev()),
        }
    }
    text.trim_start().to_owned()
}

enum Piece<'a> {
    Text(&'a [u8]),
    String(&'a [u8]),
    NewLine,
    Indent,
    Dedent,
    Statement(&'a Statement<'a>),
    Expression(&'a Expression<'a>),
    All(Vec<Piece<'a>>),
}

/// Anything that converts to a piece, one after another.
macro_rules! all {
    ($($piece:expr),*) => { Piece::All(vec![$(Piece::from($piece)),*]) };
}

fn statement<'a>(statement: &'a Statement<'a>) -> Piece<'a> {
    match statement {
        Statement::Empty => all![";"],
        Statement::Assign(targets, values) => all![list(*targets), " = ", list(*values)],
        Statement::Call(it) => call(it),
        Statement::Label(label) => all!["::", label, "::"],
        Statement::Goto(label) => all!["goto ", label],
        Statement::Break => all!["break"],
        Statement::Return(values) => all!["return", list_after(" ", values)],
        Statement::Do(body) => all!["do", indented(body), "end"],
        Statement::While(test, body) => all!["while ", test, " do", indented(body), "end"],
        Statement::Repeat(body, test) => all!["repeat", indented(body), "until ", test],
        Statement::If(arms, otherwise) => {
            let arms = arms.iter().map(|(test, body)| all![test, " then", indented(body)]);
            let otherwise = otherwise.map(|body| all!["else", indented(body)]);
            all!["if ", separated(arms, "elseif "), otherwise, "end"]
        }
        Statement::NumericFor(name, bounds, body) => {
            let bounds = list([&bounds.start, &bounds.limit].into_iter().chain(&bounds.step));
            all!["for ", name, " = ", bounds, " do", indented(body), "end"]
        }
        Statement::GenericFor(names, values, body) => {
            all!["for ", list(*names), " in ", list(*values), " do", indented(body), "end"]
        }
        Statement::Function(path, name, it) => {
            all!["function ", separated(*path, "."), method(name), function(it)]
        }
        Statement::LocalFunction(name, it) => all!["local function ", name, function(it)],
        Statement::Local(names, values) => {
            let names = names.iter().map(|(name, attribute)| match attribute {
                Some(Attribute::Const) => all![name, " <const>"],
                Some(Attribute::Close) => all![name, " <close>"],
                None => all![name],
            });
            all!["local ", list(names), list_after(" = ", values)]
        }
    }
}

fn expression<'a>(expression: &'a Expression<'a>) -> Piece<'a> {
    match *expression {
        Expression::Nil => all!["nil"],
        Expression::Boolean(truth) => all![if truth { "true" } else { "false" }],
        Expression::Number(text) | Expression::Name(text) => Piece::Text(text),
        Expression::String(bytes) => Piece::String(bytes),
        Expression::Varargs => all!["..."],
        Expression::Function(it) => all!["function", function(it)],
        Expression::Table(fields) => all!["{", list(fields.iter().map(field)), "}"],
        Expression::Member(table, name) => all![table, ".", Piece::Text(name)],
        Expression::Index(table, key) => all![table, "[", key, "]"],
        Expression::Call(it) => call(it),
        Expression::Bracketed(inner) => all!["(", inner, ")"],
        Expression::Unary(operator, only) => all![spelling(operator), operand(only)],
        Expression::Binary(left, operator, right) => {
            all![operand(left), " ", spelling(operator), " ", operand(right)]
        }
    }
}

fn operand<'a>(operand: &'a Expression<'a>) -> Piece<'a> {
    match operand {
        Expression::Unary(..) | Expression::Binary(..) => all!["(", operand, ")"],
        _ => all![operand],
    }
}

fn field<'a>(field: &'a Field<'a>) -> Piece<'a> {
    match field {
        Field::Positional(value) => all![value],
        Field::Named(name, value) => all![name, " = ", value],
        Field::Keyed(key, value) => all!["[", key, "] = ", value],
    }
}

fn call<'a>(call: &'a Call<'a>) -> Piece<'a> {
    all![&call.callee, method(&call.method), "(", list(call.arguments), ")"]
}

fn method<'a>(name: &Option<Name<'a>>) -> Piece<'a> {
    name.map(|name| all![":", Piece::Text(name)]).into()
}

fn function<'a>(function: &'a Function<'a>) -> Piece<'a> {
    let varargs = function.is_variadic.then_some(b"...".as_slice());
    let parameters = function.parameters.iter().copied().chain(varargs).map(Piece::Text);
    all!["(", list(parameters), ")", indented(function.body), "end"]
}

fn indented(block: Block<'_>) -> Piece<'_> {
    all![Piece::Indent, lines(block), Piece::Dedent, Piece::NewLine]
}

fn lines(block: Block<'_>) -> Piece<'_> {
    Piece::All(block.iter().flat_map(|it| [Piece::NewLine, Piece::Statement(it)]).collect())
}

fn list<'a>(items: impl IntoIterator<Item: Into<Piece<'a>>>) -> Piece<'a> {
    separated(items, ", ")
}

fn list_after<'a>(lead: &'a str, values: &'a [Expression<'a>]) -> Piece<'a> {
    (!values.is_empty()).then(|| all![lead, list(values)]).into()
}

fn separated<'a>(items: impl IntoIterator<Item: Into<Piece<'a>>>, between: &'a str) -> Piece<'a> {
    Piece::All(items.into_iter().flat_map(|item| [between.into(), item.into()]).skip(1).collect())
}

fn push_string(bytes: &[u8], text: &mut String) {
    text.push('"');
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '"' | '\\' | '\0'..' ' => _ = write!(text, "{}", (character as u8).escape_ascii()),
                _ => text.push(character),
            }
        }
        _ = write!(text, "{}", chunk.invalid().escape_ascii());
    }
    text.push('"');
}

fn spelling(operator: Operator) -> &'static str {
    match operator {
        Operator::Or => "or",
        Operator::And => "and",
        Operator::Less => "<",
        Operator::Greater => ">",
        Operator::LessOrEqual => "<=",
        Operator::GreaterOrEqual => ">=",
        Operator::NotEqual => "~=",
        Operator::Equal => "==",
        Operator::BitOr => "|",
        Operator::BitXor | Operator::BitNot => "~",
        Operator::BitAnd => "&",
        Operator::ShiftLeft => "<<",
        Operator::ShiftRight => ">>",
        Operator::Join => "..",
        Operator::Add => "+",
        Operator::Subtract | Operator::Negate => "-",
        Operator::Multiply => "*",
        Operator::Divide => "/",
        Operator::FloorDivide => "//",
        Operator::Modulo => "%",
        Operator::Power => "^",
        Operator::Not => "not ",
        Operator::Length => "#",
    }
}

impl<'a> From<&'a str> for Piece<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.as_bytes())
    }
}

impl<'a> From<&Name<'a>> for Piece<'a> {
    fn from(name: &Name<'a>) -> Self {
        Self::Text(name)
    }
}

impl<'a> From<&'a Expression<'a>> for Piece<'a> {
    fn from(expression: &'a Expression<'a>) -> Self {
        Self::Expression(expression)
    }
}

impl From<Option<Self>> for Piece<'_> {
    fn from(piece: Option<Self>) -> Self {
        piece.unwrap_or(Self::Text(b""))
    }
}
