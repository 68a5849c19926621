//! sonic-rs, the ceiling: vector code written for JSON alone.

use serde::de::IgnoredAny;

pub fn validate(text: &str) -> sonic_rs::Result<()> {
    sonic_rs::from_str(text).map(|IgnoredAny| ())
}
