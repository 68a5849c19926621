//! The table engine's enum of values, and its operations on a stack of them.

use ll1_core::Parts;
use ll1_core::bnf::operation::{Operation, OperationKind};
use ll1_core::model::value_type::ValueType;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::expand::Emitter;
use crate::names::{number, numbered, slice};
use crate::operations::{Operands, borrowed, is_fallible};
use crate::types::Types;

/// A grammar with more operations than this does not have them copied into the driver's loop.
const MOST_INLINED_OPERATIONS: usize = 64;

impl Emitter<'_> {
    pub fn values(&self, parts: Parts<'_>) -> TokenStream {
        let Types { all, arguments, parameters, marker, .. } = &self.types;
        let (input, state) = (self.types.input(quote!()), self.types.state());
        let position = self.types.inner(&ValueType::Offset);
        let variants = all.iter().map(|value_type| self.types.variant(value_type));
        let types = all.iter().map(|value_type| self.types.inner(value_type));
        let (operations, rules) = (&parts.analysis.bnf.operations, &self.grammar.rules);
        let (inline, inline_each) = match operations.len() <= MOST_INLINED_OPERATIONS {
            true => {
                let inline = quote!(#[cfg_attr(not(debug_assertions), inline(always))]);
                (inline.clone(), inline)
            }
            false => (quote!(), quote!(#[inline(never)])),
        };
        // Each has a function, or one frame would hold the values of them all.
        let functions = operations.entries().map(|(id, operation)| {
            let (name, body) = (numbered("operation_", id), self.operation(operation));
            quote! {
                #inline_each
                fn #name(
                    stack: &mut impl Stack<Self>,
                    context: &mut Context<'_, super::#state, super::__Failure>,
                    input: Option<&'input #input>,
                ) -> Result<(), Halt> {
                    #body
                }
            }
        });
        let calls = operations.ids().map(|id| {
            let (number, name) = (number(id), numbered("operation_", id));
            quote!(#number => Self::#name(stack, context, input),)
        });

        let has_value = slice("", rules.iter().map(|rule| rule.value_type != ValueType::Unit));
        let has_stand_in = slice("", rules.iter().map(|rule| rule.recover.is_some()));
        let stand_ins = (rules.entries())
            .filter(|(_, rule)| rule.recover.is_some() && rule.value_type != ValueType::Unit)
            .map(|(id, rule)| {
                let (row, function) = (number(id), numbered("__stand_in_", id));
                let variant = self.types.variant(&rule.value_type);
                quote!(#row => |state| Self::#variant(Moved::new(__Code::#function(state))))
            });
        quote! {
            // A tag of its own is cheaper to test than a niche, and leaves values aligned to copy.
            #[repr(usize)]
            enum Values #parameters {
                Missing(#marker),
                Text(Moved<&'input #input>),
                Offset(Moved<#position>),
                #(#variants(Moved<#types>),)*
            }

            impl #parameters Values #arguments {
                #(#functions)*
            }

            impl #parameters Value<'input> for Values #arguments {
                type Input = #input;
                type State = super::#state;
                type Failure = super::__Failure;

                const MISSING: Self = Self::Missing(PhantomData);
                const HAS_VALUE: &'static [bool] = #has_value;
                const HAS_STAND_IN: &'static [bool] = #has_stand_in;

                fn is_missing(&self) -> bool {
                    ::core::matches!(self, Self::Missing(_))
                }

                #[inline(always)]
                fn text(text: &'input #input) -> Self {
                    Self::Text(Moved::new(text))
                }

                #inline
                fn operate(
                    operation: u16,
                    stack: &mut impl Stack<Self>,
                    context: &mut Context<'_, Self::State, Self::Failure>,
                    input: Option<&'input #input>,
                ) -> Result<(), Halt> {
                    match operation {
                        #(#calls)*
                        _ => Err(Halt),
                    }
                }

                fn stand_in(row: u16, state: &mut Self::State) -> Self {
                    let stand_in: fn(&mut Self::State) -> Self = match row {
                        #(#stand_ins,)*
                        _ => |_| Self::MISSING,
                    };
                    stand_in(state)
                }
            }
        }
    }

    fn operation(&self, operation: &Operation) -> TokenStream {
        match operation.kind {
            OperationKind::Append => return self.append(operation),
            OperationKind::Raise(depth) => {
                return quote! {
                    let place = stack.at(#depth).ok_or(Halt)?;
                    let value = ::core::mem::replace(place, Self::Offset(Moved::new(::core::default::Default::default())));
                    stack.push(value)
                };
            }
            _ => {}
        }
        let variable = |depth: usize| format_ident!("value_{depth}");
        let has_result = operation.result != ValueType::Unit;
        let mut operands = TokenStream::new();
        for (depth, value_type) in operation.consumed.iter().rev().enumerate() {
            let left = operation.consumed.len() - depth - 1;
            let (variable, value) = (variable(depth), self.popped(value_type, left, has_result));
            operands.extend(quote!(let #variable = #value;));
        }
        for (depth, value_type) in borrowed(operation) {
            let (variant, variable) = (self.types.variant(&value_type), variable(depth));
            let below_the_rest = depth - operation.consumed.len();
            operands.extend(quote! {
                let Some(Self::#variant(Moved(#variable, _))) = stack.peek(#below_the_rest) else {
                    return give_up(stack, 0, #has_result);
                };
            });
        }

        let (next_start, last_end) = (quote!(context.next_start), quote!(context.last_end));
        let input = quote!(input);
        let result =
            self.evaluate(operation, &Operands { at: &variable, next_start, last_end, input });
        let push = match has_result.then(|| self.types.variant(&operation.result)) {
            Some(variant) => quote!(stack.push(Self::#variant(Moved::new(result)))),
            None => quote!(Ok(())),
        };
        let result_type = self.types.inner(&operation.result);
        let result = match is_fallible(operation) {
            true => quote! {
                let Ok(result) = #result else {
                    return give_up(stack, 0, #has_result).and(Err(Halt));
                };
            },
            false => quote!(let result: #result_type = #result;),
        };
        quote!(#operands #result #push)
    }

    /// The top value. If it is missing, the operation gives up with `left` more to consume.
    fn popped(&self, value_type: &ValueType, left: usize, has_result: bool) -> TokenStream {
        let variant = self.types.variant(value_type);
        // A missing value owns nothing. To drop it, every value would be copied out whole.
        quote! {
            match stack.pop() {
                Some(Self::#variant(value)) => value.0,
                missing => {
                    ::core::mem::forget(missing);
                    return give_up(stack, #left, #has_result);
                }
            }
        }
    }

    /// The list stays where it is.
    fn append(&self, operation: &Operation) -> TokenStream {
        let list = self.types.variant(&operation.result);
        let element = operation.consumed.get(1).map_or(quote!(()), |it| self.popped(it, 1, true));
        quote! {
            let element = #element;
            if let Some(Self::#list(Moved(list, _))) = stack.at(0) {
                list.push(element);
            }
            Ok(())
        }
    }
}
