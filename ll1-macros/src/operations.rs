//! An operation as a Rust expression. Both engines use these, so they build the same values.

use ll1_core::bnf::operation::{Call, Depth, Operation, OperationKind};
use ll1_core::model::value_type::ValueType;
use proc_macro2::{Ident, Span, TokenStream};
use quote::{format_ident, quote, quote_spanned};

use crate::expand::Emitter;
use crate::names::numbered;

/// Where an engine has what an operation reads.
pub struct Operands<'a> {
    /// The variable that holds, or refers to, the value at a depth of the stack.
    pub at: &'a dyn Fn(Depth) -> Ident,
    pub next_start: TokenStream,
    pub last_end: TokenStream,
    /// An `Option` of the whole input.
    pub input: TokenStream,
}

impl Emitter<'_> {
    /// The result of any operation but an append or a raise. A fallible action gives a `Result`.
    pub fn evaluate(&self, operation: &Operation, operands: &Operands<'_>) -> TokenStream {
        match &operation.kind {
            OperationKind::Start => self.position(&operands.next_start, operands),
            OperationKind::End => self.position(&operands.last_end, operands),
            OperationKind::Absent => quote!(None),
            OperationKind::NewList => quote!(Vec::new()),
            OperationKind::Append | OperationKind::Raise(_) => {
                unreachable!("each engine does these in place")
            }
            OperationKind::Copy(depth) => {
                let offset = (operands.at)(*depth);
                quote!(#offset.clone())
            }
            OperationKind::Present if operation.consumed.is_empty() => quote!(Some(())),
            OperationKind::Present => {
                let value = (operands.at)(0);
                quote!(Some(#value))
            }
            OperationKind::Select(depths) => {
                // If the types differ, the error belongs at the alternative.
                let place = match selects_its_result(operation, depths) {
                    // An editor would take the variable for what the first item means.
                    true => Span::call_site(),
                    false => self.place(operation.span),
                };
                let values = depths.iter().map(|&depth| {
                    let mut value = (operands.at)(depth);
                    value.set_span(place);
                    value
                });
                match depths.len() {
                    1 => quote!(#(#values)*),
                    _ => quote_spanned!(place=> (#(#values),*)),
                }
            }
            OperationKind::Run(call) => self.run(call, operands),
        }
    }

    /// What the stack keeps for the place at `offset`.
    fn position(&self, offset: &TokenStream, operands: &Operands<'_>) -> TokenStream {
        let last_end = &operands.last_end;
        if self.types.has_marks { quote!(context.mark(#offset, #last_end)) } else { offset.clone() }
    }

    fn run(&self, call: &Call, Operands { at, last_end, input, .. }: &Operands<'_>) -> TokenStream {
        let borrow = call.by_reference.then(|| quote!(&));
        let values = call.arguments.iter().map(|argument| match argument.depth.map(at) {
            Some(value) => quote!(#borrow #value),
            None => quote!(#borrow ()),
        });
        // A position is `Copy`, and `clone` reads it from a value and a reference alike.
        let offset = |depth| match (at(depth), self.types.has_marks) {
            (mark, true) => quote!(#mark.offset),
            (offset, false) => quote!(#offset.clone()),
        };
        let last_end = call.end.map_or_else(|| last_end.clone(), offset);
        let whole = call.start.map(offset).map(|start| quote!(span(#start, #last_end)));
        let of_bindings = call.spans.iter().map(|&(_, start, end)| {
            let (start, end) = (offset(start), offset(end));
            quote!(span(#start, #end))
        });
        let spans = whole.clone().filter(|_| call.action.uses_span).into_iter().chain(of_bindings);
        let (name, start) = (numbered("__action_", call.first), call.start.map(at));
        let trivia = call.action.uses_trivia.then(|| quote!(#start.trivia(#input),));
        let mut result = quote!(__Code::#name(context.state, (#(#values,)* #(#spans,)* #trivia)));
        if call.action.fallible {
            result = quote!(#result.map_err(|rejection| context.reject(rejection, #whole)));
        }
        let Some(definition) = call.action.deepens else { return result };
        let node = format_ident!("{}", *self.grammar.definitions[definition].name);
        let then = if call.action.fallible { quote!(and_then) } else { quote!(map) };
        quote! {
            context
                .deepen(#start.clone(), #last_end, super::ast::#node::__STACK_PER_LEVEL)
                .#then(|()| #result)
        }
    }
}

/// Whether the values at `depths` have the type of the result, as it is spelled.
fn selects_its_result(operation: &Operation, depths: &[Depth]) -> bool {
    let types = depths.iter().filter_map(|&depth| operation.consumed.iter().nth_back(depth));
    ValueType::sequence(types.cloned().collect()).to_string() == operation.result.to_string()
}

/// The depth and type of each value that `operation` reads and does not consume.
pub fn borrowed(operation: &Operation) -> Vec<(Depth, ValueType)> {
    let call = match &operation.kind {
        OperationKind::Run(call) => call,
        OperationKind::Copy(depth) => return vec![(*depth, ValueType::Offset)],
        _ => return Vec::new(),
    };
    let values = call.arguments.iter().filter_map(|it| Some((it.depth?, it.value_type.clone())));
    let positions = call
        .spans
        .iter()
        .flat_map(|&(_, start, end)| [start, end])
        .chain(call.start)
        .chain(call.end);
    let mut read: Vec<_> =
        values.chain(positions.map(|depth| (depth, ValueType::Offset))).collect();
    read.retain(|&(depth, _)| depth >= operation.consumed.len());
    read.sort_by_key(|&(depth, _)| depth);
    read.dedup();
    read
}

/// Whether `operation` is an action that can fail, by itself or by making its value too deep.
pub fn is_fallible(operation: &Operation) -> bool {
    let OperationKind::Run(Call { action, .. }) = &operation.kind else { return false };
    action.fallible || action.deepens.is_some()
}
