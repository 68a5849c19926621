//! NULL: a row can derive the empty word if all the symbols of one of its productions can.

use crate::bnf::Bnf;
use crate::util::index::{List, RowId};

/// Whether each row can derive the empty word.
pub fn nullable(bnf: &Bnf) -> List<RowId, bool> {
    let users = bnf.users();
    // How many symbols of each production are not yet known to be nullable. A token never is.
    let mut unknown = bnf.productions.map(|production| production.symbols.len());
    let mut empty: Vec<_> = unknown.ids().filter(|&id| unknown[id] == 0).collect();
    let mut nullable = bnf.rows.map(|_| false);
    while let Some(production) = empty.pop() {
        let row = bnf.productions[production].row;
        if std::mem::replace(&mut nullable[row], true) {
            continue;
        }
        for site in &users[row] {
            unknown[site.production] -= 1;
            if unknown[site.production] == 0 {
                empty.push(site.production);
            }
        }
    }
    nullable
}
