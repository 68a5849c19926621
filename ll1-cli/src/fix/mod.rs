//! Cures written into a grammar's file, round after round.
//!
//! Each round reads the text afresh, so what is judged is always what would be saved.

mod plain;
mod rust;
mod save;
mod splice;

use std::rc::Rc;

use ll1_core::explain::{Budget, Step};

pub use self::save::save;
use self::splice::Splice;
use crate::load::normalize_newlines;
use crate::output::{Document, Message, Result};
use crate::subject::{self, Request};

/// A file's text as it is being cured.
pub struct Fixer<'a> {
    request: &'a Request,
    may_pick: bool,
    /// With the line ends of the file.
    pub text: String,
    /// What has been done so far.
    pub steps: Vec<Step>,
    /// Why a cure was left out.
    pub warnings: Vec<Message>,
}

/// The cures of one round, as changes to the text with LF for every line end.
struct Round<'a> {
    splices: Vec<Splice>,
    steps: Vec<Step>,
    /// Whether a changed text reads as the grammar that is meant.
    reads_as_meant: Check<'a>,
}

type Check<'a> = Box<dyn Fn(&Rc<Document>) -> bool + 'a>;

impl<'a> Fixer<'a> {
    pub fn new(request: &'a Request, text: String, may_pick: bool) -> Self {
        Self { request, may_pick, text, steps: Vec::new(), warnings: Vec::new() }
    }

    /// Cures the grammar that is asked for, or else every grammar of the file.
    pub fn run(&mut self) -> Result {
        let (request, may_pick, document) = (self.request, self.may_pick, self.document());
        if !request.is_for_rust(&document) {
            return self
                .repeat(|document, budget| plain::round(document, request, may_pick, budget));
        }
        for position in subject::rust::wanted(&document, request)? {
            self.repeat(|document, budget| {
                rust::round(document, position, request, may_pick, budget)
            })?;
        }
        Ok(())
    }

    pub fn document(&self) -> Rc<Document> {
        self.document_of(&self.text)
    }

    fn document_of(&self, text: &str) -> Rc<Document> {
        let name = self.request.source.to_string();
        Rc::new(Document { name, text: normalize_newlines(text).into_owned() })
    }

    fn repeat(
        &mut self,
        round: impl Fn(&Rc<Document>, &Budget) -> Result<Option<Round<'a>>>,
    ) -> Result {
        let budget = Budget::of_the_command();
        while !budget.is_spent() {
            let Some(Round { splices, steps, reads_as_meant }) = round(&self.document(), &budget)?
            else {
                break;
            };
            let cured = splice::apply(&self.text, splices).filter(|cured| *cured != self.text);
            let Some(cured) = cured.filter(|cured| reads_as_meant(&self.document_of(cured))) else {
                let title = "a cure was left out, as the file would not have read as meant with it";
                self.warnings.push(Message::warning(title).help("make the change by hand"));
                break;
            };
            self.text = cured;
            self.steps.extend(steps);
        }
        if budget.is_spent() {
            let warning = Message::warning("the search for cures has reached its limit");
            self.warnings
                .push(warning.help("if anything was changed, another run may get further"));
        }
        Ok(())
    }
}
