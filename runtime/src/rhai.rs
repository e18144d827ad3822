//! Rhai, on the real engine. A script's "source" to the engine is its file's path.

use std::cell::RefCell;
use std::collections::HashMap;
use std::path::Path;
use std::rc::Rc;

use modlens_analysis::{Code, File, Location, Severity, Snapshot};
use rhai::{
    AST, ASTNode, Dynamic, Engine, EvalAltResult, Expr, GlobalRuntimeState, Module, ModuleResolver,
    Position, Scope, Shared, Stmt,
};

use crate::Failure;
use crate::loading::{self, Loading};

/// The engine's own limits differ between debug and release builds, and are low. These fit the
/// stack that we ask for.
const DEEPEST_CALL: usize = if cfg!(debug_assertions) { 200 } else { 2000 };
const DEEPEST_EXPRESSION: usize = 500;

type Outcome<T> = Result<T, Box<EvalAltResult>>;

#[derive(Clone)]
struct Loader(Rc<State>);

struct State {
    snapshot: Snapshot,
    entry: File,
    loading: RefCell<Loading>,
    /// A file runs once. The engine's own resolver goes by the path that it builds, so whether
    /// `"./a"` runs `a` again depends on a base folder that only the host knows.
    modules: RefCell<HashMap<File, Shared<Module>>>,
    /// Those of every script that has been compiled.
    imports: RefCell<Vec<Import>>,
}

/// One whose path is a literal.
struct Import {
    file: File,
    path: String,
    position: Position,
}

pub(crate) fn run(snapshot: &Snapshot, file: File, function: Option<&str>) -> Result<(), Failure> {
    let loader = Loader(Rc::new(State {
        snapshot: snapshot.clone(),
        entry: file,
        loading: RefCell::default(),
        modules: RefCell::default(),
        imports: RefCell::default(),
    }));
    let engine = new_engine(loader.clone());
    loader.0.loading.borrow_mut().begin(snapshot, file)?;
    let text = loading::text(snapshot, file)?;
    let ast = loader.compile(&engine, file, &text).map_err(|error| loader.failure(*error, file))?;
    let outcome = match function {
        None => engine.run_ast(&ast),
        Some(name) if is_callable(&ast, name) => call_and_print(&engine, &ast, name),
        Some(name) => {
            let script = snapshot.display_name(file);
            let message = format!("{script} has no function `{name}` without parameters");
            return Err(Failure::new(message));
        }
    };
    match outcome {
        Ok(()) => Ok(()),
        Err(error) if matches!(error.unwrap_inner(), EvalAltResult::Exit(..)) => Ok(()),
        Err(error) => Err(loader.failure(*error, file)),
    }
}

fn new_engine(loader: Loader) -> Engine {
    let mut engine = Engine::new();
    engine.set_max_call_levels(DEEPEST_CALL);
    engine.set_max_expr_depths(DEEPEST_EXPRESSION, DEEPEST_EXPRESSION);
    engine.on_print(print_line);
    engine.on_debug(|text, _, _| print_line(text));
    engine.set_module_resolver(loader);
    engine
}

fn is_callable(ast: &AST, name: &str) -> bool {
    ast.iter_functions().any(|it| it.name == name && it.params.is_empty())
}

fn call_and_print(engine: &Engine, ast: &AST, name: &str) -> Outcome<()> {
    let result: Dynamic = engine.call_fn(&mut Scope::new(), ast, name, ())?;
    if !result.is_unit() {
        print_line(&result.to_string());
    }
    Ok(())
}

fn print_line(text: &str) {
    loading::print(format!("{text}\n").as_bytes());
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
        let State { snapshot, entry, loading, modules, .. } = &*self.0;
        let refuse =
            |message: String| Box::new(EvalAltResult::ErrorRuntime(message.into(), position));
        let source = self.file(global.source().unwrap_or_default()).unwrap_or(*entry);
        let importer = self.importer(source, path, position);
        let file = snapshot.resolve_import(importer, path).map_err(refuse)?;
        if let Some(module) = modules.borrow().get(&file) {
            return Ok(module.clone());
        }

        let text = loading::text(snapshot, file).map_err(|failure| refuse(failure.message))?;
        loading.borrow_mut().begin(snapshot, file).map_err(|failure| refuse(failure.message))?;
        let evaluated = self
            .compile(engine, file, &text)
            .and_then(|ast| Module::eval_ast_as_new_raw(engine, scope, global, &ast));
        loading.borrow_mut().end();

        let module = evaluated
            .map(Shared::new)
            .map_err(|error| EvalAltResult::ErrorInModule(self.source(file), error, position))?;
        modules.borrow_mut().insert(file, module.clone());
        Ok(module)
    }
}

