//! What a `Parser` does besides building values, on parsers that the macro has made.

mod allocation;
mod completion;
mod depth;
mod errors;
mod events;
mod examples;
mod grammars;
mod hints;
mod lexing;
mod mistakes;
mod recovery;
mod rendering;
mod stand_ins;
mod stream;
mod textbook;
mod trees;

// The JSON example's grammar looks for this module at the root of its crate.
use self::examples::value;

/// Runs `test` on a stack so small that any recursion on the input would overflow it.
fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(128 * 1024).spawn(test).unwrap().join().unwrap();
}

/// Every start of `text` that ends between characters, from the empty one to the whole.
fn prefixes(text: &str) -> impl Iterator<Item = &str> {
    (0..=text.len()).filter_map(|end| text.get(..end))
}

/// `inner` inside `depth` square brackets.
fn nested(depth: usize, inner: &str) -> String {
    format!("{}{inner}{}", "[".repeat(depth), "]".repeat(depth))
}
