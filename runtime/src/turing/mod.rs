//! Turing, for text-mode programs. The whole program is compiled to a tree whose names are slots,
//! and that tree is walked.
//!
//! Types are not checked before the run. Each slot knows its type, and checks what is put into it.

mod binary;
mod calls;
mod code;
mod compile;
mod evaluate;
mod execute;
mod heap;
mod library;
mod numerals;
mod operators;
mod processes;
mod storage;
mod streams;
mod transfer;
mod value;

use std::cell::RefCell;
use std::io::{Read, Write};
use std::rc::Rc;

use modlens_analysis::{File, Location, Snapshot};
use rustc_hash::FxHashMap;

use self::code::{ClassId, Program};
use self::heap::Layout;
use self::processes::{Scheduler, Turn};
use self::streams::Streams;
use self::value::{Allocation, Store};
use crate::Failure;
use crate::stack::StackLimit;

type Outcome<T> = Result<T, Box<Fault>>;

struct Fault {
    failure: Failure,
    /// What a `handler` is given.
    code: i64,
    /// The next statement that it passes through is a caller.
    is_leaving_call: bool,
}

/// What all processes share.
struct Machine {
    program: Program,
    globals: Rc<Store>,
    layouts: RefCell<FxHashMap<ClassId, Rc<Layout>>>,
    streams: RefCell<Streams>,
    scheduler: RefCell<Scheduler>,
    library: RefCell<library::State>,
}

struct Process<'p> {
    machine: &'p Machine,
    turn: Turn<'p>,
    stack: StackLimit,
    locals: Rc<Store>,
    /// `self`.
    object: Option<Rc<Allocation>>,
}

pub(crate) fn run(snapshot: &Snapshot, file: File, input: Box<dyn Read>) -> Result<(), Failure> {
    let program = compile::program(snapshot, file)?;
    let folder = snapshot.path(file).with_file_name("");
    let machine = Machine {
        globals: Store::of_length(program.globals),
        program,
        layouts: RefCell::default(),
        streams: RefCell::new(Streams::new(input, folder)),
        scheduler: RefCell::default(),
        library: RefCell::default(),
    };
    let outcome = processes::run(&Rc::new(machine));
    // The last line may lack its break.
    _ = std::io::stdout().flush();
    outcome.map_err(|fault| fault.failure)
}

fn fail<T>(message: impl Into<String>) -> Outcome<T> {
    /// The predefined `excpDefaultException`.
    const ANY_EXCEPTION: i64 = 10000;
    fail_with_code(message, ANY_EXCEPTION)
}

fn fail_with_code<T>(message: impl Into<String>, code: i64) -> Outcome<T> {
    Err(Box::new(Fault { failure: Failure::new(message), code, is_leaving_call: false }))
}

impl Fault {
    /// Notes the statement at fault, and each that made a call.
    fn through(mut self: Box<Self>, statement: Location) -> Box<Fault> {
        let is_caller = std::mem::take(&mut self.is_leaving_call);
        if self.failure.trace.is_empty() {
            self.failure = self.failure.at(Some(statement), "");
        } else if is_caller {
            self.failure = self.failure.at(Some(statement), "in this call");
        }
        self
    }
}
