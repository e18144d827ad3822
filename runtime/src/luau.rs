//! Luau, on the real VM. A chunk is named after its file, which is how errors and `require` find their way back to it.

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

pub(crate) fn run(snapshot: &Snapshot, file: File) -> Result<(), Failure> {
    let (loading, files, results) = Default::default();
    let loader = Rc::new(Loader { snapshot: snapshot.clone(), loading, files, results });
    let lua = new_vm();
    let start = || {
        let requirer = loader.clone();
        lua.globals().set(
            "require",
            lua.create_function(move |lua, path: String| requirer.require(lua, &path))?,
        )?;
        lua.globals().set("print", lua.create_function(print)?)?;
        loader.load(&lua, file)
    };
    start().map(drop).map_err(|error| loader.failure(&error))
}

fn new_vm() -> Lua {
    static FLAGS: Once = Once::new();
    // It is an error only once the VM has dropped the flag, and then exports are on for good.
    FLAGS.call_once(|| _ = Lua::set_fflag("LuauExportValueSyntax", true));
    Lua::new()
}

/// The VM's own writes through C's buffer, whose order against our output would be lost.
fn print(lua: &Lua, values: MultiValue) -> mlua::Result<()> {
    let to_string: Function = lua.globals().get("tostring")?;
    let texts = values
        .into_iter()
        .map(|value| Ok(to_string.call::<mlua::LuaString>(value)?.as_bytes().to_vec()));
    let mut line = texts.collect::<mlua::Result<Vec<_>>>()?.join(&b'\t');
    line.push(b'\n');
    loading::print(&line);
    Ok(())
}

impl Loader {
    fn require(&self, lua: &Lua, path: &str) -> mlua::Result<Value> {
        // `pcall(require, ..)` puts frames of C in between.
        let mut sources = (1..).map_while(|level| {
            lua.inspect_stack(level, |frame| frame.source().source.map(String::from))
        });
        let importer =
            sources.find_map(|source| self.files.borrow().get(source?.strip_prefix('=')?).copied());
        let importer =
            importer.ok_or_else(|| raise(Failure::new("`require` was called from no file")))?;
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
        let (text, traceback) = match error {
            mlua::Error::CallbackError { cause, traceback } => {
                let failure = self.failure(cause);
                let note = if failure.trace.is_empty() { "" } else { "required here" };
                let place =
                    traceback.lines().find_map(|line| self.place(line)).map(|(place, _)| place);
                return if failure.trace.iter().any(|frame| Some(frame.location) == place) {
                    failure
                } else {
                    failure.at(place, note)
                };
            }
            mlua::Error::RuntimeError(text) => {
                text.split_once("\nstack traceback:").unwrap_or((text, ""))
            }
            mlua::Error::SyntaxError { message, .. } => (message.as_str(), ""),
            other => {
                return other
                    .downcast_ref::<Raised>()
                    .map_or_else(|| Failure::new(other.to_string()), |it| it.0.clone());
            }
        };
        let (first, message) =
            self.place(text).map_or((None, text), |(place, message)| (Some(place), message));
        let mut places: Vec<Location> = first
            .into_iter()
            .chain(traceback.lines().filter_map(|it| Some(self.place(it)?.0)))
            .collect();
        places.dedup();
        let notes = std::iter::once("").chain(std::iter::repeat("reached from here"));
        places
            .into_iter()
            .zip(notes)
            .fold(Failure::new(message), |failure, (place, note)| failure.at(Some(place), note))
    }

    /// Reads `name:line: rest`.
    fn place<'t>(&self, text: &'t str) -> Option<(Location, &'t str)> {
        self.files.borrow().iter().find_map(|(name, &file)| {
            let rest = text.trim_start().strip_prefix(name)?.strip_prefix(':')?;
            let (line, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_digit).count());
            Some((
                loading::whole_line(&self.snapshot, file, line.parse().ok()?),
                rest.trim_start_matches([':', ' ']),
            ))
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
    use proptest::prelude::*;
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
        #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(3), failure_persistence: None, ..Default::default() })]

        #[test]
        fn the_compiler_accepts_the_same_texts(
            texts in prop::collection::vec(prop::collection::vec(prop::sample::select(PHRASES), 1..6), 400),
        ) {
            let vm = super::new_vm();
            for text in texts.iter().map(|phrases| phrases.join(" ")) {
                let (refusal, ours) = (vm.load(&text).into_function().err(), modlens_syntax::luau::parse(&text).errors);
                prop_assert_eq!(refusal.is_none(), ours.is_empty(), "{}: {:?}, {:?}", text, refusal, ours);
            }
        }
    }
}
