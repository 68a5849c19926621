//! What uses the heap, and how much of it.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use crate::grammars::{JSON, SCRIPT, direct_json, json, script};
use crate::nested;

thread_local! {
    /// The bytes that this thread holds and the most that it has held, since they were last reset.
    static HELD: Cell<(isize, isize)> = const { Cell::new((0, 0)) };
}

fn count(change: isize) {
    let (held, most) = HELD.get();
    HELD.set((held + change, most.max(held + change)));
}

struct Counting;

#[global_allocator]
static ALLOCATOR: Counting = Counting;

// SAFETY: every call goes to the system's allocator unchanged, and counting does not allocate.
#[allow(unsafe_code)]
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(layout.size().cast_signed());
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(layout.size().cast_signed());
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        count(-layout.size().cast_signed());
        unsafe { System.dealloc(pointer, layout) }
    }

    unsafe fn realloc(&self, pointer: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(size.cast_signed() - layout.size().cast_signed());
        unsafe { System.realloc(pointer, layout, size) }
    }
}

/// The most heap that `work` holds at once, in bytes.
fn peak_of(work: impl FnOnce()) -> usize {
    HELD.set((0, 0));
    work();
    HELD.get().1.cast_unsigned()
}

#[test]
fn making_a_parser_and_validating_a_shallow_document_allocate_nothing() {
    let peak = peak_of(|| {
        assert_eq!(json::value().validate(JSON), Ok(()));
        assert_eq!(direct_json::value().validate(JSON), Ok(()));
        assert!(script::program().events(SCRIPT).all(|event| event.is_ok()));
        assert!(script::Token::lex(SCRIPT).all(|lexeme| lexeme.is_ok()));
        assert_eq!(script::program().complete(SCRIPT).tokens().len(), 4);
    });
    assert_eq!(peak, 0);
}

#[test]
fn a_deep_document_moves_to_the_heap_unless_the_stack_is_fixed() {
    let deep = nested(500, "1");
    assert!(peak_of(|| json::value().validate(&deep).unwrap()) > 0);
    assert_eq!(peak_of(|| json::value().fixed_stack::<2048>().validate(&deep).unwrap()), 0);
    assert_eq!(peak_of(|| script::program().fixed_stack::<16>().parse(SCRIPT).unwrap()), 0);
}

#[test]
fn a_tree_is_one_allocation_of_24_bytes_a_node() {
    let input = SCRIPT.repeat(100);
    let mut tree = None;
    let peak = peak_of(|| tree = script::program().tree(&input).ok());
    let (tree, mut clone) = (tree.unwrap(), None);
    let nodes = tree.root().descendants().count();
    assert_eq!(peak_of(|| clone = Some(tree.clone())), 24 * nodes);
    assert!(peak <= 2 * 24 * nodes, "{peak} bytes for {nodes} nodes");
}

#[test]
fn a_stream_holds_the_same_however_much_it_is_fed() {
    let chunk = SCRIPT.repeat(10);
    let peak_for = |chunks: usize| {
        peak_of(|| {
            let mut stream = script::program().stream();
            (0..chunks).for_each(|_| stream.feed(&chunk, |_| {}).unwrap());
        })
    };
    assert_eq!(peak_for(300), peak_for(3));
    assert!(peak_for(3) < 4 * chunk.len());
}

#[test]
fn recovery_needs_little_besides_its_tree() {
    let garbage = ") ?".repeat(50_000);
    let peak = peak_of(|| assert!(!script::program().parse_recovering(&garbage).1.is_empty()));
    assert!(peak < 3 * garbage.len(), "{peak} bytes");
}
