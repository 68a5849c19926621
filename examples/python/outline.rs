//! The classes and functions of a module, as an editor's outline shows them.

use super::ast::{Block, Parameter, Stmt};

/// A line for each definition in `module`, with its line in `text`.
pub fn outline(module: Block<'_>, text: &str) -> String {
    let line_starts: Vec<_> = text.match_indices('\n').map(|(at, _)| at + 1).collect();
    let mut pending: Vec<_> = module.iter().rev().map(|&statement| (statement, 0)).collect();
    let mut lines = Vec::new();
    while let Some((statement, mut depth)) = pending.pop() {
        if let Some(heading) = heading(statement.kind) {
            let line = 1 + line_starts.partition_point(|&start| start <= statement.span.start);
            lines.push(format!("{line:>5}  {}{heading}", "    ".repeat(depth)));
            depth += 1;
        }
        let inside = blocks(statement.kind).into_iter().flatten();
        pending.extend(inside.rev().map(|&statement| (statement, depth)));
    }
    lines.join("\n")
}

fn heading(statement: Stmt<'_>) -> Option<String> {
    let written = |parameter: &Parameter<'_>| match *parameter {
        Parameter::Named((name, _), None) => name.to_owned(),
        Parameter::Named((name, _), Some(_)) => format!("{name}=…"),
        Parameter::Slash => "/".to_owned(),
        Parameter::Star(named) => format!("*{}", named.map_or("", |(name, _)| name)),
        Parameter::DoubleStar((name, _)) => format!("**{name}"),
    };
    match statement {
        Stmt::Class(_, class) => Some(format!("class {}", class.name)),
        Stmt::Function(_, function) => {
            let keyword = if function.is_async { "async def" } else { "def" };
            let parameters: Vec<_> = function.parameters.iter().map(written).collect();
            Some(format!("{keyword} {}({})", function.name, parameters.join(", ")))
        }
        _ => None,
    }
}

fn blocks(statement: Stmt<'_>) -> Vec<Block<'_>> {
    match statement {
        Stmt::If(arms, otherwise) => arms.iter().map(|arm| arm.1).chain([otherwise]).collect(),
        Stmt::While(_, body, otherwise) => vec![body, otherwise],
        Stmt::For(it) => vec![it.body, it.otherwise],
        Stmt::With { body, .. } => vec![body],
        Stmt::Try(it) => {
            let handlers = it.handlers.iter().map(|handler| handler.body);
            [it.body].into_iter().chain(handlers).chain([it.otherwise, it.finally]).collect()
        }
        Stmt::Match(_, cases) => cases.iter().map(|case| case.body).collect(),
        Stmt::Function(_, function) => vec![function.body],
        Stmt::Class(_, class) => vec![class.body],
        _ => Vec::new(),
    }
}
