//! The limits that exist only without an allocator, each at its bound and just past it.

use core::fmt::{self, Write};

use ll1::ErrorKind::TooDeep;

ll1::ll1_grammar! {
    mod probes {
        token Letter = regex("[a-z]");
        token Text = regex("![a-zé]*");
        mode Default, Inner {
            #[push(Inner)] token "<";
            #[pop] token ">";
        }

        pub rule brackets = "(" brackets ")" | "." ".";
        pub rule modes = ("<" | ">")*;
        pub rule refusal = text:Text {? Err(&text[1..]) };

        // All of its letters wait on the stack of values until the last has come.
        pub rule letters -> usize
            = a:Letter b:Letter rest:letters { a.len() + b.len() + rest }
            | ";" a:Letter b:Letter          { a.len() + b.len() }
            | ":" a:Letter b:Letter c:Letter { a.len() + b.len() + c.len() };
    }
}

pub fn check() {
    there_are_128_places_for_open_rules();
    there_are_128_places_for_values();
    there_are_64_places_for_modes();
    a_message_keeps_62_bytes_and_whole_characters();
}

fn there_are_128_places_for_open_rules() {
    let brackets = |depth| Buffer::of(&[("(", depth), ("..", 1), (")", depth)]);
    assert_eq!(probes::brackets().validate(brackets(127).as_str()), Ok(()));
    let error = probes::brackets().validate(brackets(128).as_str()).unwrap_err();
    assert_eq!((error.kind(), error.span()), (TooDeep, 128..129));
    assert_eq!(probes::brackets().fixed_stack::<129>().parse(brackets(128).as_str()), Ok(()));
}

fn there_are_128_places_for_values() {
    let letters = |end| Buffer::of(&[("ab", 63), (end, 1)]);
    assert_eq!(probes::letters().parse(letters(";ab").as_str()), Ok(128));
    let error = probes::letters().parse(letters(":abc").as_str()).unwrap_err();
    assert_eq!((error.kind(), error.span()), (TooDeep, 129..130));
}

fn there_are_64_places_for_modes() {
    let modes = |depth| Buffer::of(&[("<", depth), (">", depth)]);
    assert_eq!(probes::modes().validate(modes(64).as_str()), Ok(()));
    let error = probes::modes().validate(modes(65).as_str()).unwrap_err();
    assert_eq!((error.kind(), error.span(), error.expected().len()), (TooDeep, 64..65, 0));
}

fn a_message_keeps_62_bytes_and_whole_characters() {
    for (last, kept) in [("a", 62), ("ab", 62), ("é", 61)] {
        let input = Buffer::of(&[("!", 1), ("a", 61), (last, 1)]);
        let error = probes::refusal().parse(input.as_str()).unwrap_err();
        let mut message = Buffer::of(&[]);
        write!(message, "{}", error.message()).unwrap();
        assert_eq!(message.as_str(), &input.as_str()[1..=kept]);
    }
}

/// Text on the stack.
pub struct Buffer {
    bytes: [u8; 512],
    length: usize,
}

impl Buffer {
    /// Each piece, repeated as often as the number beside it says.
    pub fn of(pieces: &[(&str, usize)]) -> Self {
        let mut buffer = Self { bytes: [0; 512], length: 0 };
        for &(piece, count) in pieces {
            (0..count).try_for_each(|_| buffer.write_str(piece)).unwrap();
        }
        buffer
    }

    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length]).unwrap()
    }
}

impl Write for Buffer {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let room = self.bytes[self.length..].get_mut(..text.len()).ok_or(fmt::Error)?;
        room.copy_from_slice(text.as_bytes());
        self.length += text.len();
        Ok(())
    }
}
