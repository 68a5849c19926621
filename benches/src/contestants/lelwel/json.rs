//! JSON in lelwel.

use crate::values::{self, Json, Member};

super::include_parser!("json", literals: Token::Number | Token::String);

#[derive(Clone, Copy, Debug, PartialEq, logos::Logos)]
pub enum Token {
    #[token("{")]
    LeftBrace,
    #[token("}")]
    RightBrace,
    #[token("[")]
    LeftBracket,
    #[token("]")]
    RightBracket,
    #[token(":")]
    Colon,
    #[token(",")]
    Comma,
    #[token("null")]
    Null,
    #[token("true")]
    True,
    #[token("false")]
    False,
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")]
    Number,
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)]
    String,
    #[regex(r"[ \t\r\n]+")]
    Whitespace,
    Error,
    EOF,
}

pub fn parse(text: &str) -> Result<Json<'_>, Vec<Span>> {
    let tree = tree(text)?;
    let root = tree.children(NodeRef::ROOT).find_map(|child| value(&tree, child));
    Ok(root.expect("a document holds a value"))
}

/// Punctuation and white space have no value.
fn value<'input>(tree: &Cst<'input>, node: NodeRef) -> Option<Json<'input>> {
    Some(match tree.get(node) {
        Node::Token(Token::Null, _) => Json::Null,
        Node::Token(Token::True, _) => Json::Boolean(true),
        Node::Token(Token::False, _) => Json::Boolean(false),
        Node::Token(Token::Number, index) => Json::Number(values::number(tree.span_text(index))),
        Node::Token(Token::String, index) => Json::String(values::string(tree.span_text(index))),
        Node::Rule(Rule::Array, _) => {
            Json::Array(tree.children(node).filter_map(|child| value(tree, child)).collect())
        }
        Node::Rule(Rule::Object, _) => {
            Json::Object(tree.children(node).filter_map(|child| member(tree, child)).collect())
        }
        _ => return None,
    })
}

fn member<'input>(tree: &Cst<'input>, node: NodeRef) -> Option<Member<'input>> {
    let mut children = tree.children(node);
    let (key, _) = children.find_map(|child| tree.match_token(child, Token::String))?;
    Some((values::string(key), children.find_map(|child| value(tree, child))?))
}
