//! Grammar analysis.
