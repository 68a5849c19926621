//! `#![visit]`: a trait with a method for each type, and a function that walks into each.

use std::collections::HashSet;

use ll1_core::model::generated::{Definition, Shape};
use ll1_core::util::index::{DefinitionId, List};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use super::variable;
use crate::expand::Emitter;

type Methods = List<DefinitionId, Ident>;

impl Emitter<'_> {
    pub(super) fn visit(&self) -> TokenStream {
        let (definitions, methods) = (&self.grammar.definitions, self.visit_methods());
        let (mut members, mut functions) = (Vec::new(), Vec::new());
        for (id, definition) in definitions.entries() {
            let (method, name) = (&methods[id], format_ident!("{}", *definition.name));
            let lifetimes = self.types.generated[&definition.name].iter().map(|_| quote!('ast));
            let node = quote!(&'ast #name<#(#lifetimes),*>);
            let visits = format!("Visits a [`{name}`]. By default it calls [`{method}()`].");
            let walks = format!("Visits each node directly inside a [`{name}`], field by field.");
            let arms = self.walk(definition, &methods);
            members.push(quote! {
                #[doc = #visits]
                fn #method(&mut self, __node: #node) {
                    self::#method(self, __node);
                }
            });
            functions.push(quote! {
                #[doc = #walks]
                pub fn #method<'ast>(
                    __visitor: &mut (impl Visit<'ast> + ?::core::marker::Sized),
                    __node: #node,
                ) {
                    match *__node { #(#arms)* }
                }
            });
        }
        quote! {
            /// Walks a tree of these types, each node before those inside it.
            ///
            /// Override the methods that you need. To go on into a node from there, call the
            /// function of the method's name.
            pub trait Visit<'ast> {
                #(#members)*
            }

            #(#functions)*
        }
    }

    /// The names that [`Emitter::visit`] defines.
    pub(super) fn visit_items(&self) -> impl Iterator<Item = Ident> {
        self.visit_methods().into_iter().chain([format_ident!("Visit")])
    }

    fn visit_methods(&self) -> Methods {
        let mut taken = HashSet::new();
        self.grammar.definitions.map(|definition| {
            let mut name = format!("visit_{}", snake_case(&definition.name));
            while !taken.insert(name.clone()) {
                name.push('_');
            }
            format_ident!("{name}")
        })
    }

    /// An arm for each variant.
    fn walk(&self, definition: &Definition, methods: &Methods) -> Vec<TokenStream> {
        let arms = definition.variants.iter().map(|variant| {
            let shapes = variant.fields.iter().map(|field| &field.shape);
            let (patterns, statements) = each(shapes, methods);
            let pattern = self.instance(definition, variant, patterns.into_iter(), quote!(_));
            quote!(#pattern => { #statements })
        });
        arms.collect()
    }
}

/// A pattern for each of `shapes`, and the statements that visit what those bind.
fn each<'a>(
    shapes: impl IntoIterator<Item = &'a Shape>,
    methods: &Methods,
) -> (Vec<TokenStream>, TokenStream) {
    let (mut patterns, mut statements) = (Vec::new(), TokenStream::new());
    for (position, shape) in shapes.into_iter().enumerate() {
        let name = variable(position);
        let has_nodes = !shape.nodes(|_| true).is_empty();
        patterns.push(if has_nodes { quote!(ref #name) } else { quote!(_) });
        statements.extend(has_nodes.then(|| visits(shape, &name, methods)));
    }
    (patterns, statements)
}

/// The statement that visits the nodes in what `value` refers to.
fn visits(shape: &Shape, value: &Ident, methods: &Methods) -> TokenStream {
    let inner = |inner| visits(inner, value, methods);
    match shape {
        Shape::Opaque(_) | Shape::Flag => TokenStream::new(),
        &Shape::Node { definition, .. } => {
            let method = &methods[definition];
            quote!(Visit::#method(__visitor, #value);)
        }
        Shape::Box(content) => {
            let statement = inner(content);
            quote!({ let #value = &**#value; #statement })
        }
        Shape::Option(content) => {
            let statement = inner(content);
            quote!(if let __ll1::Some(#value) = #value { #statement })
        }
        Shape::List(element) => {
            let statement = inner(element);
            quote!(for #value in #value { #statement })
        }
        Shape::Tuple(parts) => {
            let (patterns, statements) = each(parts, methods);
            quote!({ let (#(#patterns,)*) = *#value; #statements })
        }
    }
}

/// `FooBar` as `foo_bar`, and `SQL` as `sql`.
fn snake_case(name: &str) -> String {
    let characters: Vec<_> = name.chars().collect();
    let mut snake = String::new();
    for (position, character) in characters.iter().enumerate() {
        let starts_word = position > 0
            && character.is_uppercase()
            && (!characters[position - 1].is_uppercase()
                || characters.get(position + 1).is_some_and(|next| next.is_lowercase()));
        snake.extend(starts_word.then_some('_').into_iter().chain(character.to_lowercase()));
    }
    snake
}
