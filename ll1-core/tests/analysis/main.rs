//! The analysis, given grammars as text.
//!
//! `LL1_EFFORT=20` makes the random tests try twenty times as many grammars.

mod advice;
mod choices;
mod conflicts;
mod factoring;
mod fixes;
mod generated;
mod lexer;
mod limits;
mod manual;
mod random;
mod robustness;
mod rust;
mod sets;

use ll1_core::Compilation;
use ll1_core::diagnostic::{Code, Diagnostic};
use ll1_core::model::print::{Macro, Notation};
use ll1_core::syntax::{self, SourceMap};
use ll1_core::util::span::Span;

/// What has become of the inside of a grammar's module.
struct Compiled {
    source: String,
    map: SourceMap,
    compilation: Compilation,
}

fn compile(body: &str) -> Compiled {
    compile_for(&Macro, body)
}

fn compile_for(notation: &dyn Notation, body: &str) -> Compiled {
    let source = format!("mod grammar {{ {body} }}");
    let (module, map, errors) = syntax::parse(source.parse().expect(&source));
    Compiled { compilation: ll1_core::compile(&module, errors, notation), source, map }
}

impl Compiled {
    fn analysis(&self) -> &ll1_core::Analysis {
        self.compilation.analysis.as_ref().expect(&self.source)
    }

    fn errors(&self) -> Vec<&Diagnostic> {
        self.compilation.diagnostics.iter().filter(|found| found.is_error()).collect()
    }

    fn codes(&self) -> Vec<Code> {
        self.errors().iter().map(|error| error.code).collect()
    }

    #[track_caller]
    fn only_error(&self) -> &Diagnostic {
        let errors = self.errors();
        assert_eq!(errors.len(), 1, "{errors:#?}");
        errors[0]
    }

    fn text(&self, span: Span) -> &str {
        &self.source[self.map.first(span).byte_range().start..self.map.last(span).byte_range().end]
    }
}

/// `piece` for each number below `count`, with `separator` between.
fn repeat(count: usize, separator: &str, piece: impl Fn(usize) -> String) -> String {
    (0..count).map(piece).collect::<Vec<_>>().join(separator)
}
