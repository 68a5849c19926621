//! The examples for real languages, each on its sample, on bad input and against a reference.

mod commands;
mod faults;
mod graphql;
mod indent;
mod language_server;
mod lua;
mod python;
mod resp;
mod sql;
mod toml;
