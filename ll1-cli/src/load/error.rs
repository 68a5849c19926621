//! Why a source could not be loaded.

use std::{fmt, io};

/// Why a source could not be loaded. It prints its cause and cure, without the source or line.
#[derive(Debug)]
pub enum LoadError {
    /// The system could not open or read it.
    Io(io::Error),
    /// It is past the size limit.
    TooLarge {
        /// The limit, in bytes.
        limit: u64,
    },
    /// It is text in an encoding that it does not name, such as a Windows code page.
    NotUtf8 {
        /// The line of the first byte that is not UTF-8, from 1.
        line: usize,
        /// That byte.
        byte: u8,
    },
    /// It is UTF-16 or UTF-32, but cut short or damaged.
    Damaged {
        /// The line of the damage, from 1.
        line: usize,
        /// The name of the encoding.
        encoding: &'static str,
    },
    /// It is not text.
    Binary {
        /// The line of the first zero byte, from 1.
        line: usize,
    },
}

impl LoadError {
    /// The line at fault, from 1, if the error has one.
    pub fn line(&self) -> Option<usize> {
        match self {
            Self::Io(_) | Self::TooLarge { .. } => None,
            Self::NotUtf8 { line, .. } | Self::Damaged { line, .. } | Self::Binary { line } => {
                Some(*line)
            }
        }
    }

    /// What is wrong.
    pub fn cause(&self) -> String {
        const MEBIBYTE: u64 = 1 << 20;
        match self {
            Self::Io(error) => format!("cannot read it: {error}"),
            Self::TooLarge { limit } if limit % MEBIBYTE == 0 => {
                format!("it is larger than the limit of {} MiB", limit / MEBIBYTE)
            }
            Self::TooLarge { limit } => format!("it is larger than the limit of {limit} bytes"),
            Self::NotUtf8 { byte, .. } => {
                format!("the byte 0x{byte:02X} is not UTF-8, so this may be a legacy code page")
            }
            Self::Damaged { encoding, .. } => format!("this {encoding} text is cut or damaged"),
            Self::Binary { .. } => "it holds a zero byte, so it is binary and not text".to_owned(),
        }
    }

    /// What to do about it.
    pub fn cure(&self) -> &'static str {
        match self {
            Self::Io(_) => "check that the path names a file that you may read",
            Self::TooLarge { .. } => "check that this is the right file, or use a smaller one",
            Self::NotUtf8 { .. } | Self::Damaged { .. } => "save the file again as UTF-8",
            Self::Binary { .. } => "save the file as plain text in UTF-8",
        }
    }
}

impl From<io::Error> for LoadError {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}

impl fmt::Display for LoadError {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{}; {}", self.cause(), self.cure())
    }
}

impl std::error::Error for LoadError {}
