//! lelwel, fed by logos. It always builds a lossless tree, and values come from a walk over it.

pub mod calculator;
pub mod json;

/// Includes the parser generated for a grammar and connects it to the `Token` in scope.
///
/// This is a macro because lelwel generates its tree types and traits anew for every grammar.
macro_rules! include_parser {
    ($grammar:literal, literals: $literals:pat) => {
        #[allow(clippy::all)]
        mod generated {
            use super::Token;
            include!(concat!(env!("OUT_DIR"), "/lelwel/", $grammar, "/generated.rs"));
        }
        use generated::{Cst, Node, NodeRef, Parser, ParserCallbacks, Rule, Span};

        /// The tree, or the spans of the errors.
        pub fn tree(text: &str) -> Result<Cst<'_>, Vec<Span>> {
            let mut errors = Vec::new();
            let tree = Parser::new(text, &mut errors).parse(&mut errors);
            if errors.is_empty() { Ok(tree) } else { Err(errors) }
        }

        impl<'input> ParserCallbacks<'input> for Parser<'input> {
            type Diagnostic = Span;
            type Context = ();

            fn create_tokens(
                _: &mut (),
                text: &'input str,
                errors: &mut Vec<Span>,
            ) -> (Vec<Token>, Vec<Span>) {
                let tokens = logos::Lexer::new(text).spanned().map(|(token, span)| {
                    if token.is_err() {
                        errors.push(span.clone());
                    }
                    (token.unwrap_or(Token::Error), span)
                });
                tokens.unzip()
            }

            fn create_diagnostic(&self, span: Span, _: String) -> Span {
                span
            }
        }

        /// Trees differ in their inner nodes, so they are compared by the spans of their literals.
        impl crate::harness::Fingerprint for Cst<'_> {
            fn fingerprint(&self, hasher: &mut std::hash::DefaultHasher) {
                fn visit(tree: &Cst<'_>, node: NodeRef, hasher: &mut std::hash::DefaultHasher) {
                    if let Node::Token($literals, _) = tree.get(node) {
                        std::hash::Hash::hash(&tree.span(node), hasher);
                    }
                    tree.children(node).for_each(|child| visit(tree, child, hasher));
                }
                visit(self, NodeRef::ROOT, hasher);
            }
        }
    };
}
use include_parser;
