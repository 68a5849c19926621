//! Narrows the comparisons to what the filters name.

use super::Comparison;

/// The filters for one kind of name. Having none lets every name pass.
#[derive(Default)]
struct Filters<'text>(Vec<&'text str>);

impl Filters<'_> {
    fn admit(&self, name: &str) -> bool {
        self.0.is_empty() || self.0.iter().any(|filter| name.contains(filter))
    }
}

/// A filter counts for the first kind that it matches, so `json` means the JSON comparisons and
/// not the contestant `serde_json`.
pub fn select(mut all: Vec<Comparison>, filters: &[String]) -> Result<Vec<Comparison>, String> {
    let mut comparisons = Filters::default();
    let mut workloads = Filters::default();
    let mut contestants = Filters::default();
    for filter in filters {
        let matches = |name: &str| name.contains(filter);
        let kind = if all.iter().any(|each| matches(each.name)) {
            &mut comparisons
        } else if all.iter().flat_map(|each| &each.workloads).any(|each| matches(each.name)) {
            &mut workloads
        } else if all.iter().flat_map(|each| &each.contestants).any(|each| matches(each.name)) {
            &mut contestants
        } else {
            return Err(format!("nothing has `{filter}` in its name; see --list"));
        };
        kind.0.push(filter);
    }

    all.retain_mut(|comparison| {
        comparison.workloads.retain(|workload| workloads.admit(workload.name));
        comparison.contestants.retain(|contestant| contestants.admit(contestant.name));
        comparisons.admit(comparison.name)
            && !comparison.workloads.is_empty()
            && !comparison.contestants.is_empty()
    });
    if all.is_empty() {
        return Err("the filters leave nothing to run; see --list".into());
    }
    Ok(all)
}
