//! The user's own code, each piece in a function of its own.
//!
//! So it is written once however many engines call it, sees nothing but its bindings, and has its
//! type errors reported inside it.

use ll1_core::bnf::Bnf;
use ll1_core::bnf::operation::{Argument, Call, Operation, OperationKind};
use ll1_core::model::value_type::ValueType;
use ll1_core::syntax::{mentions, replace_span_calls, replace_trivia_calls};
use ll1_core::util::index::OperationId;
use ll1_core::util::span::Name;
use proc_macro2::{Delimiter, Group, Ident, Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};

use crate::expand::Emitter;
use crate::names::{internal, numbered, plain};

/// The parameter that holds `span!()` or `span!(binding)`.
fn span_parameter(binding: Option<&str>) -> Ident {
    let suffix = binding.map(|name| format!("_of_{name}")).unwrap_or_default();
    format_ident!("span{suffix}", span = Span::mixed_site())
}

/// The parameter that holds `trivia!()`, mentioned at `place`.
fn trivia_parameter(place: Span) -> Ident {
    Ident::new("trivia", Span::mixed_site().located_at(place))
}

impl Emitter<'_> {
    pub fn user_code(&self, bnf: &Bnf) -> TokenStream {
        let (mut code, mut unused) = (TokenStream::new(), TokenStream::new());
        for (id, operation) in bnf.operations.entries() {
            if let OperationKind::Run(call) = &operation.kind
                && call.first == id
            {
                code.extend(self.action(id, operation, call));
                unused.extend(self.unused_bindings(call));
            }
        }
        let (parameters, (state, keep_state)) = (&self.types.parameters, self.state_parameter());
        for (id, rule) in self.grammar.rules.entries() {
            let (name, value_type) =
                (numbered("__stand_in_", id), self.types.written(&rule.value_type));
            code.extend(rule.recover.clone().map(|stand_in| {
                let stand_in = self.types.substituted(stand_in, &rule.type_arguments);
                quote!(fn #name #parameters(#state) -> #value_type { #keep_state #stand_in })
            }));
        }
        let input = self.types.input(quote!(__ll1::));
        for (id, pattern) in self.grammar.lexicon.patterns.entries() {
            let name = numbered("__EXTEND_", id);
            code.extend(pattern.extend.as_ref().map(|function| {
                quote! {
                    const #name: fn(&#input, &#input) -> __ll1::Option<__ll1::usize> = #function;
                }
            }));
        }
        code.extend(self.guards(bnf));
        let internal = internal();
        quote!(impl #internal::__Code { #code } #unused)
    }

    /// Code that makes the compiler warn of each binding that its action forgets.
    fn unused_bindings(&self, call: &Call) -> TokenStream {
        let is_forgotten = |argument: &&Argument| {
            call.action.constructor.is_none()
                && !argument.may_go_unused
                && !mentions(call.action.code.stream(), &argument.name.text)
        };
        let names = call.arguments.iter().filter(is_forgotten).map(|it| self.binding(&it.name));
        quote!(#(const _: fn(()) = |#names| ();)*)
    }

    /// The `extend` functions, under the names that the lexer calls.
    pub fn extensions(&self) -> TokenStream {
        let input = self.types.input(quote!(__ll1::));
        let patterns = self.grammar.lexicon.patterns.entries();
        let names =
            patterns.filter(|(_, it)| it.extend.is_some()).map(|(id, _)| numbered("__EXTEND_", id));
        quote!(#(const #names: fn(&#input, &#input) -> __ll1::Option<__ll1::usize> = __Code::#names;)*)
    }

    /// The parameter for the state, and a statement that keeps it from seeming unused.
    fn state_parameter(&self) -> (TokenStream, Option<TokenStream>) {
        let (internal, state) = (internal(), self.types.state());
        let state = quote!(#internal::#state);
        match self.module.state.as_ref().map(|(name, _)| self.binding(name)) {
            Some(name) => (quote!(#name: &mut #state), Some(quote!(let _ = &#name;))),
            None => (quote!(_: &mut #state), None),
        }
    }

    /// The patterns and types of an action's bindings and spans, and statements that use each binding.
    fn arguments(&self, call: &Call) -> (Vec<TokenStream>, Vec<TokenStream>, TokenStream) {
        let (mut patterns, mut types, mut uses) = (Vec::new(), Vec::new(), TokenStream::new());
        for argument in &call.arguments {
            let name = self.binding(&argument.name);
            let value_type = self.types.written(&argument.value_type);
            // An action owns its bindings, so it may change them. An editor renames only a pattern
            // that is all the user's, and then lints apply to its `mut`.
            let mutable = (!call.by_reference && call.action.constructor.is_none())
                .then(|| quote_spanned!(name.span()=> mut));
            patterns.push(quote!(#mutable #name));
            types.push(if call.by_reference { quote!(&#value_type) } else { value_type });
            uses.extend(quote!(let _ = &#mutable #name;));
        }
        // These are uses too, though each `span!` is replaced.
        let is_argument = |name: &&Name| call.arguments.iter().any(|it| it.name.text == name.text);
        let spanned = call.action.spanned_bindings.iter().filter(is_argument);
        let spanned = spanned.map(|name| self.binding(name));
        uses.extend(quote!(#(let _ = &#spanned;)*));
        // These have no value, and are there for an editor to offer.
        for argument in &call.unmentioned {
            let (name, value_type) =
                (plain(&argument.name.text), self.types.written(&argument.value_type));
            uses.extend(quote!(let #name: &#value_type;));
        }
        let bindings = call.spans.iter().map(|(name, ..)| Some(name.as_str()));
        for span in call.action.uses_span.then_some(None).into_iter().chain(bindings) {
            patterns.push(span_parameter(span).into_token_stream());
            types.push(quote!(__ll1::Range<__ll1::usize>));
        }
        if call.action.uses_trivia {
            patterns.push(trivia_parameter(Span::call_site()).into_token_stream());
            types.push(self.types.written(&ValueType::Text));
        }
        (patterns, types, uses)
    }

    fn action(&self, id: OperationId, operation: &Operation, call: &Call) -> TokenStream {
        let (state, keep_state) = self.state_parameter();
        let (patterns, types, uses) = self.arguments(call);
        let prelude = quote!(#keep_state #uses);
        let type_arguments = &self.grammar.rules[operation.rule].type_arguments;
        let code = match &call.action.constructor {
            Some(constructor) => self.constructor(constructor),
            None => self.types.substituted(call.action.code.stream(), type_arguments),
        };
        let code = with_parameters(code, call);
        let block = |inside| {
            let mut block = Group::new(Delimiter::Brace, inside);
            block.set_span(self.place(call.action.span));
            block
        };

        let mut result = self.types.written(&operation.result);
        let body = if call.action.fallible {
            let (attempt, bounds) = self.attempt(&result, &block(code), operation);
            let internal = internal();
            result = quote!(__ll1::Result<#result, __ll1::Rejection<#internal::__Failure>> #bounds);
            quote!({ #prelude #attempt })
        } else if call.seems_a_value {
            let (block, place) = (block(code), self.map.first(call.action.span));
            let drop = quote_spanned!(place=> action_in_a_group);
            quote!({ #prelude use __ll1::Dropping as _; __ll1::Dropped(#block).#drop(); })
        } else if call.by_reference {
            let block = block(code);
            quote!({ #prelude #block; })
        } else {
            TokenTree::from(block(quote!(#prelude #code))).into()
        };
        let (name, lifetimes) = (numbered("__action_", id), &self.types.parameters);
        // The arguments are one tuple, since Clippy would count them against the user.
        quote! {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn #name #lifetimes(#state, (#(#patterns,)*): (#(#types,)*)) -> #result #body
        }
    }

    /// The statements that run a fallible action's `block` and convert its error, and the `where`
    /// clause that gives that error a type if the block does not.
    fn attempt(
        &self,
        value_type: &TokenStream,
        block: &Group,
        operation: &Operation,
    ) -> (TokenStream, TokenStream) {
        let internal = internal();
        let (failure, variant) = match self.module.error {
            Some(_) => (quote!(#internal::__Failure), quote!(Declared)),
            None => (quote!(__ll1::Message), quote!(Message)),
        };
        // An editor would take names that had the place of the whole block for each word in it.
        let place = Span::call_site().located_at(self.map.opening(operation.span));
        // `?` converts errors of several types, so it has to leave a closure that gives the final
        // one. Without it, `return` may give whatever the block's last expression does.
        let result = match has_question_mark(block.stream()) {
            true => quote!(#block),
            false => quote_spanned!(place=> __ll1::attempt::<#value_type, _>(move || #block)),
        };
        let target = quote!(__ll1::Target<'input, #failure>);
        let statements = quote_spanned! {place=>
            __ll1::attempt::<#value_type, #failure>(move || {
                __ll1::Outcome::<#value_type, _>(#result).converted::<#target>()
            })
            .map_err(__ll1::Rejection::#variant)
        };
        (statements, quote!(where #target: __ll1::Converts<#failure, Error = #failure>))
    }
}

/// The action's code, with each `span!` and `trivia!` replaced by its parameter.
fn with_parameters(mut code: TokenStream, call: &Call) -> TokenStream {
    if call.action.uses_trivia {
        code = replace_trivia_calls(code, &mut |place| trivia_parameter(place).into_token_stream());
    }
    replace_span_calls(code, &mut |binding, place| {
        let name = binding.map(|name| name.to_string().trim_start_matches("r#").to_owned());
        let parameter = span_parameter(name.as_deref());
        let place = Span::call_site().located_at(place);
        match name.is_none_or(|name| call.spans.iter().any(|(known, ..)| *known == name)) {
            true => quote_spanned!(place=> ::core::clone::Clone::clone(&#parameter)),
            // The unknown binding has been reported.
            false => quote_spanned!(place=> __ll1::span(0, 0)),
        }
    })
}

fn has_question_mark(code: TokenStream) -> bool {
    code.into_iter().any(|tree| match tree {
        TokenTree::Punct(mark) => mark.as_char() == '?',
        TokenTree::Group(group) => has_question_mark(group.stream()),
        TokenTree::Ident(_) | TokenTree::Literal(_) => false,
    })
}
