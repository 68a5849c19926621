//! Where results and messages go, and how the command ends.

mod message;
mod sheet;

use std::io::{self, BufWriter, Write};

use anstream::{AutoStream, ColorChoice};
use terminal_size::{Width, terminal_size_of};

pub use self::message::{Document, Message};
pub use self::sheet::{Cell, Sheet, Tone};

/// Nobody reads more messages than this at once.
pub const MOST_MESSAGES: usize = 100;

/// The exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Success = 0,
    /// The grammar has a conflict or another fault, or the input is not in its language.
    Rejected = 1,
    /// The call is wrong, or a file cannot be read.
    Unusable = 2,
}

/// Why a subcommand stopped early.
#[derive(Debug)]
pub enum Failure {
    Said(Status, Vec<Message>),
    /// Standard output could not be written.
    Output(io::Error),
}

pub type Result<T = ()> = std::result::Result<T, Failure>;

impl From<Message> for Failure {
    fn from(message: Message) -> Self {
        Self::Said(Status::Unusable, vec![message])
    }
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

/// Standard output and standard error.
pub struct Console {
    pub out: BufWriter<Box<dyn Write>>,
    pub has_colour: bool,
    /// Set before a result is written, so that it holds even if the reader closes the pipe.
    pub status: Status,
}

impl Console {
    pub fn new() -> Self {
        let has_colour = AutoStream::choice(&io::stdout()) != ColorChoice::Never;
        // A stream that strips colour would also strip the control bytes of generated sentences.
        let out: Box<dyn Write> = match has_colour {
            true => Box::new(anstream::stdout()),
            false => Box::new(io::stdout()),
        };
        Self { out: BufWriter::new(out), has_colour, status: Status::Success }
    }

    /// Writes `messages` to standard error, after the results so far.
    pub fn say(&mut self, messages: &[Message]) {
        // A failure to write results shows again at the last flush, and one to write messages
        // has nowhere to be reported.
        let _ = self.out.flush();
        let mut errors = anstream::stderr().lock();
        for message in messages.iter().take(MOST_MESSAGES) {
            let _ = writeln!(errors, "{}\n", message.styled());
        }
        if messages.len() > MOST_MESSAGES {
            let _ = writeln!(errors, "and {} more", messages.len() - MOST_MESSAGES);
        }
    }

    /// Writes a sheet of sets, folded to fit if it goes to a terminal.
    pub fn folded_sheet(&mut self, sheet: &mut Sheet) -> io::Result<()> {
        if let Some((Width(columns), _)) = terminal_size_of(io::stdout()) {
            sheet.fold(columns.into());
        }
        self.sheet(sheet)
    }

    pub fn sheet(&mut self, sheet: &mut Sheet) -> io::Result<()> {
        sheet.write_text(&mut self.out, self.has_colour)
    }
}

/// `1 rule`, `2 rules`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `text`, cut to at most `length` characters and an ellipsis.
pub fn clipped(text: &str, length: usize) -> String {
    match text.char_indices().nth(length) {
        Some((end, _)) => format!("{}…", &text[..end]),
        None => text.to_owned(),
    }
}
