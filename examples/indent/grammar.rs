//! The grammar of the indented language.

use std::ops::Range;

use super::ast::{Block, Expression, Statement, Step};
use super::layout::Layout;

/// The interpreter recurses into blocks, with far larger frames than the `Drop` that the default
/// limit is made for. A block takes two levels.
const MAX_DEPTH: usize = 200;

pub fn parse(text: &str) -> Result<Block<'_>, ll1::Error<script::Token>> {
    script::program().max_depth(MAX_DEPTH).parse(text)
}

ll1::ll1_grammar! {
    /// Scripts whose blocks are indented.
    pub mod script {
        use super::*;

        filter Layout;
        skip regex(r" +|#[^\n]*");
        #[label("a line break")] token Newline = regex(r"\r?\n");
        #[label("an indented line")] token Indent;
        #[label("the end of the block")] token Dedent;
        // No rule takes it.
        #[label("an indentation that no open block has")] #[allow(unused)] token BadDedent;
        #[label("a name")] token Name = regex(r"[_\p{XID_Start}]\p{XID_Continue}*");
        #[label("a number")] token Number = regex("[0-9]+");

        #[push(String)] token Open = "\"";
        #[pop] token "}";
        mode String {
            #[label("text")] token Text = regex(r#"[^"{\\\r\n]+"#);
            #[label("an escape")] token Escape = regex(r#"\\["{\\n]"#);
            #[push(Default)] token "{";
            #[pop] token Close = "\"";
        }

        /// A whole file.
        pub rule program -> Block<'input> = statement*;
        rule block -> Block<'input> = ":" Newline Indent body:statement+ Dedent { body };

        rule statement -> Statement<'input>
            = name:Name "=" value:expression Newline    { Statement::Assign(name, value) }
            | "print" value:expression Newline          { Statement::Print(value) }
            | "while" test:expression body:block        { Statement::While(test, body) }
            | "if" arms:(expression block)+ % "elif" otherwise:("else" block)?
                { Statement::If(arms, otherwise.unwrap_or_default()) };

        rule expression -> Expression<'input>
            = #[nonassoc(1)] a:expression op:("==" | "<") b:expression { apply(a, op, b, span!()) }
            | #[left(2)] a:expression op:("+" | "-") b:expression      { apply(a, op, b, span!()) }
            | #[left(3)] a:expression op:("*" | "/" | "%") b:expression { apply(a, op, b, span!()) }
            | "(" expression ")"
            | name:Name                 { vec![Step::Variable(name, span!())] }
            | digits:Number             {? digits.parse().map(|it| vec![Step::Number(it)]) }
            | Open parts:part* Close    { join(parts) };

        rule part -> Expression<'input>
            = text:Text     { vec![Step::Text(text)] }
            | text:Escape   { vec![Step::Text(if text == r"\n" { "\n" } else { &text[1..] })] }
            | "{" expression "}";
    }
}

fn apply<'input>(
    mut left: Expression<'input>,
    operator: &'input str,
    right: Expression<'input>,
    span: Range<usize>,
) -> Expression<'input> {
    left.extend(right);
    left.push(Step::Operator(operator, span));
    left
}

fn join(parts: Vec<Expression<'_>>) -> Expression<'_> {
    let join = Step::Join(parts.len());
    parts.into_iter().flatten().chain([join]).collect()
}
