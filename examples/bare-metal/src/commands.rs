//! The command language. Its actions work on the board as they go, so no list is collected.

/// What the commands control.
#[derive(Debug, Default, PartialEq)]
pub struct Board {
    pub pins: u8,
    pub milliseconds: u32,
}

impl Board {
    fn set(&mut self, mask: u8, is_on: bool) {
        self.pins = if is_on { self.pins | mask } else { self.pins & !mask };
    }

    fn wait(&mut self, milliseconds: u32) {
        self.milliseconds = self.milliseconds.wrapping_add(milliseconds);
    }
}

ll1::ll1_grammar! {
    pub mod grammar {
        use super::Board;

        state board: Board;

        skip regex(r"[ \r\n]+");
        #[label("a number")]
        token Number = regex("[0-9]+");

        pub rule script = (command ";")*;

        rule command
            = "set" mask:pin is_on:level { board.set(mask, is_on) }
            | "wait" time:expr           { board.wait(time) };

        rule pin -> u8 = number:number {? 1_u8.checked_shl(number).ok_or("the pins are 0 to 7") };
        rule level -> bool = "on" { true } | "off" { false };

        rule expr -> u32
            = #[left(1)] a:expr "+" b:expr {? a.checked_add(b).ok_or("the sum is too large") }
            | #[left(2)] a:expr "*" b:expr {? a.checked_mul(b).ok_or("the product is too large") }
            | "(" expr ")"
            | number;

        rule number -> u32 = digits:Number {? digits.parse() };
    }
}
