//! `#[soft]`: which keywords may stand for which token.

use super::lexicon::TokenNames;
use crate::diagnostic::{Diagnostic, catalogue};
use crate::lexer::LiteralMatcher;
use crate::model::{Lexicon, Spelling};
use crate::syntax::{Module, Reference, Soft};
use crate::util::index::TokenId;
use crate::util::span::Span;

struct Marker<'a> {
    lexicon: &'a Lexicon,
    names: &'a TokenNames,
    matcher: LiteralMatcher<'a>,
    diagnostics: &'a mut Vec<Diagnostic>,
}

/// Fills in what each soft keyword stands for.
pub(super) fn mark(
    module: &Module,
    lexicon: &mut Lexicon,
    names: &TokenNames,
    diagnostics: &mut Vec<Diagnostic>,
) {
    if module.tokens.iter().all(|token| token.soft.is_none()) {
        return;
    }
    let mut marker = Marker { lexicon, names, matcher: LiteralMatcher::new(lexicon), diagnostics };
    let mut claims = lexicon.tokens.map(|_| None::<(TokenId, Span)>);
    for declaration in &module.tokens {
        let Some(soft) = &declaration.soft else { continue };
        let token = declaration.name.as_ref().and_then(|name| names.by_name.get(&name.text));
        let Some(&token) = token.filter(|&&token| can_be_soft(lexicon, token, soft)) else {
            marker.diagnostics.push(catalogue::soft_needs_regex(soft.span));
            continue;
        };
        let mut contested = None;
        for keyword in marker.keywords(token, soft) {
            let (rival, rival_span) = *claims[keyword].get_or_insert((token, soft.span));
            contested = contested.or((rival != token).then_some((keyword, rival, rival_span)));
        }
        marker.diagnostics.extend(contested.map(|(keyword, rival, rival_span)| {
            let tokens = &lexicon.tokens;
            let (later, earlier) = ((&tokens[token], soft.span), (&tokens[rival], rival_span));
            catalogue::ambiguous_keyword(&tokens[keyword], later, earlier)
        }));
    }
    for (token, claim) in lexicon.tokens.iter_mut().zip(claims.iter()) {
        token.stands_for = claim.map(|(name, _)| name);
    }
}

/// A token that only `parse_tokens` gives has no pattern to go by, and needs a list.
fn can_be_soft(lexicon: &Lexicon, token: TokenId, soft: &Soft) -> bool {
    let mut own = lexicon.patterns.iter().filter(|pattern| pattern.token == token).peekable();
    let is_listed = own.peek().is_none() && !soft.is_exception;
    !lexicon.tokens[token].trivia
        && (is_listed || own.any(|pattern| matches!(pattern.spelling, Spelling::Regex(_))))
}

impl Marker<'_> {
    /// The keywords that `soft` lets stand for `token`.
    fn keywords(&mut self, token: TokenId, soft: &Soft) -> Vec<TokenId> {
        let matched = self.matcher.literals_of(token);
        let may_stand = |keyword: &TokenId| match &matched {
            Some(matched) => matched.contains(keyword),
            None => *keyword != token && !self.lexicon.tokens[*keyword].trivia,
        };
        let mut listed = Vec::new();
        for (reference, span) in &soft.keywords {
            let candidates = match reference {
                Reference::Literal(text) => self.names.by_literal(text),
                Reference::Name(name, _) => match self.names.by_name.get(&name.text) {
                    Some(token) => std::slice::from_ref(token),
                    None => {
                        let known = self.names.by_name.keys().map(String::as_str);
                        let known = known.take(super::names_to_search(self.diagnostics));
                        self.diagnostics.push(catalogue::unknown_name(name, "token", known));
                        continue;
                    }
                },
            };
            listed.extend(candidates.iter().copied().filter(may_stand));
            if let Some(&first) = candidates.first().filter(|_| !candidates.iter().any(may_stand)) {
                let tokens = &self.lexicon.tokens;
                let error = catalogue::unmatched_keyword(*span, &tokens[first], &tokens[token]);
                self.diagnostics.push(error);
            }
        }
        match soft.is_exception {
            true => matched.into_iter().flatten().filter(|word| !listed.contains(word)).collect(),
            false => listed,
        }
    }
}