impl Loader {
    fn compile(&self, engine: &Engine, file: File, text: &str) -> Outcome<AST> {
        let mut ast = engine.compile(text)?;
        ast.set_source(self.source(file));
        let mut imports = self.0.imports.borrow_mut();
        ast.walk(&mut |nodes| {
            if let Some(ASTNode::Stmt(Stmt::Import(import, _))) = nodes.last()
                && let Expr::StringConstant(path, position) = &import.0
            {
                imports.push(Import { file, path: path.to_string(), position: *position });
            }
            true
        });
        Ok(ast)
    }

    /// The file in which an import is written. The engine's `source` is another file while it runs
    /// a sub-module's function, or one that a module takes from its importer.
    fn importer(&self, source: File, path: &str, position: Position) -> File {
        let imports = self.0.imports.borrow();
        let alike = imports.iter().filter(|it| it.path == path && it.position == position);
        alike.map(|it| it.file).min_by_key(|&file| file != source).unwrap_or(source)
    }

    /// `file` is the one that the error's own position is in.
    fn failure(&self, mut error: EvalAltResult, file: File) -> Failure {
        let location = self.location(file, error.take_position());
        match error {
            EvalAltResult::ErrorInModule(source, inner, _) => {
                let inner_file = self.file(&source).unwrap_or(file);
                self.failure(*inner, inner_file).at(location, "imported here")
            }
            EvalAltResult::ErrorInFunctionCall(name, source, inner, _) => {
                let inner_file = self.file(&source).unwrap_or(file);
                self.failure(*inner, inner_file).at(location, &call_note(&name))
            }
            EvalAltResult::ErrorParsing(cause, _) => {
                let is_syntax_error = |code| code == Code::SyntaxError;
                match loading::first_error(&self.0.snapshot, file, is_syntax_error) {
                    Some(ours) => ours,
                    None => self.with_host_hint(file, None, cause.to_string()).at(location, ""),
                }
            }
            EvalAltResult::ErrorRuntime(value, _) if !value.is_unit() => {
                Failure::new(value.to_string()).at(location, "")
            }
            EvalAltResult::ErrorFunctionNotFound(ref written, _)
            | EvalAltResult::ErrorVariableNotFound(ref written, _)
            | EvalAltResult::ErrorModuleNotFound(ref written, _) => {
                if let Some(explanation) = location.and_then(|it| self.editor_error(it)) {
                    return Failure::new(format!("{error}: {explanation}")).at(location, "");
                }
                let name = written.split([' ', ':']).next();
                self.with_host_hint(file, name, error.to_string()).at(location, "")
            }
            other => Failure::new(other.to_string()).at(location, ""),
        }
    }

    /// The message of the error that the editor shows exactly here.
    fn editor_error(&self, location: Location) -> Option<String> {
        let mut diagnostics = self.0.snapshot.diagnostics(location.file).into_iter();
        let error =
            diagnostics.find(|it| it.severity == Severity::Error && it.range == location.range)?;
        Some(error.message)
    }

    /// Adds why the script needs its host, if it does.
    fn with_host_hint(&self, file: File, name: Option<&str>, message: String) -> Failure {
        match self.0.snapshot.why_host_is_needed(file, name) {
            Some(reason) => Failure::new(format!("{message}; {reason}")),
            None => Failure::new(message),
        }
    }

    fn source(&self, file: File) -> String {
        self.0.snapshot.path(file).to_string_lossy().into_owned()
    }

    fn file(&self, source: &str) -> Option<File> {
        let path = Path::new(source);
        if !path.is_absolute() {
            return None;
        }
        self.0.snapshot.file(path)
    }

    fn location(&self, file: File, position: Position) -> Option<Location> {
        let line = position.line()?;
        let column = position.position().unwrap_or(1);
        Some(loading::location(&self.0.snapshot, file, line, column))
    }
}

fn call_note(function: &str) -> String {
    let is_closure = function.starts_with("anon$");
    if is_closure { "in this call".to_owned() } else { format!("in this call of `{function}`") }
}
