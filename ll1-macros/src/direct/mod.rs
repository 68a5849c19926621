//! The direct engine: one function for each rule, compiled from the same table and operations as
//! the table engine runs.
//!
//! It only finds out whether input is valid. For an error that no action caused, the table engine
//! reads the input again, so the two cannot disagree on one.

mod body;
mod choice;
mod reading;
mod shape;

use ll1_core::Parts;
use ll1_core::model::value_type::ValueType;
use ll1_core::program::Calls;
use ll1_core::util::index::{Id, RowId, RuleId};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use self::body::Body;
use self::reading::Reading;
use self::shape::{Shape, shapes};
use crate::expand::Emitter;
use crate::names::numbered;

/// Which of the two families of functions is being written.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Purpose {
    Validate,
    Parse,
}

impl Purpose {
    fn function(self, row: RowId) -> Ident {
        numbered(if self == Self::Parse { "parse_" } else { "validate_" }, row)
    }

    /// The input and the depth that is left go as arguments, and so in registers.
    fn call(self, function: &Ident, nests: bool, floor: u8) -> TokenStream {
        let context = (self == Self::Parse).then(|| quote!(context,));
        let less = nests.then(|| quote!(.checked_sub(1).ok_or(Halt)?));
        quote!(#function(cursor, #context input, depth_left #less, #floor))
    }
}

impl Emitter<'_> {
    pub fn direct(&self, parts: Parts<'_>) -> TokenStream {
        let (bnf, sets) = (&parts.analysis.bnf, &parts.analysis.sets);
        let (reading, calls) = (Reading::new(parts), Calls::new(bnf, sets));
        // The cursor has the type of one entry, so that all entries share the functions.
        let entry = self.grammar.entries().next().map(|first| self.entry_type(first));
        let has_token = reading.has_token();
        let mut code = reading.functions();
        let (prologue, begin, is_at_end) =
            (reading.prologue(), reading.begin(), reading.is_at_end());
        let (store, load) = (reading.store(), reading.load());
        let input = self.types.inner(&ValueType::Text);
        code.extend(quote! {
            type GrammarCursor<'input> = Cursor<'input, super::entries::#entry, #has_token>;

            #[inline(always)]
            fn whole_input<'input, T>(
                input: #input,
                rule: impl FnOnce(&mut GrammarCursor<'input>) -> Result<T, Halt>,
            ) -> (Result<T, Halt>, bool) {
                let cursor = &mut Cursor::new(super::entries::#entry, input);
                #prologue #begin #store
                (rule(cursor), { #load #is_at_end })
            }
        });

        for (rule, shape) in shapes(parts, &reading).entries() {
            let Some(Shape { checks_stack, is_large, deep, shallow }) = shape else { continue };
            for purpose in [Purpose::Validate, Purpose::Parse] {
                let body = |delegated, delegate| {
                    Body::new(self, parts, &reading, &calls, purpose)
                        .rule(rule, delegated, delegate)
                };
                let handover = checks_stack.then(|| self.handover(rule, purpose));
                let (mut name, signature) =
                    (purpose.function(rule.into()), self.signature(rule, purpose));
                if !shallow.is_empty() {
                    let inner = format_ident!("{name}_deep");
                    let outer = body(deep, purpose.call(&inner, false, 0));
                    code.extend(quote! {
                        #[cfg_attr(not(debug_assertions), inline(always))]
                        fn #name #signature { #outer }
                    });
                    name = inner;
                }
                let body = body(shallow, quote!(Err(Halt)));
                let inline = match *is_large && purpose == Purpose::Parse {
                    true => quote!(#[inline(never)]),
                    false => quote!(#[inline]),
                };
                code.extend(quote!(#inline fn #name #signature { #handover #body }));
            }
        }
        code
    }

    /// All of a function's signature but its name.
    fn signature(&self, rule: RuleId, purpose: Purpose) -> TokenStream {
        let (parameters, state) = (&self.types.parameters, self.types.state());
        let value_type = self.types.inner(&self.grammar.rules[rule].value_type);
        let input = self.types.inner(&ValueType::Text);
        let place = quote!(input: #input, depth_left: usize, floor: u8);
        match purpose {
            Purpose::Validate => quote! {
                <'input>(cursor: &mut GrammarCursor<'input>, #place) -> Result<(), Halt>
            },
            Purpose::Parse => quote! {
                #parameters(
                    cursor: &mut GrammarCursor<'input>,
                    context: &mut Context<'_, super::#state, super::__Failure>,
                    #place,
                ) -> Result<#value_type, Halt>
            },
        }
    }

    /// Gives the rule to the table engine if the native stack has grown too far.
    fn handover(&self, rule: RuleId, purpose: Purpose) -> TokenStream {
        let (row, arguments) = (rule.narrow(), &self.types.arguments);
        let handover = quote!(Handover { row: #row, floor, depth_left });
        let by_table = match purpose {
            Purpose::Validate => quote!(cursor.validate_by_table(#handover)),
            Purpose::Parse => {
                let top = quote!(cursor.parse_by_table::<Values #arguments>(#handover, context)?);
                let value = self.value_from(&self.grammar.rules[rule].value_type, top);
                quote!((#value).ok_or(Halt))
            }
        };
        quote!(if cursor.is_stack_spent() { return #by_table; })
    }

    /// The members by which an entry's `Entry` and `Actions` lead to this engine.
    pub fn direct_entry(&self, rule: RuleId) -> (TokenStream, TokenStream) {
        let (input, state) = (self.types.input(quote!()), self.types.state());
        let value_type = self.types.inner(&self.grammar.rules[rule].value_type);
        let [validate, parse] = [Purpose::Validate, Purpose::Parse].map(|purpose| {
            let call = purpose.call(&purpose.function(rule.into()), false, 0);
            quote!(whole_input(input, |cursor| #call))
        });
        let validate = quote! {
            #[inline]
            fn validate_directly(self, input: &#input, depth_left: usize) -> Option<bool> {
                Some(::core::matches!(#validate, (Ok(()), true)))
            }
        };
        let parse = quote! {
            const IS_DIRECT: bool = true;

            #[inline]
            fn parse_directly(
                input: &'input #input,
                context: &mut Context<'_, super::#state, super::__Failure>,
                depth_left: usize,
            ) -> (Result<#value_type, Halt>, bool) {
                #parse
            }
        };
        (validate, parse)
    }
}
