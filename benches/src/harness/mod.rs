//! Selects, checks, times and reports. Nothing here knows a language or a contestant.

mod check;
mod contestant;
mod heap;
mod measure;
mod options;
mod report;
mod select;
mod table;

pub use contestant::{Contestant, Fingerprint};
pub use heap::retain_freed_memory;
pub use measure::{measure, median};
pub use options::Options;
pub use table::Table;

use crate::workloads::{Document, Workload};
use options::Mode;

/// One task, the inputs it is done on, and those who do it.
pub struct Comparison {
    /// What filters match.
    pub name: &'static str,
    /// The task in words, for the report's heading.
    pub task: &'static str,
    pub workloads: Vec<Workload>,
    pub contestants: Vec<Contestant>,
}

/// Does what the command line asks for, printing as it goes.
pub fn run(comparisons: Vec<Comparison>, options: &Options) -> Result<(), String> {
    heap::retain_freed_memory();
    let selection = select::select(comparisons, &options.filters);
    match options.mode {
        Mode::Help => println!("{}", options::USAGE),
        Mode::List => selection?.iter().for_each(list),
        Mode::Profile { repetitions } => profile(&selection?, repetitions)?,
        Mode::Compare => {
            for comparison in &selection? {
                compare(comparison, options)?;
            }
        }
    }
    Ok(())
}

fn list(comparison: &Comparison) {
    let workloads: Vec<_> = comparison.workloads.iter().map(|each| each.name).collect();
    let contestants: Vec<_> = comparison.contestants.iter().map(|each| each.name).collect();
    println!("{}", comparison.name);
    println!("    workloads: {}", workloads.join(", "));
    println!("    contestants: {}", contestants.join(", "));
}

/// Skips the check, so that a profile holds one contestant's work and little else.
fn profile(selection: &[Comparison], repetitions: u32) -> Result<(), String> {
    let [comparison] = selection else {
        return Err("--profile needs filters that leave one comparison; see --list".into());
    };
    let ([workload], [contestant]) = (&comparison.workloads[..], &comparison.contestants[..])
    else {
        return Err("--profile needs filters that leave one workload and one contestant".into());
    };
    let elapsed = contestant.time(&documents(comparison, workload)?, repetitions);
    println!("{} on {}, {repetitions} times: {elapsed:.2?}", contestant.name, workload.name);
    Ok(())
}

fn documents(comparison: &Comparison, workload: &Workload) -> Result<Vec<Document>, String> {
    let mut documents = (workload.load)()?;
    if workload.is_sifted {
        let (all, contestants) = (documents.len(), &comparison.contestants);
        documents.retain(|it| contestants.iter().all(|each| each.fingerprint(it.text).is_ok()));
        println!(
            "{}: all accept {} of {all} {}\n",
            comparison.name,
            documents.len(),
            workload.name
        );
    }
    Ok(documents)
}

fn compare(comparison: &Comparison, options: &Options) -> Result<(), String> {
    let mut measurements = Vec::new();
    for workload in &comparison.workloads {
        let documents = documents(comparison, workload)?;
        check::agreement(&comparison.contestants, &documents)
            .map_err(|problem| format!("{} on {}: {problem}", comparison.name, workload.name))?;
        measurements.push(measure::measure(&comparison.contestants, &documents, options.rounds));
    }
    print!("{}", report::render(comparison, &measurements, &options.subject));
    Ok(())
}
