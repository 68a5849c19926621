//! What `cargo doc` and an editor's hover say about rules and tokens.

use ll1_core::Analysis;
use ll1_core::analysis::WrittenSets;
use ll1_core::model::print::{Macro, Notation};
use ll1_core::model::value_type::ValueType;
use ll1_core::model::{Grammar, Rule, Spelling, escape};
use ll1_core::util::index::{List, RowId, TokenId};
use ll1_core::util::token_set::TokenSet;
use proc_macro2::TokenStream;
use quote::quote;
use syn::Attribute;
use syn::parse::Parser;

/// The rest of a longer list of tokens or alternatives is only counted.
const MOST_LISTED: usize = 40;

/// The paragraphs that follow the user's own doc comments.
pub struct Descriptions {
    /// For each variant of `Rule`.
    rules: Vec<String>,
    tokens: List<TokenId, String>,
}

/// What the uses of one declared rule have together.
#[derive(Clone, Default)]
struct RuleSets {
    first: TokenSet,
    follow: TokenSet,
    nullable: bool,
}

impl Descriptions {
    pub fn new(grammar: &Grammar, analysis: Option<&Analysis>) -> Self {
        let mut rules = vec![String::new(); grammar.rule_variants.len()];
        for rule in grammar.rules.iter() {
            if rules[rule.variant].is_empty() {
                rules[rule.variant] = definition(grammar, rule);
            }
        }
        let names = grammar.lexicon.tokens.map(|token| match &token.variant {
            Some(variant) if token.name.is_none() && token.literal.is_none() => code(variant),
            _ => code(&token.written()),
        });
        let sets = analysis.map(|analysis| rule_sets(grammar, analysis)).unwrap_or_default();
        for (description, sets) in rules.iter_mut().zip(sets) {
            let or_empty = if sets.nullable { "; it can be empty" } else { "" };
            let (first, follow) = (listed(&sets.first, &names), listed(&sets.follow, &names));
            *description += &format!("\n\nFIRST: {first}{or_empty}\n\nFOLLOW: {follow}");
        }
        Self { rules, tokens: patterns(grammar) }
    }

    /// A doc attribute for the rule with this variant.
    pub fn rule(&self, variant: usize) -> TokenStream {
        paragraphs(&self.rules[variant])
    }

    /// A doc attribute for a token.
    pub fn token(&self, token: TokenId) -> TokenStream {
        paragraphs(&self.tokens[token])
    }
}

fn paragraphs(text: &str) -> TokenStream {
    quote!(#[doc = ""] #[doc = #text])
}

/// The rule without its bindings, marks and actions, and the type of its value.
fn definition(grammar: &Grammar, rule: &Rule) -> String {
    if let Some(signature) = rule.declared.signature.as_ref().filter(|_| rule.is_expansion) {
        return block(&format!("rule {signature}"));
    }
    let mut text = format!("rule {}", rule.name.text);
    if rule.value_type != ValueType::Unit {
        text += &format!(" -> {}", rule.value_type.describe(grammar.lexicon.bytes));
    }
    for (position, alternative) in rule.alternatives.iter().take(MOST_LISTED).enumerate() {
        let sign = if position == 0 { '=' } else { '|' };
        text += &format!("\n    {sign} {}", Macro.items(grammar, &alternative.items));
    }
    if rule.alternatives.len() > MOST_LISTED {
        text += &format!("\n    | … {} more", rule.alternatives.len() - MOST_LISTED);
    }
    block(&(text + ";"))
}

fn rule_sets(grammar: &Grammar, analysis: &Analysis) -> Vec<RuleSets> {
    let (sets, follow) = (&analysis.sets, WrittenSets::new(grammar, analysis).follow);
    let mut all = vec![RuleSets::default(); grammar.rule_variants.len()];
    for (id, rule) in grammar.rules.entries() {
        let (row, own) = (RowId::from(id), &mut all[rule.variant]);
        own.first.add_all(&sets.first[row]);
        own.follow.add_all(&follow[row]);
        own.nullable |= sets.nullable[row];
    }
    all
}

fn listed(tokens: &TokenSet, names: &List<TokenId, String>) -> String {
    let mut tokens = tokens.iter();
    let shown: Vec<_> = tokens.by_ref().take(MOST_LISTED).map(|token| &*names[token]).collect();
    match tokens.count() {
        _ if shown.is_empty() => "nothing".to_owned(),
        0 => shown.join(" "),
        rest => format!("{} and {rest} more", shown.join(" ")),
    }
}

/// Each token's spellings, as a grammar writes them.
fn patterns(grammar: &Grammar) -> List<TokenId, String> {
    let mut spellings = grammar.lexicon.tokens.map(|_| Vec::new());
    for pattern in grammar.lexicon.patterns.iter() {
        let written = match &pattern.spelling {
            Spelling::Literal(text) => format!("\"{}\"", escape(text, true)),
            Spelling::NoCase(text) => format!("nocase(\"{}\")", escape(text, true)),
            Spelling::Regex(source) => {
                let hashes = "#".repeat(usize::from(source.contains('"')));
                format!("regex(r{hashes}\"{source}\"{hashes})")
            }
        };
        if !spellings[pattern.token].contains(&written) {
            spellings[pattern.token].push(written);
        }
    }
    spellings.map(|all| match all.as_slice() {
        [] => String::new(),
        [only] if !only.contains(['\n', '\r']) => code(only),
        several => block(&several.join("\n")),
    })
}

/// `text` as code in a line. More backticks than it holds keep it from being read as Markdown.
pub fn code(text: &str) -> String {
    match text.matches('`').count() {
        0 => format!("`{text}`"),
        inside => format!("{0} {text} {0}", "`".repeat(inside + 1)),
    }
}

fn block(text: &str) -> String {
    format!("{0}text\n{text}\n{0}", "`".repeat(text.matches('`').count() + 3))
}

fn parsed(attributes: &TokenStream) -> Vec<Attribute> {
    Attribute::parse_outer.parse2(attributes.clone()).unwrap_or_default()
}

/// `attributes`, with `summary` as a doc comment unless they have one.
pub fn or_summary(attributes: &TokenStream, summary: &str) -> TokenStream {
    let is_comment = |it: &Attribute| it.path().is_ident("doc") && it.meta.require_list().is_err();
    match parsed(attributes).iter().any(is_comment) {
        true => attributes.clone(),
        false => quote!(#attributes #[doc = #summary]),
    }
}

/// A second copy of `docs`, whose examples do not run as tests again.
pub fn repeated(docs: &TokenStream) -> TokenStream {
    let contents = parsed(docs).into_iter().map(|attribute| attribute.meta);
    quote!(#(#[cfg_attr(not(doctest), #contents)])*)
}
