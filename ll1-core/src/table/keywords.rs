//! Soft keywords, and the names that they stand for.

use crate::bnf::Bnf;
use crate::model::Lexicon;
use crate::util::index::{ExclusionId, List, TokenId};
use crate::util::token_set::TokenSet;

pub(super) struct Keywords<'a> {
    lexicon: &'a Lexicon,
    bnf: &'a Bnf,
    by_name: List<TokenId, Vec<TokenId>>,
    excluded: TokenSet,
}

impl<'a> Keywords<'a> {
    pub fn new(lexicon: &'a Lexicon, bnf: &'a Bnf) -> Self {
        let mut by_name = lexicon.tokens.map(|_| Vec::new());
        for (keyword, token) in lexicon.tokens.entries() {
            token.stands_for.into_iter().for_each(|name| by_name[name].push(keyword));
        }
        let mut excluded = TokenSet::default();
        bnf.exclusions.iter().for_each(|keywords| excluded.add_all(keywords));
        Self { lexicon, bnf, by_name, excluded }
    }

    pub fn is_empty(&self) -> bool {
        self.by_name.iter().all(Vec::is_empty)
    }

    /// The token that `keyword` may stand for.
    pub fn name_of(&self, keyword: TokenId) -> Option<TokenId> {
        self.lexicon.tokens[keyword].stands_for
    }

    /// The keywords that may stand for `name`.
    pub fn of(&self, name: TokenId) -> &[TokenId] {
        &self.by_name[name]
    }

    /// Those of them that some place refuses.
    pub fn excluded_from(&self, name: TokenId) -> impl Iterator<Item = TokenId> + '_ {
        self.of(name).iter().copied().filter(|&keyword| self.excluded.contains(keyword))
    }

    /// Whether a name with this `exclusion` may be `keyword`.
    pub fn admits(&self, exclusion: Option<ExclusionId>, keyword: TokenId) -> bool {
        exclusion.is_none_or(|exclusion| !self.bnf.exclusions[exclusion].contains(keyword))
    }
}
