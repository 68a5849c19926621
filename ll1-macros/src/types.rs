//! The types of values as Rust, and the lifetimes that they share.

use std::collections::HashMap;
use std::rc::Rc;

use ll1_core::bnf::Bnf;
use ll1_core::bnf::operation::OperationKind;
use ll1_core::model::Grammar;
use ll1_core::model::value_type::ValueType;
use ll1_core::syntax::Module;
use ll1_core::util::index::distinct;
use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::ast::lifetimes_of_definitions;
use crate::expand::Emitter;
use crate::lifetimes::{Lifetimes, with_named_lifetimes};

pub struct Types {
    is_bytes: bool,
    /// Whether a position is a `Mark`, since some action needs more of it than an offset.
    pub has_marks: bool,
    /// Every type that a value has, but `()`, text and positions.
    pub all: Vec<ValueType>,
    numbers: HashMap<ValueType, usize>,
    /// `<'input, ...>`, to follow a type's name.
    pub arguments: TokenStream,
    /// The same with their bounds, to declare them.
    pub parameters: TokenStream,
    /// A type that uses them all.
    pub marker: TokenStream,
    /// The lifetimes of each generated type.
    pub generated: HashMap<Rc<str>, Vec<syn::Lifetime>>,
    state: TokenStream,
}

