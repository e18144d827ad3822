//! Luau, on the real VM. A chunk is named after its file, which is how errors and `require` find
//! their way back to it.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Once;

use mlua::{Function, Lua, MultiValue, Value};
use modlens_analysis::{File, Location, Snapshot};

use crate::Failure;
use crate::loading::{self, Loading};

struct Loader {
    snapshot: Snapshot,
    loading: RefCell<Loading>,
    files: RefCell<HashMap<String, File>>,
    results: RefCell<HashMap<File, Value>>,
}

/// A failure of ours on its way through the VM.
#[derive(Debug)]
struct Raised(Failure);

/// A line of the VM's that reads `name:line: message`.
struct Report<'t> {
    location: Location,
    message: &'t str,
}

pub(crate) fn run(snapshot: &Snapshot, file: File) -> Result<(), Failure> {
    let loader = Rc::new(Loader {
        snapshot: snapshot.clone(),
        loading: RefCell::default(),
        files: RefCell::default(),
        results: RefCell::default(),
    });
    let lua = new_vm();
    set_globals(&lua, loader.clone()).map_err(|error| loader.failure(&error))?;
    loader.load(&lua, file).map_err(|error| loader.failure(&error))?;
    Ok(())
}

fn set_globals(lua: &Lua, loader: Rc<Loader>) -> mlua::Result<()> {
    let require = lua.create_function(move |lua, path: String| loader.require(lua, &path))?;
    lua.globals().set("require", require)?;
    lua.globals().set("print", lua.create_function(print)?)
}

fn new_vm() -> Lua {
    static FLAGS: Once = Once::new();
    FLAGS.call_once(|| {
        // It is an error only once the VM has dropped the flag, and then exports are on for good.
        let _ = Lua::set_fflag("LuauExportValueSyntax", true);
    });
    Lua::new()
}

/// The VM's own writes through C's buffer, whose order against our output would be lost.
fn print(lua: &Lua, values: MultiValue) -> mlua::Result<()> {
    let to_string: Function = lua.globals().get("tostring")?;
    let mut texts = Vec::new();
    for value in values {
        let text: mlua::LuaString = to_string.call(value)?;
        texts.push(text.as_bytes().to_vec());
    }
    let mut line = texts.join(&b'\t');
    line.push(b'\n');
    loading::print(&line);
    Ok(())
}

impl Loader {
    fn require(&self, lua: &Lua, path: &str) -> mlua::Result<Value> {
        let Some(importer) = self.calling_file(lua) else {
            return Err(raise(Failure::new("`require` was called from no file")));
        };
        let file = self
            .snapshot
            .resolve_import(importer, path)
            .map_err(|message| raise(Failure::new(message)))?;
        if let Some(result) = self.results.borrow().get(&file) {
            return Ok(result.clone());
        }
        let result = self.load(lua, file)?;
        self.results.borrow_mut().insert(file, result.clone());
        Ok(result)
    }

    /// The nearest file on the VM's stack: `pcall(require, ..)` puts frames of C in between.
    fn calling_file(&self, lua: &Lua) -> Option<File> {
        let chunk_names = (1..).map_while(|level| {
            lua.inspect_stack(level, |frame| frame.source().source.map(String::from))
        });
        chunk_names.flatten().find_map(|chunk_name| {
            let name = chunk_name.strip_prefix('=')?;
            self.files.borrow().get(name).copied()
        })
    }

    fn load(&self, lua: &Lua, file: File) -> mlua::Result<Value> {
        let name = self.snapshot.display_name(file);
        self.files.borrow_mut().insert(name.clone(), file);
        let text = loading::text(&self.snapshot, file).map_err(raise)?;
        let chunk = lua
            .load(&*text)
            .set_name(format!("={name}"))
            .set_mode(mlua::chunk::ChunkMode::Text)
            .into_function()?;
        self.loading.borrow_mut().begin(&self.snapshot, file).map_err(raise)?;
        let result = chunk.call(());
        self.loading.borrow_mut().end();
        result
    }

