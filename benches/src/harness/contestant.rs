//! A parsing function with its types erased, so that unlike ones fit in one list.

use std::fmt::Debug;
use std::hash::{DefaultHasher, Hasher};
use std::hint::black_box;
use std::time::{Duration, Instant};

use crate::workloads::Document;

/// The part of a result that all contestants of a comparison must agree on.
///
/// Results are compared by hash because their types differ: every library has its own tree.
pub trait Fingerprint {
    /// Feeds that part to the hasher. This is never timed.
    fn fingerprint(&self, hasher: &mut DefaultHasher);
}

/// One way to do a comparison's task.
pub struct Contestant {
    /// What filters match and the report shows.
    pub name: &'static str,
    function: Box<dyn Function>,
}

impl Contestant {
    /// Enters a function, which must do everything, making its parser included.
    pub fn new<Output: Fingerprint, Error: Debug>(
        name: &'static str,
        function: impl Fn(&'static str) -> Result<Output, Error> + 'static,
    ) -> Self {
        Self { name, function: Box::new(function) }
    }

    /// The hash of the result for `text`, or the error in words.
    pub fn fingerprint(&self, text: &'static str) -> Result<u64, String> {
        self.function.fingerprint(text)
    }

    /// How long it takes to make and drop the result of every document, `repetitions` times.
    pub fn time(&self, documents: &[Document], repetitions: u32) -> Duration {
        self.function.time(documents, repetitions)
    }
}

/// The timing loop is behind the dynamic call, not around it, so short inputs do not pay for it.
trait Function {
    fn fingerprint(&self, text: &'static str) -> Result<u64, String>;
    fn time(&self, documents: &[Document], repetitions: u32) -> Duration;
}

impl<Parse, Output: Fingerprint, Error: Debug> Function for Parse
where
    Parse: Fn(&'static str) -> Result<Output, Error>,
{
    fn fingerprint(&self, text: &'static str) -> Result<u64, String> {
        let mut hasher = DefaultHasher::new();
        self(text).map_err(|error| format!("{error:?}"))?.fingerprint(&mut hasher);
        Ok(hasher.finish())
    }

    fn time(&self, documents: &[Document], repetitions: u32) -> Duration {
        let start = Instant::now();
        for _ in 0..repetitions {
            for document in documents {
                black_box(&self(black_box(document.text)));
            }
        }
        start.elapsed()
    }
}
