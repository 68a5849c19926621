//! Turns one comparison's measurements into Markdown.

use super::Comparison;
use super::measure::Measurement;
use super::table::Table;
use crate::workloads::Metric;

/// One workload's times, or the geometric mean of several workloads' times.
struct Column {
    name: &'static str,
    metric: Metric,
    /// For each contestant: per byte for throughput, per pass for latency.
    seconds: Vec<f64>,
}

/// A heading, the speeds and, if subjects met peers, the ratios between them.
pub fn render(comparison: &Comparison, measurements: &[Measurement], subject: &str) -> String {
    let names: Vec<_> = comparison.contestants.iter().map(|each| each.name).collect();
    let columns = columns(comparison, measurements);
    let mut report = format!("## {}: {}\n\n", comparison.name, comparison.task);
    for table in [speeds(&names, &columns), ratios(&names, &columns, subject)] {
        if !table.is_empty() {
            report += &format!("{table}\n");
        }
    }
    report
}

fn columns(comparison: &Comparison, measurements: &[Measurement]) -> Vec<Column> {
    let columns = comparison.workloads.iter().zip(measurements).map(|(workload, measurement)| {
        let divisor = match workload.metric {
            Metric::Throughput => measurement.bytes as f64,
            Metric::Latency => 1.0,
        };
        let seconds = measurement.seconds.iter().map(|seconds| seconds / divisor).collect();
        Column { name: workload.name, metric: workload.metric, seconds }
    });
    let (mut throughputs, latencies): (Vec<_>, Vec<_>) =
        columns.partition(|column| column.metric == Metric::Throughput);
    if throughputs.len() > 1 {
        throughputs.push(geometric_mean(&throughputs));
    }
    throughputs.into_iter().chain(latencies).collect()
}

fn geometric_mean(columns: &[Column]) -> Column {
    let mean = |contestant: usize| {
        let product: f64 = columns.iter().map(|column| column.seconds[contestant]).product();
        product.powf(1.0 / columns.len() as f64)
    };
    let seconds = (0..columns[0].seconds.len()).map(mean).collect();
    Column { name: "geometric mean", metric: Metric::Throughput, seconds }
}

fn speeds(names: &[&str], columns: &[Column]) -> Table {
    let mut table = Table::new("speed", columns.iter().map(|column| column.name));
    for (contestant, name) in names.iter().enumerate() {
        let cells = columns.iter().map(|column| match column.metric {
            Metric::Throughput => format!("{:.1} MB/s", 1e-6 / column.seconds[contestant]),
            Metric::Latency => format!("{:.1} ns", 1e9 * column.seconds[contestant]),
        });
        table.push(name, cells);
    }
    table
}

/// Above 1 the subject is faster, whatever the metric.
fn ratios(names: &[&str], columns: &[Column], subject: &str) -> Table {
    let (subjects, peers): (Vec<_>, Vec<_>) =
        (0..names.len()).partition(|&contestant| names[contestant].contains(subject));
    let mut table = Table::new("times as fast", columns.iter().map(|column| column.name));
    for &subject in &subjects {
        for &peer in &peers {
            let ratios = columns.iter().map(|each| each.seconds[peer] / each.seconds[subject]);
            let label = format!("{} / {}", names[subject], names[peer]);
            table.push(&label, ratios.map(|ratio| format!("{ratio:.2}")));
        }
    }
    table
}
