//! The controls for stepping through a trace, and the steps as data for their script.

use std::io;

use ll1_core::util::index::Id;
use serde_json::json;

use super::{Escaped, each, remark};
use crate::parsing::{Action, Line, Parse};

/// How many steps the page holds.
const MOST_STEPS: usize = 10_000;

const CONTROLS: &str = include_str!("stepper.html");
const SCRIPT: &str = include_str!("stepper.js");

pub(super) fn stepper(parse: &Parse) -> io::Result<String> {
    let (mut steps, mut is_whole) = (Vec::new(), false);
    parse.trace(|Line { offset, stack, cell: (row, token), action, number, description }| {
        is_whole = matches!(action, Action::Accept | Action::Error);
        steps.push(json!({
            "offset": offset,
            "stack": stack,
            "row": row.map(Id::index),
            "column": token.map(Id::index),
            "failed": action == Action::Error,
            "number": number,
            "action": description,
        }));
        Ok(steps.len() < MOST_STEPS)
    })?;
    // Each step reads at most one token.
    let mut words = parse.words();
    let tape = each(words.by_ref().take(MOST_STEPS), |(offset, word)| {
        format!("<code data-offset=\"{offset}\">{}</code>", Escaped(&word))
    });
    let end = if words.next().is_some() { "…" } else { "$" };
    let controls = CONTROLS.replace("{input}", &format!("{tape}<code>{end}</code>"));
    let cut = each((!is_whole).then_some(MOST_STEPS), |count| {
        remark(format_args!("These are the first {count} steps; <code>ll1 parse</code> shows all."))
    });
    // Nothing in the data may close its element, or open a comment.
    let steps = json!(steps).to_string().replace('<', "\\u003c");
    Ok(format!(
        "{controls}{cut}<script type=\"application/json\" id=\"steps\">{steps}</script>\n\
         <script type=\"module\">\n{SCRIPT}</script>\n"
    ))
}
