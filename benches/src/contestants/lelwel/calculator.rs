//! The calculator in lelwel, on its Pratt parser.

use crate::values;

super::include_parser!("calculator", literals: Token::Number);

#[derive(Clone, Copy, Debug, PartialEq, logos::Logos)]
pub enum Token {
    #[token("+")]
    Plus,
    #[token("-")]
    Minus,
    #[token("*")]
    Star,
    #[token("/")]
    Slash,
    #[token("^")]
    Caret,
    #[token("(")]
    LeftParenthesis,
    #[token(")")]
    RightParenthesis,
    #[token(";")]
    Semicolon,
    #[regex(r"[0-9]+(\.[0-9]+)?")]
    Number,
    #[regex(r"[ \t\r\n]+")]
    Whitespace,
    Error,
    EOF,
}

pub fn parse(text: &str) -> Result<Vec<f64>, Vec<Span>> {
    let tree = tree(text)?;
    Ok(tree.children(NodeRef::ROOT).filter_map(|child| evaluate(&tree, child)).collect())
}

/// Punctuation and white space have no value.
fn evaluate(tree: &Cst<'_>, node: NodeRef) -> Option<f64> {
    let operand = || tree.children(node).find_map(|child| evaluate(tree, child));
    match tree.get(node) {
        Node::Token(Token::Number, index) => Some(values::number(tree.span_text(index))),
        Node::Rule(Rule::Group, _) => operand(),
        Node::Rule(Rule::Negation, _) => Some(-operand()?),
        Node::Rule(Rule::Infix, _) => infix(tree, node),
        _ => None,
    }
}

fn infix(tree: &Cst<'_>, node: NodeRef) -> Option<f64> {
    let mut children = tree.children(node);
    let left = children.find_map(|child| evaluate(tree, child))?;
    let operator = children.find_map(|child| match tree.get(child) {
        Node::Token(token, _) if token != Token::Whitespace => Some(token),
        _ => None,
    })?;
    let right = children.find_map(|child| evaluate(tree, child))?;
    Some(match operator {
        Token::Plus => left + right,
        Token::Minus => left - right,
        Token::Star => left * right,
        Token::Slash => left / right,
        Token::Caret => left.powf(right),
        other => unreachable!("{other:?} is not an infix operator"),
    })
}
