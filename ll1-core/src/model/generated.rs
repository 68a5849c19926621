//! The types that `-> struct` and `-> enum` ask for.

use std::rc::Rc;

use proc_macro2::TokenStream;

use crate::model::value_type::ValueType;
use crate::util::index::{DefinitionId, RuleId};
use crate::util::span::{Name, Span};

/// The binding that is made up for the value of a tuple variant.
pub const PAYLOAD: &str = "__payload";

/// What stands behind a rule's `->` in place of a type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TypeKind {
    /// `struct`
    Struct,
    /// `enum`
    Enum,
}

impl TypeKind {
    /// Its word in a grammar.
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Struct => "struct",
            Self::Enum => "enum",
        }
    }
}

/// The marks that shape a generated type, on its rule or on the module.
#[derive(Clone, Debug, Default)]
pub struct TypeMarks {
    /// Where `#[span]` stands.
    pub span: Option<Span>,
    /// The paths in `#[derive(...)]`.
    pub derives: Vec<TokenStream>,
    /// Attributes that pass through to the type, such as `#[serde(...)]`.
    pub attributes: TokenStream,
}

/// A generated struct or enum.
#[derive(Clone, Debug)]
pub struct Definition {
    /// Its name.
    pub name: Rc<str>,
    /// The rule whose value it is.
    pub rule: RuleId,
    /// Which of the two it is.
    pub kind: TypeKind,
    /// The marks of its rule and of the module together.
    pub marks: TypeMarks,
    /// Its variants. A struct has one, of its own name.
    pub variants: Vec<Variant>,
}

/// One way to make a value of a [`Definition`].
#[derive(Clone, Debug)]
pub struct Variant {
    /// Its name.
    pub name: Name,
    /// The alternative that makes it, as a message would show it.
    pub text: String,
    /// The doc comments and other attributes of that alternative.
    pub attributes: TokenStream,
    /// Whether its one field has a position and no name.
    pub is_tuple: bool,
    /// Its fields, without `span`.
    pub fields: Vec<Field>,
}

/// A field of a [`Variant`].
#[derive(Clone, Debug)]
pub struct Field {
    /// The binding that gives it.
    pub name: Name,
    /// The item that is bound, as a message would show it.
    pub text: String,
    /// The doc comments and other attributes of that item.
    pub attributes: TokenStream,
    /// Its type.
    pub shape: Shape,
}

/// A field's type, taken apart as far as generated types lie in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Shape {
    /// A token's text, `()`, or a type that only the compiler can see into.
    Opaque(ValueType),
    /// A `bool`: whether an optional literal is there.
    Flag,
    /// A generated type.
    Node {
        /// Which.
        definition: DefinitionId,
        /// Whether the field puts it in a `Box`, to break a cycle.
        is_boxed: bool,
    },
    /// A `Box` that the type of a rule spells out.
    Box(Box<Shape>),
    /// An `Option`.
    Option(Box<Shape>),
    /// A `Vec`.
    List(Box<Shape>),
    /// A tuple.
    Tuple(Vec<Shape>),
}

/// What a made-up action does: it gives a variant its fields.
#[derive(Clone, Debug)]
pub struct Constructor {
    /// The type.
    pub definition: DefinitionId,
    /// The position of the variant in it.
    pub variant: usize,
    /// Where each field comes from.
    pub sources: Vec<Source>,
}

/// Where a field comes from in one alternative.
#[derive(Clone, Debug)]
pub enum Source {
    /// This binding.
    Binding(Name),
    /// `Some` of this binding, since another alternative may lack it.
    Present(Name),
    /// Nowhere: it is `None`, empty or `false`.
    Absent,
}

impl Definition {
    /// The fields of all its variants.
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.variants.iter().flat_map(|variant| &variant.fields)
    }
}

impl Shape {
    /// The shapes directly inside it.
    pub fn parts(&self) -> &[Shape] {
        match self {
            Self::Opaque(_) | Self::Flag | Self::Node { .. } => &[],
            Self::Box(inner) | Self::Option(inner) | Self::List(inner) => {
                std::slice::from_ref(inner)
            }
            Self::Tuple(parts) => parts,
        }
    }

    /// It and every shape inside it, but for those inside one that `enters` refuses.
    pub fn descendants(&self, enters: impl Fn(&Shape) -> bool) -> Vec<&Shape> {
        let (mut found, mut next) = (vec![self], 0);
        while let Some(&shape) = found.get(next) {
            found.extend(shape.parts().iter().filter(|_| enters(shape)));
            next += 1;
        }
        found
    }

    /// The generated types among its [`descendants`](Self::descendants).
    pub fn nodes(&self, enters: impl Fn(&Shape) -> bool) -> Vec<DefinitionId> {
        let node = |shape: &Shape| match *shape {
            Self::Node { definition, .. } => Some(definition),
            _ => None,
        };
        self.descendants(enters).into_iter().filter_map(node).collect()
    }
}
