//! Times contestants on one workload.

use std::time::Duration;

use super::Contestant;
use crate::workloads::Document;

/// Long enough for the clock's cost and resolution to vanish, short enough to be rarely pre-empted.
const SHORTEST_SAMPLE: Duration = Duration::from_millis(2);

/// The outcome of one workload.
pub struct Measurement {
    /// The size of all documents together.
    pub bytes: usize,
    /// For each contestant, the median time of one pass over the documents.
    pub seconds: Vec<f64>,
}

/// Contestants take turns, so that a slow spell of the machine falls on all of them alike.
pub fn measure(contestants: &[Contestant], documents: &[Document], rounds: u32) -> Measurement {
    let batch_sizes: Vec<_> = contestants.iter().map(|each| batch_size(each, documents)).collect();
    let mut samples = vec![Vec::new(); contestants.len()];
    for _ in 0..rounds {
        for (index, contestant) in contestants.iter().enumerate() {
            // An untimed pass absorbs what the previous contestant left in the caches and the heap.
            contestant.time(documents, 1);
            let elapsed = contestant.time(documents, batch_sizes[index]);
            samples[index].push(elapsed.as_secs_f64() / f64::from(batch_sizes[index]));
        }
    }
    Measurement {
        bytes: documents.iter().map(|document| document.text.len()).sum(),
        seconds: samples.into_iter().map(median).collect(),
    }
}

/// How many passes make one sample.
fn batch_size(contestant: &Contestant, documents: &[Document]) -> u32 {
    let mut passes = 1;
    // A second try keeps one interruption from ending the search early.
    while (0..2).any(|_| contestant.time(documents, passes) < SHORTEST_SAMPLE) {
        passes *= 2;
    }
    passes
}

/// The middle one of `samples`.
pub fn median(mut samples: Vec<f64>) -> f64 {
    samples.sort_by(f64::total_cmp);
    samples[(samples.len() - 1) / 2].midpoint(samples[samples.len() / 2])
}
