//! Tables as aligned text, CSV or Markdown.

use std::io::{self, Write};

use clap::builder::styling::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

/// The spaces between two columns.
const GAP: usize = 2;
/// No column is folded to less than this.
const NARROWEST: usize = 16;

/// What a cell means, which a terminal shows as colour.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Tone {
    #[default]
    Plain,
    Heading,
    Fault,
}

#[derive(Clone, Debug, Default)]
pub struct Cell {
    pub text: String,
    pub tone: Tone,
}

impl<T: Into<String>> From<T> for Cell {
    fn from(text: T) -> Self {
        Tone::Plain.cell(text)
    }
}

impl Tone {
    pub fn cell(self, text: impl Into<String>) -> Cell {
        Cell { text: text.into(), tone: self }
    }

    fn style(self) -> Style {
        match self {
            Self::Plain => Style::new(),
            Self::Heading => Style::new().bold(),
            Self::Fault => AnsiColor::Red.on_default().bold(),
        }
    }
}

/// Rows of cells under a row of headings. Writing it empties it, so a long one can go out in parts.
pub struct Sheet {
    rows: Vec<Vec<Cell>>,
    widths: Vec<usize>,
}

impl Sheet {
    pub fn new(headings: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let headings: Vec<Cell> =
            headings.into_iter().map(|text| Tone::Heading.cell(text)).collect();
        Self { widths: vec![0; headings.len()], rows: vec![headings] }
    }

    pub fn row(&mut self, cells: impl IntoIterator<Item = impl Into<Cell>>) {
        self.rows.push(cells.into_iter().map(Into::into).collect());
    }

    pub fn pending_rows(&self) -> usize {
        self.rows.len()
    }

    fn measure(&mut self) {
        for row in &self.rows {
            for (width, cell) in self.widths.iter_mut().zip(row) {
                *width = cell.text.width().max(*width);
            }
        }
    }

    /// Breaks the widest cells at their spaces, so that lines have at most `limit` columns, or as
    /// few as is readable.
    pub fn fold(&mut self, limit: usize) {
        self.measure();
        let total =
            |cap: usize| self.widths.iter().map(|&width| width.min(cap) + GAP).sum::<usize>();
        let cap = (NARROWEST..limit).rfind(|&cap| total(cap) <= limit + GAP).unwrap_or(NARROWEST);
        for row in std::mem::take(&mut self.rows) {
            let mut cells: Vec<_> =
                row.iter().map(|cell| folded(&cell.text, cap).into_iter()).collect();
            while cells.iter().any(|lines| lines.len() > 0) {
                let line = cells.iter_mut().zip(&row);
                self.row(
                    line.map(|(lines, cell)| cell.tone.cell(lines.next().unwrap_or_default())),
                );
            }
        }
        self.widths.fill(0);
    }

    pub fn write_text(&mut self, out: &mut impl Write, has_colour: bool) -> io::Result<()> {
        self.measure();
        for row in self.rows.drain(..) {
            // Spaces are owed until there is more to write, so that no line ends in them.
            let mut owed = 0;
            for (Cell { text, tone }, width) in row.iter().zip(&self.widths) {
                if !text.is_empty() {
                    let style = if has_colour { tone.style() } else { Style::new() };
                    write!(out, "{}{style}{text}{style:#}", " ".repeat(std::mem::take(&mut owed)))?;
                }
                owed += width - text.width() + GAP;
            }
            writeln!(out)?;
        }
        Ok(())
    }

    pub fn write_csv(&mut self, out: &mut impl Write) -> io::Result<()> {
        self.rows.drain(..).try_for_each(|row| {
            let fields: Vec<String> = row.iter().map(|cell| csv_field(&cell.text)).collect();
            writeln!(out, "{}", fields.join(","))
        })
    }

    pub fn write_markdown(&mut self, out: &mut impl Write) -> io::Result<()> {
        for Cell { text, tone } in self.rows.iter_mut().flatten() {
            let emphasis = if *tone == Tone::Fault { "**" } else { "" };
            *text = format!("{emphasis}{}{emphasis}", markdown_text(text));
        }
        self.widths.fill(3);
        self.measure();
        self.rows.insert(1, self.widths.iter().map(|&width| "-".repeat(width).into()).collect());
        for row in self.rows.drain(..) {
            for (Cell { text, .. }, width) in row.iter().zip(&self.widths) {
                write!(out, "| {text}{} ", " ".repeat(width - text.width()))?;
            }
            writeln!(out, "|")?;
        }
        Ok(())
    }
}

fn folded(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if line.width() + word.width() < width => line.extend([" ", word]),
            _ => lines.push(word.to_owned()),
        }
    }
    lines
}

fn csv_field(text: &str) -> String {
    // A spreadsheet would run these as formulas, quoted or not. An apostrophe marks them as text.
    let guard = if text.starts_with(['=', '+', '-', '@', '\'']) { "'" } else { "" };
    match text.contains([',', '"', ';']) {
        true => format!("\"{guard}{}\"", text.replace('"', "\"\"")),
        false => format!("{guard}{text}"),
    }
}

fn markdown_text(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            // Not every renderer honours a backslash before these.
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' => {
                escaped.extend(['\\', character])
            }
            _ => escaped.push(character),
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::Sheet;

    #[test]
    fn only_the_widest_cells_are_folded() {
        let mut sheet = Sheet::new(["Rule", "FIRST", "LAST"]);
        sheet.row(["  part", "while repeat function local return", "end )"]);
        sheet.fold(36);
        let mut text = Vec::new();
        sheet.write_text(&mut text, false).unwrap();
        let expected = [
            "Rule    FIRST                  LAST",
            "  part  while repeat function  end )",
            "        local return",
        ];
        assert_eq!(Vec::from_iter(str::from_utf8(&text).unwrap().lines()), expected);
    }
}
