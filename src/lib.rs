//! An LL(1) parser generator.
