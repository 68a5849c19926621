//! Makes sure that contestants do the same work before their times are compared.

use super::Contestant;
use crate::workloads::Document;

/// Every contestant must accept every document, with the same result as the first contestant.
pub fn agreement(contestants: &[Contestant], documents: &[Document]) -> Result<(), String> {
    let Some((reference, others)) = contestants.split_first() else { return Ok(()) };
    for document in documents {
        let expected = fingerprint(reference, document)?;
        for other in others {
            if fingerprint(other, document)? != expected {
                return Err(format!(
                    "{} and {} give different results for {}",
                    reference.name, other.name, document.name
                ));
            }
        }
    }
    Ok(())
}

fn fingerprint(contestant: &Contestant, document: &Document) -> Result<u64, String> {
    // Some errors carry the whole input, so only their beginning is shown.
    contestant
        .fingerprint(document.text)
        .map_err(|error| format!("{} rejects {}: {error:.300}", contestant.name, document.name))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(second: fn(&'static str) -> Result<Vec<f64>, ()>) -> Result<(), String> {
        let first = Contestant::new("first", |_| Ok::<_, ()>(vec![0.0]));
        agreement(&[first, Contestant::new("second", second)], &[Document::new("input", "")])
    }

    #[test]
    fn results_must_be_equal_to_the_bit() {
        assert_eq!(check(|_| Ok(vec![0.0])), Ok(()));
        let message = check(|_| Ok(vec![-0.0])).unwrap_err();
        assert_eq!(message, "first and second give different results for input");
    }

    #[test]
    fn a_rejection_names_the_contestant() {
        assert_eq!(check(|_| Err(())).unwrap_err(), "second rejects input: ()");
    }
}
