//! An operation as a Rust expression. Both engines use these, so they build the same values.

use ll1_core::bnf::operation::{Call, Depth, Operation, OperationKind};
use ll1_core::model::value_type::ValueType;
use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use crate::expand::Emitter;
use crate::names::numbered;

/// Where an engine has what an operation reads.
pub struct Operands<'a> {
    /// The variable that holds, or refers to, the value at a depth of the stack.
    pub at: &'a dyn Fn(Depth) -> Ident,
    pub next_start: TokenStream,
    pub last_end: TokenStream,
}

impl Emitter<'_> {
    /// The result of any operation but an append or a raise. A fallible action gives a `Result`.
    pub fn evaluate(&self, operation: &Operation, operands: &Operands<'_>) -> TokenStream {
        match &operation.kind {
            OperationKind::Start => operands.next_start.clone(),
            OperationKind::End => operands.last_end.clone(),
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
                let place = self.place(operation.span);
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
            OperationKind::Run(call) => run(call, operands),
        }
    }
}

fn run(call: &Call, Operands { at, last_end, .. }: &Operands<'_>) -> TokenStream {
    let borrow = call.by_reference.then(|| quote!(&));
    let values = call.arguments.iter().map(|argument| match argument.depth.map(at) {
        Some(value) => quote!(#borrow #value),
        None => quote!(#borrow ()),
    });
    // A position is `Copy`, and `clone` reads it from a value and a reference alike.
    let last_end = call.end.map(at).map_or_else(|| last_end.clone(), |end| quote!(#end.clone()));
    let whole = call.start.map(at).map(|start| quote!(span(#start.clone(), #last_end)));
    let of_bindings = call.spans.iter().map(|&(_, start, end)| {
        let (start, end) = (at(start), at(end));
        quote!(span(#start.clone(), #end.clone()))
    });
    let spans = whole.clone().filter(|_| call.action.uses_span).into_iter().chain(of_bindings);
    let name = numbered("__action_", call.first);
    let result = quote!(super::#name(context.state, (#(#values,)* #(#spans,)*)));
    match call.action.fallible {
        true => quote!(#result.map_err(|rejection| context.reject(rejection, #whole))),
        false => result,
    }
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

/// Whether `operation` is an action that can fail.
pub fn is_fallible(operation: &Operation) -> bool {
    matches!(&operation.kind, OperationKind::Run(call) if call.action.fallible)
}
