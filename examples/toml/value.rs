//! TOML values, and the rules for what a header or a dotted key may add to a table.

use std::borrow::Cow;
use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::fmt::{self, Display, Formatter};
use std::ops::Range;

/// `a.b.c` is flat to the parser but nests tables, which `Drop` walks by recursion.
const MAX_DEPTH: usize = 128;

/// A TOML value. It borrows from the input wherever it can.
#[derive(Debug)]
pub enum Value<'input> {
    String(Cow<'input, str>),
    Integer(i64),
    Float(f64),
    Boolean(bool),
    /// A date, a time or both, as it is written.
    Datetime(&'input str),
    Array(Vec<Value<'input>>),
    Table(Table<'input>),
    /// What `[[headers]]` make. Unlike an `Array`, it can grow later.
    Tables(Vec<Table<'input>>),
}

#[derive(Debug, Default)]
pub struct Table<'input> {
    pub entries: BTreeMap<Cow<'input, str>, Value<'input>>,
    origin: Origin,
}

/// What defined a table.
#[derive(Debug, Default, PartialEq)]
enum Origin {
    /// Nothing yet: it lies on the way to another, as `a` does in `[a.b]`.
    #[default]
    Implied,
    Header,
    DottedKey,
    Inline,
}

pub struct Key<'input> {
    /// There is at least one.
    pub parts: Vec<Cow<'input, str>>,
    pub span: Range<usize>,
}

pub enum Header {
    Table,
    Array,
}

pub type Pair<'input> = (Key<'input>, Value<'input>);

pub enum Line<'input> {
    Header(Header, Key<'input>),
    Pair(Pair<'input>),
    Blank,
}

/// A key that cannot be used, and why.
pub struct Fault<'input>(Key<'input>, &'static str);

const DEFINED: &str = "is already defined";
const CLOSED: &str = "adds to something that is already complete";
const TOO_DEEP: &str = "is nested too deeply";

impl<'input> Table<'input> {
    pub fn document(lines: Vec<Line<'input>>) -> Result<Self, Fault<'input>> {
        let mut root = Self::default();
        let mut current = &mut root;
        for line in lines {
            match line {
                Line::Header(header, key) => {
                    current = root.open(header, &key.parts).map_err(|why| Fault(key, why))?;
                }
                Line::Pair((key, value)) => {
                    current.insert(&key.parts, value).map_err(|why| Fault(key, why))?;
                }
                Line::Blank => {}
            }
        }
        Ok(root)
    }

    pub fn inline(pairs: Vec<Pair<'input>>) -> Result<Self, Fault<'input>> {
        let mut table = Self { origin: Origin::Inline, ..Self::default() };
        for (key, value) in pairs {
            table.insert(&key.parts, value).map_err(|why| Fault(key, why))?;
        }
        Ok(table)
    }

    fn insert(
        &mut self,
        path: &[Cow<'input, str>],
        value: Value<'input>,
    ) -> Result<(), &'static str> {
        if path.len() + value.depth() > MAX_DEPTH {
            return Err(TOO_DEEP);
        }
        let (last, parents) = path.split_last().expect("a key has a part");
        let mut table = self;
        for name in parents {
            table = match table.child(name.clone()) {
                Value::Table(it) if matches!(it.origin, Origin::Implied | Origin::DottedKey) => it,
                _ => return Err(CLOSED),
            };
            table.origin = Origin::DottedKey;
        }
        let Entry::Vacant(place) = table.entries.entry(last.clone()) else { return Err(DEFINED) };
        place.insert(value);
        Ok(())
    }

    /// Defines the table that a header names.
    fn open(
        &mut self,
        header: Header,
        path: &[Cow<'input, str>],
    ) -> Result<&mut Self, &'static str> {
        if path.len() > MAX_DEPTH {
            return Err(TOO_DEEP);
        }
        let (last, parents) = path.split_last().expect("a key has a part");
        let mut table = self;
        for name in parents {
            table = match table.child(name.clone()) {
                Value::Table(it) if it.origin != Origin::Inline => it,
                Value::Tables(all) => all.last_mut().expect("each header adds a table"),
                _ => return Err(CLOSED),
            };
        }
        let entry = table.entries.entry(last.clone()).or_insert(match header {
            Header::Table => Value::Table(Self::default()),
            Header::Array => Value::Tables(Vec::new()),
        });
        if let Value::Tables(all) = entry {
            all.push(Self::default());
        }
        let table = match (header, entry) {
            (Header::Table, Value::Table(it)) => it,
            (Header::Array, Value::Tables(all)) => all.last_mut().expect("one was just added"),
            _ => return Err(DEFINED),
        };
        if table.origin != Origin::Implied {
            return Err(DEFINED);
        }
        table.origin = Origin::Header;
        Ok(table)
    }

    /// The entry called `name`, which is a new implied table if there was none.
    fn child(&mut self, name: Cow<'input, str>) -> &mut Value<'input> {
        self.entries.entry(name).or_insert_with(|| Value::Table(Self::default()))
    }
}

impl Value<'_> {
    fn depth(&self) -> usize {
        let deepest = match self {
            Self::Array(items) => items.iter().map(Self::depth).max(),
            Self::Table(table) => table.entries.values().map(Self::depth).max(),
            _ => None,
        };
        deepest.map_or(0, |depth| depth + 1)
    }
}

impl Fault<'_> {
    pub fn span(&self) -> Range<usize> {
        self.0.span.clone()
    }
}

impl Display for Fault<'_> {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let Self(key, reason) = self;
        write!(formatter, "`{:.40}` {reason}", key.parts.join(".").escape_debug().to_string())
    }
}
