//! A device's command language, parsed with neither `std` nor an allocator. The program has no
//! `#[global_allocator]`, so it would not link if anything in it could allocate.
//!
//! `cargo run --manifest-path examples/bare-metal/Cargo.toml`

#![no_std]
#![no_main]

mod commands;
mod limits;
mod marks;
mod platform;

use ll1::{ErrorKind, Event};

use self::commands::Board;
use self::commands::grammar::{self, Rule, Token};
use self::platform::say;

const SCRIPT: &str = "set 0 on; set 3 on; wait (20 + 5) * 4; set 0 off;";

fn run() {
    // Sixteen places for open rules and sixteen for values, all on the native stack.
    let parser = grammar::script().fixed_stack::<16>();

    let numbers = Token::lex(SCRIPT).flatten().filter(|it| it.token == Token::Number).count();
    say!("lex: {numbers} numbers");
    assert_eq!(numbers, 6);

    let commands =
        parser.events(SCRIPT).filter(|it| *it == Ok(Event::Enter(Rule::Command))).count();
    say!("events: {commands} commands");
    assert_eq!(commands, 4);

    let mut board = Board::default();
    assert_eq!(parser.parse_with(SCRIPT, &mut board), Ok(()));
    say!("parse: {board:?}");
    assert_eq!(board, Board { pins: 0b1000, milliseconds: 100 });

    let error = parser.parse_with("set 8 on;", &mut board).unwrap_err();
    say!("parse: {error}");
    assert_eq!((error.kind(), error.span()), (ErrorKind::Action, 4..5));

    assert_eq!(parser.validate(SCRIPT), Ok(()));
    let error = parser.validate("set 1 up;").unwrap_err();
    say!("validate: {error}");
    assert!(error.expected().eq([Token::On, Token::Off]));

    let error = parser.validate("wait ((((((((((((((((1))))))))))))))));").unwrap_err();
    say!("validate: {error}");
    assert_eq!(error.kind(), ErrorKind::TooDeep);

    marks::check();
    say!("marks: lookahead, a guard and a filter work on the direct engine");

    limits::check();
    say!("limits: each holds at its bound and gives an error just past it");
}
