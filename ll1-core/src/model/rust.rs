//! The Rust in a grammar, written out again for messages and fixes.

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::ToTokens;
use syn::{GenericArgument, PathArguments, ReturnType, Type, TypeParamBound};

/// Whether `word` has to be a raw identifier, in some edition.
pub fn is_keyword(word: &Ident) -> bool {
    // `syn` takes the keyword of the 2024 edition for a name.
    word == "gen" || syn::parse2::<Ident>(word.to_token_stream()).is_err()
}

/// A name of the grammar as Rust code has to write it.
pub fn identifier(name: &str, span: Span) -> Ident {
    match Ident::new(name, span) {
        // These have no raw form.
        _ if matches!(name, "_" | "self" | "Self" | "super" | "crate") => {
            Ident::new(&format!("{name}_"), span)
        }
        word if is_keyword(&word) => Ident::new_raw(name, span),
        word => word,
    }
}

/// The argument of a mark as its author wrote it. It keeps the place of its brackets for this.
pub fn argument_text(argument: &TokenStream) -> String {
    let source = match argument.clone().into_iter().next() {
        Some(TokenTree::Group(brackets)) => brackets.span().source_text(),
        _ => None,
    };
    let inside = source.as_deref().and_then(|text| text.strip_prefix('(')?.strip_suffix(')'));
    inside.map_or_else(|| argument.to_string(), |text| text.trim().to_owned())
}

/// `pub`, `pub(crate)` or the like.
pub fn visibility_text(visibility: &TokenStream) -> String {
    visibility.to_string().replace(" (", "(")
}

/// A type, spaced as a person would write it, with what `argument` gives for a type parameter.
pub fn type_text(written: &TokenStream, argument: &dyn Fn(&Ident) -> Option<String>) -> String {
    match syn::parse2(written.clone()) {
        Ok(parsed) => TypePrinter { argument }.print(&parsed),
        Err(_) => written.to_string(),
    }
}

/// `syn` prints a space between any two tokens, which stays so for the rare kinds of type.
struct TypePrinter<'a> {
    argument: &'a dyn Fn(&Ident) -> Option<String>,
}

impl TypePrinter<'_> {
    fn print(&self, written: &Type) -> String {
        match written {
            Type::Group(group) => self.print(&group.elem),
            Type::Paren(inner) => format!("({})", self.print(&inner.elem)),
            Type::Slice(slice) => format!("[{}]", self.print(&slice.elem)),
            Type::Array(array) => format!("[{}; {}]", self.print(&array.elem), text(&array.len)),
            Type::Tuple(tuple) if tuple.elems.len() == 1 => {
                format!("({},)", self.list(&tuple.elems))
            }
            Type::Tuple(tuple) => format!("({})", self.list(&tuple.elems)),
            Type::Reference(reference) => {
                let lifetime = reference.lifetime.as_ref().map(|name| format!("{name} "));
                let mutability = reference.mutability.as_ref().map_or("", |_| "mut ");
                let referent = self.print(&reference.elem);
                format!("&{}{mutability}{referent}", lifetime.unwrap_or_default())
            }
            Type::Path(named) if named.qself.is_none() => {
                let argument = named.path.get_ident().and_then(self.argument);
                argument.unwrap_or_else(|| self.path(&named.path))
            }
            Type::TraitObject(object) => {
                let bounds = object.bounds.iter().map(|bound| match bound {
                    TypeParamBound::Trait(it) if it.lifetimes.is_none() => self.path(&it.path),
                    other => text(other),
                });
                format!("dyn {}", bounds.collect::<Vec<_>>().join(" + "))
            }
            other => text(other),
        }
    }

    fn list<'t>(&self, types: impl IntoIterator<Item = &'t Type>) -> String {
        types.into_iter().map(|each| self.print(each)).collect::<Vec<_>>().join(", ")
    }

    fn path(&self, path: &syn::Path) -> String {
        let segments = (path.segments.iter())
            .map(|segment| format!("{}{}", segment.ident, self.arguments(&segment.arguments)));
        let root = path.leading_colon.as_ref().map(|_| String::new());
        root.into_iter().chain(segments).collect::<Vec<_>>().join("::")
    }

    fn arguments(&self, arguments: &PathArguments) -> String {
        match arguments {
            PathArguments::None => String::new(),
            PathArguments::AngleBracketed(list) => {
                let each = list.args.iter().map(|argument| match argument {
                    GenericArgument::Type(inner) => self.print(inner),
                    other => text(other),
                });
                format!("<{}>", each.collect::<Vec<_>>().join(", "))
            }
            PathArguments::Parenthesized(call) => {
                let inputs = self.list(call.inputs.iter().map(|input| &input.ty));
                match &call.output {
                    ReturnType::Default => format!("({inputs})"),
                    ReturnType::Type(_, output) => format!("({inputs}) -> {}", self.print(output)),
                }
            }
        }
    }
}

fn text(syntax: &dyn ToTokens) -> String {
    syntax.to_token_stream().to_string()
}
