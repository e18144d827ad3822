//! Behl. A file is compiled to a tree whose names are slots, and that tree is walked.

mod calls;
mod code;
mod compile;
mod evaluate;
mod execute;
mod library;
mod operators;
mod table;
mod value;

use std::rc::Rc;

use modlens_analysis::{Code, File, Location, Snapshot};
use rustc_hash::FxHashMap;
use smallvec::smallvec;

use self::table::Table;
use self::value::{Closure, Value, Values, first_value};
use crate::Failure;
use crate::loading::{self, Loading};
use crate::stack::{self, StackLimit};

type Outcome<T> = Result<T, Box<Failure>>;

struct Machine<'s> {
    snapshot: &'s Snapshot,
    globals: Rc<Table>,
    /// What a file in module mode has in place of globals.
    builtins: Rc<Table>,
    standard_modules: FxHashMap<String, Value>,
    modules: FxHashMap<File, Value>,
    loading: Loading,
    /// Where each call under way was made.
    calls: Vec<Location>,
    /// The tables that have a `__gc`.
    finalizable: Vec<Rc<Table>>,
    gc_threshold: i64,
    stack: StackLimit,
}

pub(crate) fn run(snapshot: &Snapshot, file: File) -> Result<(), Failure> {
    let mut machine = Machine {
        snapshot,
        globals: library::globals(),
        builtins: library::builtins(),
        standard_modules: FxHashMap::default(),
        modules: FxHashMap::default(),
        loading: Loading::default(),
        calls: Vec::new(),
        finalizable: Vec::new(),
        gc_threshold: 0,
        stack: StackLimit::new(stack::SIZE),
    };
    machine.load(file).map_err(|failure| *failure)?;
    machine.finalize(|_| true).map_err(|failure| *failure)
}

fn fail<T>(message: impl Into<String>) -> Outcome<T> {
    Err(Box::new(Failure::new(message)))
}

impl Machine<'_> {
    fn import(&mut self, path: &str) -> Outcome<Value> {
        if let Some(module) = self.standard_modules.get(path) {
            return Ok(module.clone());
        }
        if let Some(module) = library::standard_module(path) {
            self.standard_modules.insert(path.to_owned(), module.clone());
            return Ok(module);
        }
        let Some(call) = self.calls.last() else { return fail("`import` was called from no file") };
        let file = self.snapshot.resolve_import(call.file, path).or_else(fail)?;
        match self.modules.get(&file) {
            Some(module) => Ok(module.clone()),
            None => self.load(file),
        }
    }

    fn load(&mut self, file: File) -> Outcome<Value> {
        let stops_run = |code| {
            matches!(code, Code::ReadonlyAssignment | Code::MisplacedExport | Code::InvalidExport)
        };
        let parse = modlens_syntax::behl::parse(&loading::text(self.snapshot, file)?);
        loading::refuse_syntax_errors(file, &parse.errors)?;
        if let Some(failure) = loading::first_error(self.snapshot, file, stops_run) {
            return Err(Box::new(failure));
        }
        let function = Rc::new(compile::file(file, parse.root(), &self.builtins)?);
        let top_level = Value::Closure(Rc::new(Closure { function, captures: Vec::new() }));

        self.loading.begin(self.snapshot, file)?;
        let results = self.call(top_level, Values::new());
        self.loading.end();

        let result = first_value(results?);
        self.modules.insert(file, result.clone());
        Ok(result)
    }

    /// Calls the `__gc` of these tables, the latest first.
    fn finalize(&mut self, is_due: fn(&Rc<Table>) -> bool) -> Outcome<()> {
        let due: Vec<Rc<Table>> = self.finalizable.extract_if(.., |table| is_due(table)).collect();
        for table in due.into_iter().rev().map(Value::Table) {
            if let Some(finalizer) = table.metamethod("__gc") {
                self.call(finalizer, smallvec![table])?;
            }
        }
        Ok(())
    }
}