    fn failure(&self, error: &mlua::Error) -> Failure {
        match error {
            mlua::Error::CallbackError { cause, traceback } => {
                self.callback_failure(cause, traceback)
            }
            mlua::Error::RuntimeError(text) => match text.split_once("\nstack traceback:") {
                Some((text, traceback)) => self.script_failure(text, traceback),
                None => self.script_failure(text, ""),
            },
            mlua::Error::SyntaxError { message, .. } => self.script_failure(message, ""),
            other => match other.downcast_ref::<Raised>() {
                Some(Raised(failure)) => failure.clone(),
                None => Failure::new(other.to_string()),
            },
        }
    }

    /// For an error that came out of one of our functions, such as `require`.
    fn callback_failure(&self, cause: &mlua::Error, traceback: &str) -> Failure {
        let failure = self.failure(cause);
        let Some(call) = traceback.lines().find_map(|line| self.report(line)) else {
            return failure;
        };
        if failure.trace.iter().any(|frame| frame.location == call.location) {
            return failure;
        }
        let note = if failure.trace.is_empty() { "" } else { "required here" };
        failure.at(Some(call.location), note)
    }

    fn script_failure(&self, text: &str, traceback: &str) -> Failure {
        let mut message = text;
        let mut locations = Vec::new();
        if let Some(fault) = self.report(text) {
            message = fault.message;
            locations.push(fault.location);
        }
        let calls = traceback.lines().filter_map(|line| self.report(line));
        locations.extend(calls.map(|call| call.location));
        locations.dedup();

        let mut failure = Failure::new(message);
        for location in locations {
            let note = if failure.trace.is_empty() { "" } else { "reached from here" };
            failure = failure.at(Some(location), note);
        }
        failure
    }

    fn report<'t>(&self, text: &'t str) -> Option<Report<'t>> {
        self.files.borrow().iter().find_map(|(name, &file)| {
            let after_name = text.trim_start().strip_prefix(name)?.strip_prefix(':')?;
            let digits = after_name.bytes().take_while(u8::is_ascii_digit).count();
            let (line, after_line) = after_name.split_at(digits);
            Some(Report {
                location: loading::whole_line(&self.snapshot, file, line.parse().ok()?),
                message: after_line.trim_start_matches([':', ' ']),
            })
        })
    }
}

fn raise(failure: Failure) -> mlua::Error {
    mlua::Error::external(Raised(failure))
}

impl std::fmt::Display for Raised {
    fn fmt(&self, formatter: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        formatter.write_str(&self.0.message)
    }
}

impl std::error::Error for Raised {}

#[cfg(test)]
mod tests {
    use proptest::collection::vec;
    use proptest::prelude::*;
    use proptest::sample::select;
    use proptest::test_runner::RngSeed;

    const PHRASES: &[&str] = &[
        "a",
        "b",
        "1",
        "'s'",
        "`t{a}`",
        "nil",
        "...",
        "{}",
        "{k=1}",
        "f(a)",
        "(a)",
        ";",
        ",",
        ".",
        ":",
        "::",
        "[1]",
        "=",
        "+=",
        "-",
        "..",
        "not",
        "and",
        "<",
        ">",
        "(",
        ")",
        "{",
        "}",
        "local x",
        "if",
        "then",
        "else",
        "end",
        "while a do",
        "do",
        "for i",
        "in",
        "repeat",
        "until",
        "return",
        "break",
        "continue",
        "function",
        "function g()",
        "type T",
        "type",
        "?",
        "|",
        "&",
        "->",
        "typeof(a)",
        "T...",
        "a = 1",
        "local y:",
        "type U =",
        "()",
        "<T>",
    ];

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 100,
            rng_seed: RngSeed::Fixed(3),
            failure_persistence: None,
            ..Default::default()
        })]

        #[test]
        fn the_compiler_accepts_the_same_texts(texts in vec(vec(select(PHRASES), 1..6), 400)) {
            let vm = super::new_vm();
            for text in texts.iter().map(|phrases| phrases.join(" ")) {
                let refusal = vm.load(&text).into_function().err();
                let ours = modlens_syntax::luau::parse(&text).errors;
                prop_assert_eq!(
                    refusal.is_none(),
                    ours.is_empty(),
                    "{}: {:?}, {:?}", text, refusal, ours
                );
            }
        }
    }
}
