//! The types of values as Rust, and the lifetimes that they share.

use std::collections::HashMap;

use ll1_core::bnf::Bnf;
use ll1_core::model::Grammar;
use ll1_core::operation::OperationKind;
use ll1_core::syntax::Module;
use ll1_core::value_type::ValueType;
use proc_macro2::{Delimiter, Group, Ident, Punct, Spacing, Span, TokenStream, TokenTree};
use quote::{format_ident, quote};

use crate::expand::Emitter;

/// What `'_` in the state's type becomes, since an alias has to name its lifetimes.
const ANONYMOUS: &str = "__state";

pub struct Types {
    is_bytes: bool,
    /// Every type that a value has, but `()`, text and positions.
    pub all: Vec<ValueType>,
    numbers: HashMap<ValueType, usize>,
    /// `<'input, ...>`, to follow a type's name.
    pub arguments: TokenStream,
    /// The same with their bounds, to declare them.
    pub parameters: TokenStream,
    /// A type that uses them all.
    pub marker: TokenStream,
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
            module.state.as_ref().map_or(quote!(()), |(_, state)| named_lifetimes(state.clone()));
        let mut lifetimes = Lifetimes::default();
        lifetimes.gather(state.clone(), &mut Vec::new());
        for written in module.rules.iter().filter_map(|rule| rule.value_type.clone()) {
            lifetimes.gather(written, &mut Vec::new());
        }
        let (others, outlived) =
            (lifetimes.names.iter().map(|it| lifetime(it)), lifetimes.outlived.iter());
        let (others, outlived): (Vec<_>, Vec<_>) =
            (others.collect(), outlived.map(|it| lifetime(it)).collect());
        Self {
            is_bytes: module.bytes,
            all,
            numbers,
            arguments: quote!(<'input, #(#others),*>),
            parameters: quote!(<'input: #(#outlived)+*, #(#others),*>),
            marker: quote!(PhantomData<(&'input (), #(&#others ()),*)>),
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

    /// `code` with each type parameter replaced by what it stands for.
    pub fn substituted(&self, code: TokenStream, arguments: &[(String, ValueType)]) -> TokenStream {
        if arguments.is_empty() {
            return code;
        }
        map_identifiers(code, &mut |before, identifier| {
            let (_, argument) = arguments.iter().find(|(name, _)| identifier == name)?;
            let is_path_or_field =
                before == Some('.') || before == Some(PATH_SEPARATOR) || before == Some('\'');
            (!is_path_or_field).then(|| Group::new(Delimiter::None, self.written(argument)).into())
        })
    }

    /// A type, for the inner module.
    pub fn inner(&self, value_type: &ValueType) -> TokenStream {
        let (input, arguments) = (self.input(quote!()), &self.arguments);
        match value_type {
            ValueType::Unit => quote!(()),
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

impl Emitter<'_> {
    /// Names for the user's types, by which the inner module can speak of them.
    pub fn aliases(&self) -> TokenStream {
        let Types { all, arguments, state, .. } = &self.types;
        let names = (0..all.len()).map(|number| format_ident!("__Type{number}"));
        let types = all.iter().map(|value_type| self.types.written(value_type));
        let failure = self.module.error.clone().unwrap_or(quote!(__ll1::Infallible));
        quote! {
            type __State #arguments = #state;
            type __Failure = #failure;
            #(type #names #arguments = #types;)*
        }
    }
}

fn lifetime(name: &str) -> TokenStream {
    let (apostrophe, name) = (Punct::new('\'', Spacing::Joint), format_ident!("{name}"));
    quote!(#apostrophe #name)
}

/// What [`map_identifiers`] gives for `::`.
const PATH_SEPARATOR: char = '∷';

/// `code` with each identifier replaced by what `replace` makes of it and the punctuation before it.
fn map_identifiers(
    code: TokenStream,
    replace: &mut impl FnMut(Option<char>, &Ident) -> Option<TokenTree>,
) -> TokenStream {
    let mut before = None;
    let map = |tree: TokenTree| {
        let previous = before.take();
        match &tree {
            TokenTree::Ident(identifier) => return replace(previous, identifier).unwrap_or(tree),
            TokenTree::Group(group) => {
                let mut mapped =
                    Group::new(group.delimiter(), map_identifiers(group.stream(), replace));
                mapped.set_span(group.span());
                return mapped.into();
            }
            TokenTree::Punct(mark) if previous == Some(':') && mark.as_char() == ':' => {
                before = Some(PATH_SEPARATOR);
            }
            TokenTree::Punct(mark) => before = Some(mark.as_char()),
            TokenTree::Literal(_) => {}
        }
        tree
    };
    code.into_iter().map(map).collect()
}

/// A state's type with a name for each lifetime that it leaves out, as in `&Arena` and `Env<'_>`.
fn named_lifetimes(state: TokenStream) -> TokenStream {
    let mut trees: Vec<TokenTree> = state.into_iter().collect();
    let is = |tree: Option<&TokenTree>, character| matches!(tree, Some(TokenTree::Punct(mark)) if mark.as_char() == character);
    if is(trees.first(), '&') && !is(trees.get(1), '\'') {
        trees.splice(1..1, lifetime("_"));
    }
    map_identifiers(trees.into_iter().collect(), &mut |before, identifier| {
        (before == Some('\'') && identifier == "_")
            .then(|| Ident::new(ANONYMOUS, Span::call_site()).into())
    })
}

#[derive(Default)]
struct Lifetimes {
    /// All but `'input` and `'static`.
    names: Vec<String>,
    /// Those that `'input` must outlive, since a type such as `&'ast Expr<'input>` says so.
    outlived: Vec<String>,
}

impl Lifetimes {
    /// `borrowed` has the lifetimes of the references that `written` stands behind.
    fn gather(&mut self, written: TokenStream, borrowed: &mut Vec<String>) {
        let trees: Vec<TokenTree> = written.into_iter().collect();
        let is = |position: Option<usize>, text: &str| {
            position
                .and_then(|position| trees.get(position))
                .is_some_and(|tree| tree.to_string() == text)
        };
        let mut higher_ranked = Vec::new();
        for (position, tree) in trees.iter().enumerate() {
            let before = |distance| position.checked_sub(distance);
            match tree {
                TokenTree::Group(group) => self.gather(group.stream(), &mut borrowed.clone()),
                TokenTree::Ident(name) if is(before(1), "'") => match name.to_string().as_str() {
                    "static" | "_" => {}
                    "input" => self.outlived.append(borrowed),
                    name if is(before(3), "for") => higher_ranked.push(name.to_owned()),
                    name if higher_ranked.iter().any(|bound| bound == name) => {}
                    name => {
                        borrowed.extend(is(before(2), "&").then(|| name.to_owned()));
                        if !self.names.iter().any(|known| known == name) {
                            self.names.push(name.to_owned());
                        }
                    }
                },
                _ => {}
            }
        }
        self.outlived.sort();
        self.outlived.dedup();
    }
}
