//! The lifetimes in a grammar's types, which every generated item has to declare.

use proc_macro2::{Span, TokenStream};
use quote::ToTokens;
use syn::punctuated::Punctuated;
use syn::visit_mut::{self, VisitMut};
use syn::{BoundLifetimes, GenericArgument, GenericParam, Lifetime, Token, Type, TypeParamBound};

/// The state's type with a name for each lifetime that it leaves out, as in `&Arena`, `Env<'_>`
/// and `dyn Trait`, since an alias has to name them.
pub fn with_named_lifetimes(state: &TokenStream) -> TokenStream {
    let mut state = parsed(state);
    let mut namer = Namer(Lifetime::new("'__state", Span::call_site()));
    namer.bound_object(&mut state);
    namer.visit_type_mut(&mut state);
    state.into_token_stream()
}

fn parsed(written: &TokenStream) -> Type {
    syn::parse2(written.clone()).expect("each type was parsed as the grammar was read")
}

struct Namer(Lifetime);

impl Namer {
    /// In `&mut dyn Trait` the object may borrow, but in an alias it would be `'static`.
    fn bound_object(&self, state: &mut Type) {
        let is_lifetime = |bound: &_| matches!(bound, TypeParamBound::Lifetime(_));
        match state {
            Type::Group(inner) => self.bound_object(&mut inner.elem),
            Type::Paren(inner) => self.bound_object(&mut inner.elem),
            Type::TraitObject(object) if !object.bounds.iter().any(is_lifetime) => {
                // At the end, it could be taken for a part of a function's result.
                object.bounds.insert(0, TypeParamBound::Lifetime(self.0.clone()));
            }
            _ => {}
        }
    }
}

impl VisitMut for Namer {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if lifetime.ident == "_" {
            *lifetime = self.0.clone();
        }
    }

    fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
        reference.lifetime.get_or_insert_with(|| self.0.clone());
        visit_mut::visit_type_reference_mut(self, reference);
    }

    // What a function's type or an expression leaves out is its own.
    fn visit_type_fn_ptr_mut(&mut self, _: &mut syn::TypeFnPtr) {}

    fn visit_parenthesized_generic_arguments_mut(
        &mut self,
        _: &mut syn::ParenthesizedGenericArguments,
    ) {
    }

    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}

/// The lifetimes of some types, each as often as it is written.
#[derive(Default)]
pub struct Lifetimes {
    /// All but `'static` and those that a `for<...>` declares.
    named: Vec<Lifetime>,
    /// Those that `'input` may have to outlive: a type with such a lifetime holds the input, as
    /// `&'ast Expr<'input>` and `Expr<'ast, 'input>` do.
    pub outlived: Vec<Lifetime>,
    /// Those that the `for<...>`s around the visitor declare.
    higher_ranked: Vec<Lifetime>,
}

impl Lifetimes {
    pub fn gather(&mut self, written: &TokenStream) {
        self.visit_type_mut(&mut parsed(written));
    }

    pub fn has_input(&self) -> bool {
        self.named.iter().any(is_input)
    }

    /// All but `'input`.
    pub fn others(&self) -> impl Iterator<Item = &Lifetime> {
        self.named.iter().filter(|lifetime| !is_input(lifetime))
    }

    fn is_free(&self, lifetime: &Lifetime) -> bool {
        lifetime.ident != "static"
            && lifetime.ident != "_"
            && !self.higher_ranked.contains(lifetime)
    }

    fn under_binder(&mut self, binder: Vec<Lifetime>, visit: impl FnOnce(&mut Self)) {
        let outer = self.higher_ranked.len();
        self.higher_ranked.extend(binder);
        visit(self);
        self.higher_ranked.truncate(outer);
    }

    /// Visits a type that has the lifetimes `own` itself, and not in a type inside it.
    fn holder(&mut self, mut own: Vec<Lifetime>, visit: impl FnOnce(&mut Self)) {
        let before = self.named.len();
        visit(self);
        if self.named[before..].iter().any(is_input) {
            own.retain(|lifetime| self.is_free(lifetime) && !is_input(lifetime));
            self.outlived.extend(own);
        }
    }
}

impl VisitMut for Lifetimes {
    fn visit_lifetime_mut(&mut self, lifetime: &mut Lifetime) {
        if self.is_free(lifetime) {
            self.named.push(lifetime.clone());
        }
    }

    fn visit_type_fn_ptr_mut(&mut self, function: &mut syn::TypeFnPtr) {
        self.under_binder(declared(&function.lifetimes), |this| {
            visit_mut::visit_type_fn_ptr_mut(this, function);
        });
    }

    fn visit_trait_bound_mut(&mut self, bound: &mut syn::TraitBound) {
        self.under_binder(declared(&bound.lifetimes), |this| {
            visit_mut::visit_trait_bound_mut(this, bound);
        });
    }

    fn visit_type_reference_mut(&mut self, reference: &mut syn::TypeReference) {
        let own = reference.lifetime.iter().cloned().collect();
        self.holder(own, |this| visit_mut::visit_type_reference_mut(this, reference));
    }

    fn visit_type_trait_object_mut(&mut self, object: &mut syn::TypeTraitObject) {
        let own = object.bounds.iter().filter_map(|bound| match bound {
            TypeParamBound::Lifetime(lifetime) => Some(lifetime.clone()),
            _ => None,
        });
        self.holder(own.collect(), |this| visit_mut::visit_type_trait_object_mut(this, object));
    }

    fn visit_angle_bracketed_generic_arguments_mut(
        &mut self,
        list: &mut syn::AngleBracketedGenericArguments,
    ) {
        self.arguments(&mut list.args);
    }

    /// A macro's arguments count if they read like those of a type.
    fn visit_type_macro_mut(&mut self, call: &mut syn::TypeMacro) {
        if let Ok(mut arguments) = call.mac.parse_body_with(Punctuated::parse_terminated) {
            self.arguments(&mut arguments);
        }
    }

    fn visit_expr_mut(&mut self, _: &mut syn::Expr) {}
}

impl Lifetimes {
    fn arguments(&mut self, arguments: &mut Punctuated<GenericArgument, Token![,]>) {
        let own = arguments.iter().filter_map(|argument| match argument {
            GenericArgument::Lifetime(lifetime) => Some(lifetime.clone()),
            _ => None,
        });
        self.holder(own.collect(), |this| {
            arguments.iter_mut().for_each(|argument| this.visit_generic_argument_mut(argument));
        });
    }
}

fn is_input(lifetime: &Lifetime) -> bool {
    lifetime.ident == "input"
}

fn declared(binder: &Option<BoundLifetimes>) -> Vec<Lifetime> {
    let parameters = binder.iter().flat_map(|binder| &binder.lifetimes);
    let lifetimes = parameters.filter_map(|parameter| match parameter {
        GenericParam::Lifetime(declaration) => Some(declaration.lifetime.clone()),
        _ => None,
    });
    lifetimes.collect()
}
