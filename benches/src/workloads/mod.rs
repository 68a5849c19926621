//! The inputs. Each is loaded on demand, so a missing one stops only the runs that need it.

mod corpus;
mod expressions;
pub mod keystroke;
mod libraries;
mod python;
mod random;
mod strings;

pub use corpus::directory as corpus_directory;
pub use random::Random;

/// One input to one call of a contestant.
pub struct Document {
    /// Where the text came from, for messages.
    pub name: String,
    pub text: &'static str,
}

impl Document {
    /// Leaks the text, so that results may borrow from it with no lifetime in the harness.
    pub fn new(name: impl ToString, text: impl Into<String>) -> Self {
        Self { name: name.to_string(), text: text.into().leak() }
    }
}

/// How a workload's time is reported.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Metric {
    /// Megabytes a second.
    Throughput,
    /// Nanoseconds a call, for inputs so short that start-up dominates.
    Latency,
}

/// Documents that are timed together.
pub struct Workload {
    /// What filters match and the report shows.
    pub name: &'static str,
    pub metric: Metric,
    pub load: Load,
    /// Whether documents that any contestant refuses are left out, since dialects differ.
    pub is_sifted: bool,
}

/// Reads or generates a workload's documents, or says what is missing.
pub type Load = fn() -> Result<Vec<Document>, String>;

/// JSON that is mostly numbers, mostly objects, mostly strings, and mostly start-up.
pub fn json() -> Vec<Workload> {
    vec![
        throughput("canada", || corpus::large_json("canada.json")),
        throughput("citm_catalog", || corpus::large_json("citm_catalog.json")),
        throughput("strings", || Ok(vec![Document::new("generated JSON", strings::generate())])),
        latency("ten-bytes", || Ok(vec![Document::new("a short object", r#"{"a":[12]}"#)])),
    ]
}

/// Arithmetic, where tokens are short and precedence does the work.
pub fn calculator() -> Vec<Workload> {
    vec![
        throughput("expressions", || {
            Ok(vec![Document::new("generated expressions", expressions::generate())])
        }),
        latency("ten-bytes", || Ok(vec![Document::new("a short expression", "1+2*(3-4);")])),
    ]
}

/// Real programs.
pub fn lua() -> Vec<Workload> {
    vec![throughput("libraries", libraries::load)]
}

/// Statements one by one.
pub fn sql() -> Vec<Workload> {
    vec![Workload { is_sifted: true, ..throughput("statements", corpus::sql_statements) }]
}

pub fn python() -> Vec<Workload> {
    vec![throughput("modules", python::modules)]
}

pub fn graphql() -> Vec<Workload> {
    vec![throughput("schema", corpus::graphql_schema)]
}

/// A letter leaves the file valid, and a bracket does not.
pub fn keystrokes() -> Vec<Workload> {
    vec![
        latency("10kB-letter", || keystroke::load(10_000, 'x')),
        latency("100kB-letter", || keystroke::load(100_000, 'x')),
        latency("1MB-letter", || keystroke::load(1_000_000, 'x')),
        latency("10kB-bracket", || keystroke::load(10_000, '(')),
        latency("100kB-bracket", || keystroke::load(100_000, '(')),
        latency("1MB-bracket", || keystroke::load(1_000_000, '(')),
    ]
}

fn throughput(name: &'static str, load: Load) -> Workload {
    Workload { name, metric: Metric::Throughput, load, is_sifted: false }
}

fn latency(name: &'static str, load: Load) -> Workload {
    Workload { name, metric: Metric::Latency, load, is_sifted: false }
}
