//! serde_json, the hand-written parser that most Rust programs use.

use serde::de::IgnoredAny;
use serde_json::{Result, Value};

pub fn validate(text: &str) -> Result<()> {
    serde_json::from_str(text).map(|IgnoredAny| ())
}

pub fn parse(text: &str) -> Result<Value> {
    serde_json::from_str(text)
}
