//! Rhai, on the real engine. A script's "source" to the engine is its file's path.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;

use modlens_analysis::{Code, Diagnostic, File, Location, Severity, Snapshot};
use rhai::{
    AST, Dynamic, Engine, EvalAltResult, GlobalRuntimeState, Module, ModuleResolver, Position,
    Scope, Shared,
};

use crate::Failure;
use crate::loading::{self, Loading};

/// The engine's own limits differ between debug and release builds, and are low. These fit the stack that we ask for.
const DEEPEST_CALL: usize = if cfg!(debug_assertions) { 200 } else { 2000 };
const DEEPEST_EXPRESSION: usize = 500;

type Outcome<T> = Result<T, Box<EvalAltResult>>;

#[derive(Clone)]
struct Loader(Rc<State>);

struct State {
    snapshot: Snapshot,
    entry: File,
    loading: RefCell<Loading>,
    /// As in the engine's own resolver, a module runs once for each spelling of its path.
    modules: RefCell<HashMap<(File, String), Shared<Module>>>,
}

pub(crate) fn run(snapshot: &Snapshot, file: File, function: Option<&str>) -> Result<(), Failure> {
    let (loading, modules) = Default::default();
    let loader =
        Loader(Rc::new(State { snapshot: snapshot.clone(), entry: file, loading, modules }));
    let mut engine = Engine::new();
    engine
        .set_max_call_levels(DEEPEST_CALL)
        .set_max_expr_depths(DEEPEST_EXPRESSION, DEEPEST_EXPRESSION);
    engine.on_print(|text| loading::print(format!("{text}\n").as_bytes()));
    engine.on_debug(|text, _, _| loading::print(format!("{text}\n").as_bytes()));
    engine.set_module_resolver(loader.clone());
    loader.0.loading.borrow_mut().begin(snapshot, file)?;
    let ast = loader.compile(&engine, file, &loading::text(snapshot, file)?);
    let is_defined =
        |ast: &AST, name| ast.iter_functions().any(|it| it.name == name && it.params.is_empty());
    if let Some(name) =
        function.filter(|&name| ast.as_ref().is_ok_and(|ast| !is_defined(ast, name)))
    {
        return Err(Failure::new(format!(
            "{} has no function `{name}` without parameters",
            snapshot.display_name(file)
        )));
    }
    let run = |ast: AST| match function {
        None => engine.run_ast(&ast),
        Some(name) => engine.call_fn::<Dynamic>(&mut Scope::new(), &ast, name, ()).map(|result| {
            if !result.is_unit() {
                loading::print(format!("{result}\n").as_bytes());
            }
        }),
    };
    match ast.and_then(run) {
        Err(error) if !matches!(error.unwrap_inner(), EvalAltResult::Exit(..)) => {
            Err(loader.failure(*error, file))
        }
        _ => Ok(()),
    }
}

impl ModuleResolver for Loader {
    fn resolve(
        &self,
        engine: &Engine,
        source: Option<&str>,
        path: &str,
        position: Position,
    ) -> Outcome<Shared<Module>> {
        let mut global = engine.new_global_runtime_state();
        global.source = source.map(Into::into);
        self.resolve_raw(engine, &mut global, &mut Scope::new(), path, position)
    }

    fn resolve_raw(
        &self,
        engine: &Engine,
        global: &mut GlobalRuntimeState,
        scope: &mut Scope<'_>,
        path: &str,
        position: Position,
    ) -> Outcome<Shared<Module>> {
        let importer = self.file(global.source().unwrap_or_default()).unwrap_or(self.0.entry);
        let snapshot = &self.0.snapshot;
        let refuse =
            |message: String| Box::new(EvalAltResult::ErrorRuntime(message.into(), position));
        let file = snapshot.resolve_import(importer, path).map_err(refuse)?;
        if let Some(module) = self.0.modules.borrow().get(&(file, path.to_owned())) {
            return Ok(module.clone());
        }
        let text = loading::text(snapshot, file).map_err(|failure| refuse(failure.message))?;
        self.0
            .loading
            .borrow_mut()
            .begin(snapshot, file)
            .map_err(|failure| refuse(failure.message))?;
        let module = self
            .compile(engine, file, &text)
            .and_then(|ast| Module::eval_ast_as_new_raw(engine, scope, global, &ast));
        self.0.loading.borrow_mut().end();
        let module =
            Shared::new(module.map_err(|error| {
                EvalAltResult::ErrorInModule(self.source(file), error, position)
            })?);
        self.0.modules.borrow_mut().insert((file, path.to_owned()), module.clone());
        Ok(module)
    }
}

impl Loader {
    fn compile(&self, engine: &Engine, file: File, text: &str) -> Outcome<AST> {
        let mut ast = engine.compile(text)?;
        ast.set_source(self.source(file));
        Ok(ast)
    }

    /// `file` is the one that the error's own position is in.
    fn failure(&self, mut error: EvalAltResult, file: File) -> Failure {
        let place = self.location(file, error.take_position());
        let (source, inner, note) = match error {
            EvalAltResult::ErrorInModule(source, inner, _) => {
                (source, inner, "imported here".to_owned())
            }
            EvalAltResult::ErrorInFunctionCall(name, source, inner, _) => {
                let note = if name.starts_with("anon$") {
                    "in this call".to_owned()
                } else {
                    format!("in this call of `{name}`")
                };
                (source, inner, note)
            }
            EvalAltResult::ErrorParsing(cause, _) => {
                let ours =
                    loading::first_error(&self.0.snapshot, file, |code| code == Code::SyntaxError);
                return ours
                    .unwrap_or_else(|| self.lacking(file, None, cause.to_string()).at(place, ""));
            }
            EvalAltResult::ErrorRuntime(value, _) if !value.is_unit() => {
                return Failure::new(value.to_string()).at(place, "");
            }
            EvalAltResult::ErrorFunctionNotFound(ref name, _)
            | EvalAltResult::ErrorVariableNotFound(ref name, _)
            | EvalAltResult::ErrorModuleNotFound(ref name, _) => {
                let is_here = |it: &Diagnostic| {
                    it.severity == Severity::Error
                        && place.is_some_and(|place| place.range == it.range)
                };
                if let Some(known) = self.0.snapshot.diagnostics(file).into_iter().find(is_here) {
                    return Failure::new(format!("{error}: {}", known.message)).at(place, "");
                }
                return self
                    .lacking(file, name.split([' ', ':']).next(), error.to_string())
                    .at(place, "");
            }
            other => return Failure::new(other.to_string()).at(place, ""),
        };
        self.failure(*inner, self.file(&source).unwrap_or(file)).at(place, &note)
    }

    fn lacking(&self, file: File, name: Option<&str>, message: String) -> Failure {
        Failure::new(match self.0.snapshot.why_host_is_needed(file, name) {
            Some(reason) => format!("{message}; {reason}"),
            None => message,
        })
    }

    fn source(&self, file: File) -> String {
        self.0.snapshot.path(file).to_string_lossy().into_owned()
    }

    fn file(&self, source: &str) -> Option<File> {
        self.0.snapshot.file(Some(Path::new(source)).filter(|path| path.is_absolute())?)
    }

    fn location(&self, file: File, position: Position) -> Option<Location> {
        Some(loading::location(
            &self.0.snapshot,
            file,
            position.line()?,
            position.position().unwrap_or(1),
        ))
    }
}
