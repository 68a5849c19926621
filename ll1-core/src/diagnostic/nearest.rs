//! The known name that a misspelt one was probably meant to be.

/// The candidate nearest to `name`, if it differs in no more than a third of its letters.
pub(super) fn nearest<'a>(name: &str, known: impl Iterator<Item = &'a str>) -> Option<&'a str> {
    let folded = |text: &str| text.to_lowercase().chars().collect::<Vec<_>>();
    let letters = folded(name);
    let tolerance = letters.len().div_ceil(3).min(letters.len().saturating_sub(1));
    known
        .filter(|candidate| {
            candidate.len().abs_diff(name.len()) <= 2 * tolerance && name.len() < 50
        })
        .map(|candidate| (edit_distance(&letters, &folded(candidate)), candidate))
        .filter(|&(distance, _)| distance <= tolerance)
        .min()
        .map(|(_, candidate)| candidate)
}

/// How many insertions, deletions, replacements and swaps of neighbours turn one into the other.
fn edit_distance(left: &[char], right: &[char]) -> usize {
    let mut rows = vec![(0..=right.len()).collect::<Vec<_>>()];
    for (i, &letter) in left.iter().enumerate() {
        let mut row = vec![i + 1];
        for (j, &other) in right.iter().enumerate() {
            let replaced = rows[i][j] + usize::from(letter != other);
            let mut best = replaced.min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && letter == right[j - 1] && left[i - 1] == other {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[left.len()][right.len()]
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn only_a_near_name_is_offered() {
        let offered = |name| nearest(name, ["expr", "Number", "statement", "a"].into_iter());
        assert_eq!(offered("epxr"), Some("expr"));
        assert_eq!(offered("number"), Some("Number"));
        assert_eq!(offered("statments"), Some("statement"));
        assert_eq!(offered("block"), None);
        assert_eq!(offered("b"), None);
    }
}
