//! From the syntax tree to code, resolving each name to a slot, a capture or a global.

mod expressions;
mod statements;

use modlens_analysis::{File, Location};
use modlens_syntax::behl::{Kind, Node};

use super::code::{Expression, Field, Function, Located, Statement, Variable};
use super::operators::Operator;
use super::table::Table;
use crate::Failure;

type Compiled<T> = Result<T, Failure>;

struct Compiler<'a> {
    file: File,
    /// Set in module mode, where there are no globals.
    builtins: Option<&'a Table>,
    /// The outermost first.
    functions: Vec<Scope<'a>>,
    exports: Vec<Export<'a>>,
}

/// The variables of one function.
#[derive(Default)]
struct Scope<'a> {
    visible: Vec<Local<'a>>,
    slots: usize,
    captures: Vec<Variable>,
    /// After a `defer`, a `return` has more to do than to call.
    has_deferred: bool,
}

struct Local<'a> {
    name: &'a str,
    slot: usize,
}

struct Export<'a> {
    name: &'a str,
    node: Node<'a>,
}

pub(super) fn file<'a>(file: File, root: Node<'a>, builtins: &'a Table) -> Compiled<Function> {
    let is_module = root.node(Kind::Module).is_some();
    let mut compiler = Compiler {
        file,
        builtins: is_module.then_some(builtins),
        functions: vec![Scope::default()],
        exports: Vec::new(),
    };
    let mut body = compiler.statements(root)?;
    if is_module {
        let exports = compiler.table_of_exports()?;
        body.push(compiler.located(Statement::Return(vec![exports]), root));
    }
    Ok(Function { parameters: 0, slots: compiler.scope().slots, captures: Vec::new(), body })
}

impl<'a> Compiler<'a> {
    fn table_of_exports(&mut self) -> Compiled<Expression> {
        let mut fields = Vec::new();
        for Export { name, node } in std::mem::take(&mut self.exports) {
            let key = Some(Expression::Constant(name.into()));
            let value = self.name(name, node)?;
            fields.push(Field { key, value });
        }
        Ok(Expression::Table(fields))
    }

    fn name(&mut self, name: &str, node: Node<'a>) -> Compiled<Expression> {
        if let Some(variable) = self.resolve(name) {
            return Ok(Expression::Variable(variable));
        }
        let Some(builtins) = self.builtins else { return Ok(Expression::Global(name.into())) };
        let builtin = builtins.get(&name.into());
        if builtin.is_nil() {
            let message = format!("cannot find `{name}`: a module sees no globals");
            return Err(self.fault(&message, node));
        }
        Ok(Expression::Constant(builtin))
    }

    fn resolve(&mut self, name: &str) -> Option<Variable> {
        self.resolve_in(name, self.functions.len() - 1)
    }

    /// A variable of an outer function is captured by each function on the way in to `level`.
    fn resolve_in(&mut self, name: &str, level: usize) -> Option<Variable> {
        if let Some(local) = self.functions[level].visible.iter().rfind(|it| it.name == name) {
            return Some(Variable::Local(local.slot));
        }
        let outer = self.resolve_in(name, level.checked_sub(1)?)?;
        let captures = &mut self.functions[level].captures;
        if let Some(index) = captures.iter().position(|&captured| captured == outer) {
            return Some(Variable::Captured(index));
        }
        captures.push(outer);
        Some(Variable::Captured(captures.len() - 1))
    }

    /// Gives the new variable's slot.
    fn declare(&mut self, name: &'a str) -> usize {
        let scope = self.scope();
        let slot = scope.slots;
        scope.slots += 1;
        scope.visible.push(Local { name, slot });
        slot
    }

    fn scoped<T>(&mut self, compile: impl FnOnce(&mut Self) -> Compiled<T>) -> Compiled<T> {
        let outer = self.scope().visible.len();
        let compiled = compile(self)?;
        self.scope().visible.truncate(outer);
        Ok(compiled)
    }

    fn scope(&mut self) -> &mut Scope<'a> {
        let innermost = self.functions.len() - 1;
        &mut self.functions[innermost]
    }

    fn operator(&self, mark: &str, node: Node<'a>) -> Compiled<Operator> {
        Operator::written(mark).ok_or_else(|| self.fault("this is no operator", node))
    }

    fn location(&self, node: Node<'a>) -> Location {
        Location { file: self.file, range: node.range() }
    }

    fn located(&self, statement: Statement, node: Node<'a>) -> Located {
        Located { statement, location: self.location(node) }
    }

    fn fault(&self, message: &str, node: Node<'a>) -> Failure {
        Failure::new(message).at(Some(self.location(node)), "")
    }
}
