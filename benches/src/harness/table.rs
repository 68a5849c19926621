//! A Markdown table, padded so that it also reads well in a terminal.

use std::fmt::{self, Display, Formatter};
use std::iter::once;

/// A column of labels on the left, then columns of figures aligned to the right.
pub struct Table {
    header: Vec<String>,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new<'text>(corner: &'text str, headings: impl Iterator<Item = &'text str>) -> Self {
        Self { header: once(corner).chain(headings).map(String::from).collect(), rows: Vec::new() }
    }

    pub fn push(&mut self, label: &str, cells: impl Iterator<Item = String>) {
        self.rows.push(once(label.to_owned()).chain(cells).collect());
    }

    pub fn is_empty(&self) -> bool {
        self.rows.is_empty()
    }

    fn width(&self, column: usize) -> usize {
        self.rows.iter().map(|row| row[column].len()).fold(self.header[column].len(), usize::max)
    }
}

impl Display for Table {
    fn fmt(&self, formatter: &mut Formatter<'_>) -> fmt::Result {
        let widths: Vec<_> = (0..self.header.len()).map(|column| self.width(column)).collect();
        let right_aligned = widths[1..].iter().map(|width| format!("{:->width$}", ":"));
        let divider = once("-".repeat(widths[0])).chain(right_aligned).collect();
        for row in [&self.header, &divider].into_iter().chain(&self.rows) {
            write!(formatter, "| {:<1$} |", row[0], widths[0])?;
            for (cell, width) in row.iter().zip(&widths).skip(1) {
                write!(formatter, " {cell:>width$} |")?;
            }
            writeln!(formatter)?;
        }
        Ok(())
    }
}