impl Types {
    pub fn new(module: &Module, grammar: &Grammar, bnf: Option<&Bnf>) -> Self {
        let operations = bnf.iter().flat_map(|bnf| bnf.operations.iter());
        let results = operations.filter(|found| !matches!(found.kind, OperationKind::Append));
        let (mut all, mut numbers) = (Vec::new(), HashMap::new());
        for found in
            grammar.rules.iter().map(|rule| &rule.value_type).chain(results.map(|it| &it.result))
        {
            if !matches!(found, ValueType::Unit | ValueType::Text | ValueType::Offset) {
                numbers.entry(found.clone()).or_insert_with(|| {
                    all.push(found.clone());
                    all.len() - 1
                });
            }
        }

        let state =
            module.state.as_ref().map_or(quote!(()), |(_, state)| with_named_lifetimes(state));
        let mut lifetimes = Lifetimes::default();
        for written in
            module.rules.iter().filter_map(|rule| rule.value_type.as_ref()).chain([&state])
        {
            lifetimes.gather(written);
        }
        let (others, outlived) = (distinct(lifetimes.others()), distinct(&lifetimes.outlived));
        let mut actions =
            grammar.rules.iter().flat_map(|rule| &rule.alternatives).flat_map(|it| it.actions());
        Self {
            is_bytes: module.bytes,
            has_marks: actions.any(|action| action.uses_trivia || action.deepens.is_some()),
            all,
            numbers,
            arguments: quote!(<'input, #(#others),*>),
            parameters: quote!(<'input: #(#outlived)+*, #(#others),*>),
            marker: quote!(PhantomData<(&'input (), #(&#others ()),*)>),
            generated: lifetimes_of_definitions(grammar),
            state,
        }
    }

    /// What the grammar reads. `path` leads to the primitive types.
    pub fn input(&self, path: TokenStream) -> TokenStream {
        if self.is_bytes { quote!([#path u8]) } else { quote!(#path str) }
    }

    /// A type, for the user's scope.
    pub fn written(&self, value_type: &ValueType) -> TokenStream {
        match value_type {
            ValueType::Unit => quote!(()),
            ValueType::Offset => quote!(__ll1::usize),
            ValueType::Text => {
                let input = self.input(quote!(__ll1::));
                quote!(&'input #input)
            }
            ValueType::Written(written) => {
                self.substituted(written.tokens.clone(), &written.arguments)
            }
            ValueType::Generated(name) => {
                let generated = self.in_ast(name);
                quote!(self::ast::#generated)
            }
            ValueType::Option(inner) => {
                let inner = self.written(inner);
                quote!(__ll1::Option<#inner>)
            }
            ValueType::List(inner) => {
                let inner = self.written(inner);
                quote!(__ll1::Vec<#inner>)
            }
            ValueType::Tuple(types) => {
                let types = types.iter().map(|inner| self.written(inner));
                quote!((#(#types),*))
            }
        }
    }

    /// A generated type, for the module `ast`.
    pub fn in_ast(&self, name: &str) -> TokenStream {
        let (lifetimes, name) = (self.lifetimes_of(name), format_ident!("{name}"));
        quote!(#name #lifetimes)
    }

    /// What follows the name of a generated type.
    pub fn lifetimes_of(&self, name: &str) -> Option<TokenStream> {
        let lifetimes = &self.generated[name];
        (!lifetimes.is_empty()).then(|| quote!(<#(#lifetimes),*>))
    }

    /// `code` with each type parameter replaced by what it stands for.
    pub fn substituted(&self, code: TokenStream, arguments: &[(String, ValueType)]) -> TokenStream {
        if arguments.is_empty() {
            return code;
        }
        rewritten(code, &|name, before, after| {
            let (_, argument) =
                arguments.iter().find(|(own, _)| name == own && !is_member(before))?;
            let argument = self.written(argument);
            // `Vec<u8>::new` would be no expression.
            let begins_path = punctuation(after.iter()).starts_with("::");
            Some(if begins_path { quote!(<#argument>) } else { argument })
        })
    }

    /// A type, for the inner module.
    pub fn inner(&self, value_type: &ValueType) -> TokenStream {
        let (input, arguments) = (self.input(quote!()), &self.arguments);
        match value_type {
            ValueType::Unit => quote!(()),
            ValueType::Offset if self.has_marks => quote!(Mark),
            ValueType::Offset => quote!(usize),
            ValueType::Text => quote!(&'input #input),
            _ => {
                let alias = format_ident!("__Type{}", self.numbers[value_type]);
                quote!(super::#alias #arguments)
            }
        }
    }

    /// The variant of the enum of values that holds this type.
    pub fn variant(&self, value_type: &ValueType) -> Ident {
        match value_type {
            ValueType::Text => format_ident!("Text"),
            ValueType::Offset => format_ident!("Offset"),
            _ => format_ident!("Type{}", self.numbers[value_type]),
        }
    }

    /// The alias of the state's type.
    pub fn state(&self) -> TokenStream {
        let arguments = &self.arguments;
        quote!(__State #arguments)
    }
}

/// Whether a name behind `before` is a field, a method, a lifetime or a later part of a path.
fn is_member(before: &[TokenTree]) -> bool {
    let reversed = punctuation(before.iter().rev());
    reversed.starts_with(['.', '\'']) && !reversed.starts_with("..") || reversed.starts_with("::")
}

/// The punctuation that `trees` begin with.
fn punctuation<'t>(trees: impl Iterator<Item = &'t TokenTree>) -> String {
    let character = |tree: &TokenTree| match tree {
        TokenTree::Punct(mark) => Some(mark.as_char()),
        _ => None,
    };
    trees.map_while(character).collect()
}

impl Emitter<'_> {
    /// Names for the user's types, by which the inner module can speak of them.
    pub fn aliases(&self) -> TokenStream {
        let Types { all, arguments, state, .. } = &self.types;
        let names = (0..all.len()).map(|number| format_ident!("__Type{number}"));
        let types = all.iter().map(|value_type| from_within(self.types.written(value_type)));
        let failure = self.module.error.clone().unwrap_or(quote!(__ll1::Infallible));
        let (state, failure) = (from_within(state.clone()), from_within(failure));
        let filter = self.module.filter.clone().map(from_within).into_iter();
        quote! {
            pub(in super::super) type __State #arguments = #state;
            pub(in super::super) type __Failure = #failure;
            #(type __Filter = #filter;)*
            #(type #names #arguments = #types;)*
        }
    }
}

/// A type of the user's scope, for a module two levels inside it that imports all of that scope.
pub fn from_within(written: TokenStream) -> TokenStream {
    rewritten(written, &|name, before, _| {
        (name == "super" && !is_member(before)).then(|| quote!(super::super::#name))
    })
}

/// Gives what stands for a name, from the tokens before and behind it.
type Replacement<'a> = dyn Fn(&Ident, &[TokenTree], &[TokenTree]) -> Option<TokenStream> + 'a;

/// `code` with names replaced. It works on tokens, since actions and macros' arguments are unparsed.
fn rewritten(code: TokenStream, replacement: &Replacement<'_>) -> TokenStream {
    let trees: Vec<_> = code.into_iter().collect();
    let rewrite = |(position, tree): (usize, &TokenTree)| match tree {
        TokenTree::Group(group) => {
            let mut rebuilt = Group::new(group.delimiter(), rewritten(group.stream(), replacement));
            rebuilt.set_span(group.span());
            quote!(#rebuilt)
        }
        TokenTree::Ident(name) => replacement(name, &trees[..position], &trees[position + 1..])
            .unwrap_or_else(|| quote!(#name)),
        other => quote!(#other),
    };
    trees.iter().enumerate().map(rewrite).collect()
}
