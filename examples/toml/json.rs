//! TOML values as JSON.

use serde_json::Value as Json;

use super::value::{Table, Value};

pub fn object(table: &Table<'_>) -> Json {
    table.entries.iter().map(|(name, value)| (name.as_ref(), convert(value))).collect()
}

/// What JSON lacks becomes a string: dates, times, infinities and NaN.
fn convert(value: &Value<'_>) -> Json {
    match value {
        Value::String(text) => text.as_ref().into(),
        Value::Integer(number) => (*number).into(),
        Value::Float(number) if number.is_finite() => (*number).into(),
        Value::Float(number) => number.to_string().into(),
        Value::Boolean(truth) => (*truth).into(),
        Value::Datetime(text) => (*text).into(),
        Value::Array(items) => items.iter().map(convert).collect(),
        Value::Table(table) => object(table),
        Value::Tables(tables) => tables.iter().map(object).collect(),
    }
}
