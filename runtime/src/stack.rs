//! Our interpreters recurse as their scripts do. This keeps them from overflowing the stack, in
//! running and in freeing.

use std::any::Any;
use std::cell::{Cell, RefCell};

/// In bytes, for the thread that a script runs on.
pub(crate) const SIZE: usize = 128 << 20;
/// What the deepest expression or the analysis of an import may need between two checks.
const RESERVE: usize = 12 << 20;
pub(crate) const TOO_DEEP: &str = "stack overflow: calls are nested too deeply";

#[derive(Clone, Copy)]
pub(crate) struct StackLimit {
    start: usize,
    room: usize,
}

impl StackLimit {
    /// To be called near the start of a stack of this size.
    pub(crate) fn new(size: usize) -> StackLimit {
        StackLimit { start: here(), room: size - RESERVE }
    }

    pub(crate) fn is_reached(self) -> bool {
        self.start.abs_diff(here()) > self.room
    }
}

fn here() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(std::hint::black_box(&marker)).addr()
}

/// Drops a value's contents, putting off those that lie deep inside: a long linked list would
/// overflow the stack.
pub(crate) fn drop_flat<T: Any>(contents: T) {
    const DEEPEST: usize = 100;
    thread_local! {
        static DEPTH: Cell<usize> = const { Cell::new(0) };
        static PUT_OFF: RefCell<Vec<Box<dyn Any>>> = const { RefCell::new(Vec::new()) };
    }
    let depth = DEPTH.get();
    if depth >= DEEPEST {
        PUT_OFF.with_borrow_mut(|list| list.push(Box::new(contents)));
        return;
    }
    DEPTH.set(depth + 1);
    drop(contents);
    if depth == 0 {
        while let Some(put_off) = PUT_OFF.with_borrow_mut(Vec::pop) {
            drop(put_off);
        }
    }
    DEPTH.set(depth);
}
