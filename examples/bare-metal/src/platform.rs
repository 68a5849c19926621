//! What a board's support crate would give: an entry point, a console and a panic handler. Here
//! the C library stands in for it, so that the program runs on an ordinary Unix.

use core::ffi::c_int;
use core::fmt::{self, Write};
use core::panic::PanicInfo;

#[link(name = "c")]
unsafe extern "C" {
    safe fn putchar(byte: c_int) -> c_int;
    safe fn exit(status: c_int) -> !;
}

pub struct Console;

impl Write for Console {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        text.bytes().all(|byte| putchar(byte.into()) >= 0).then_some(()).ok_or(fmt::Error)
    }
}

/// Like `println!`. If the console fails, there is nowhere to report that.
macro_rules! say {
    ($($arguments:tt)*) => {{
        use core::fmt::Write as _;
        let _ = writeln!($crate::platform::Console, $($arguments)*);
    }};
}

pub(crate) use say;

#[unsafe(no_mangle)]
extern "C" fn main() -> c_int {
    crate::run();
    0
}

#[panic_handler]
fn panic(information: &PanicInfo<'_>) -> ! {
    say!("{information}");
    exit(1)
}

/// A Unix target's `core` is built to unwind, and refers to this even when a panic aborts.
#[unsafe(no_mangle)]
extern "C" fn rust_eh_personality() {}
