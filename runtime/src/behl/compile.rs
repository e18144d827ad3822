//! From the syntax tree to code, resolving each name to a slot, a capture or a global.

use std::rc::Rc;

use modlens_analysis::{File, Location};
use modlens_syntax::behl::{Kind, Node};
use modlens_syntax::tables::{Key, Syntax, TableKind};

use super::code::{
    Block, Branch, Call, Conditional, Count, Expression, Field, Function, Index, Iterate, Located,
    Operands, Statement, Variable, While,
};
use super::operators::Operator;
use super::table::Table;
use super::value::Value;
use crate::Failure;

type Compiled<T> = Result<T, Failure>;

struct Compiler<'a> {
    file: File,
    /// Set in module mode, where there are no globals.
    builtins: Option<&'a Table>,
    /// The outermost first.
    functions: Vec<Scope<'a>>,
    exports: Vec<(&'a str, Node<'a>)>,
}

#[derive(Default)]
struct Scope<'a> {
    visible: Vec<(&'a str, usize)>,
    slots: usize,
    captures: Vec<Variable>,
    /// After a `defer`, a `return` has more to do than to call.
    has_deferred: bool,
}

pub(super) fn file<'a>(file: File, root: Node<'a>, builtins: &'a Table) -> Compiled<Function> {
    let builtins = root.node(Kind::Module).map(|_| builtins);
    let mut compiler =
        Compiler { file, builtins, functions: vec![Scope::default()], exports: Vec::new() };
    let mut body = compiler.statements(root)?;
    if builtins.is_some() {
        let exports = std::mem::take(&mut compiler.exports).into_iter();
        let fields = exports.map(|(name, node)| {
            Ok(Field {
                key: Some(Expression::Constant(name.into())),
                value: compiler.name(name, node)?,
            })
        });
        let table = Expression::Table(fields.collect::<Compiled<_>>()?);
        body.push(compiler.located(Statement::Return(vec![table]), root));
    }
    Ok(Function { parameters: 0, slots: compiler.scope().slots, captures: Vec::new(), body })
}

impl<'a> Compiler<'a> {
    fn statements(&mut self, parent: Node<'a>) -> Compiled<Block> {
        let mut block = Block::new();
        parent.nodes().try_for_each(|node| self.statement(node, &mut block))?;
        Ok(block)
    }

    fn block(&mut self, node: Node<'a>) -> Compiled<Block> {
        self.scoped(|this| this.statements(node))
    }

    fn statement(&mut self, node: Node<'a>, block: &mut Block) -> Compiled<()> {
        let statement = match Syntax::of(node) {
            Syntax::Block(_) => Statement::Block(self.block(node)?),
            Syntax::Local { bindings, values, .. } => {
                let targets = self.declare_all(
                    bindings.filter_map(Node::name).map(|name| name.text),
                    node,
                    block,
                );
                Statement::Assign {
                    targets,
                    values: values.map_or(Ok(Vec::new()), |values| self.list(values))?,
                }
            }
            Syntax::LocalFunction { name, function, .. } => Statement::Assign {
                targets: self.declare_all([name.text].into_iter(), node, block),
                values: vec![self.function(function, false)?],
            },
            Syntax::FunctionStatement { target, is_method, function } => {
                let name = target
                    .name()
                    .map(|name| name.text)
                    .filter(|_| target.kind() == Kind::Variable && self.builtins.is_some());
                let new =
                    name.filter(|name| self.resolve(name, self.functions.len() - 1).is_none());
                let targets = if new.is_some() {
                    self.declare_all(new.into_iter(), node, block)
                } else {
                    vec![self.expression(target)?]
                };
                Statement::Assign { targets, values: vec![self.function(function, is_method)?] }
            }
            Syntax::Assignment { targets, values } => {
                Statement::Assign { targets: self.list(targets)?, values: self.list(values)? }
            }
            Syntax::Update { target, operator, value } => {
                let amount = value
                    .map_or(Ok(Expression::Constant(Value::Integer(1))), |value| {
                        self.expression(value)
                    })?;
                Statement::Update {
                    target: self.expression(target)?,
                    operator: self.operator(&operator.text[..1], node)?,
                    amount,
                }
            }
            Syntax::For { variables, values, body } => {
                self.scoped(|this| this.for_loop(node, variables, values, body))?
            }
            Syntax::Return(values) => {
                let mut values = values.map_or(Ok(Vec::new()), |values| self.list(values))?;
                let is_tail = values.len() == 1 && !self.scope().has_deferred;
                match values.pop() {
                    Some(Expression::Call(call)) if is_tail => Statement::TailCall(*call),
                    last => Statement::Return(values.into_iter().chain(last).collect()),
                }
            }
            _ if matches!(node.kind(), Kind::Module | Kind::Export | Kind::ExportList) => {
                return self.export(node, block);
            }
            _ => self.control_flow(node)?,
        };
        block.push(self.located(statement, node));
        Ok(())
    }

    fn export(&mut self, node: Node<'a>, block: &mut Block) -> Compiled<()> {
        for part in node.nodes() {
            let names = [part]
                .into_iter()
                .chain(part.nodes().filter(|it| it.kind() == Kind::Binding))
                .filter_map(Node::name);
            self.exports.extend(names.map(|name| (name.text, part)));
            if node.kind() == Kind::Export {
                self.statement(part, block)?;
            }
        }
        Ok(())
    }

    fn control_flow(&mut self, node: Node<'a>) -> Compiled<Statement> {
        let parts: Vec<Node<'a>> = node.nodes().collect();
        Ok(match (node.kind(), &parts[..]) {
            (Kind::If, _) => {
                let branches = parts.chunks_exact(2).map(|branch| {
                    Ok(Branch {
                        condition: self.expression(branch[0])?,
                        body: self.block(branch[1])?,
                    })
                });
                let branches = branches.collect::<Compiled<_>>()?;
                Statement::If {
                    branches,
                    otherwise: parts
                        .chunks_exact(2)
                        .remainder()
                        .first()
                        .map_or(Ok(Block::new()), |&it| self.block(it))?,
                }
            }
            (Kind::While, &[condition, body]) => Statement::While(While {
                condition: self.expression(condition)?,
                body: self.block(body)?,
                counters: Vec::new(),
                step: Block::new(),
            }),
            (Kind::CountingFor, &[start, condition, step, body]) => self.scoped(|this| {
                let first = this.scope().visible.len();
                let mut block = this.statements(start)?;
                let counters =
                    this.scope().visible[first..].iter().map(|&(_, slot)| slot).collect();
                let (condition, step) = (this.expression(condition)?, this.statements(step)?);
                let body = this.block(body)?;
                block.push(
                    this.located(Statement::While(While { condition, body, counters, step }), node),
                );
                Ok(Statement::Block(block))
            })?,
            (Kind::Defer, &[body]) => {
                self.scope().has_deferred = true;
                Statement::Defer(self.block(body)?)
            }
            (Kind::Jump, _) if node.has(Kind::BreakKw) => Statement::Break,
            (Kind::Jump, _) => Statement::Continue,
            _ => Statement::Evaluate(self.expression(node)?),
        })
    }

    fn for_loop(
        &mut self,
        node: Node<'a>,
        variables: Node<'a>,
        values: Node<'a>,
        body: Node<'a>,
    ) -> Compiled<Statement> {
        let source = self.list(values)?;
        let bound = variables
            .nodes()
            .filter(|variable| variable.kind() == Kind::Binding)
            .filter_map(Node::name);
        let declared: Vec<usize> = bound.map(|name| self.declare(name.text)).collect();
        if let (true, &[counter]) = (node.has(Kind::Equals), &declared[..]) {
            return Ok(Statement::Count(Count {
                counter,
                bounds: source,
                body: self.block(body)?,
            }));
        }
        let targets = variables
            .nodes()
            .filter_map(Node::name)
            .map(|name| self.name(name.text, variables))
            .collect::<Compiled<_>>()?;
        Ok(Statement::Iterate(Iterate { declared, targets, source, body: self.block(body)? }))
    }

    fn list(&mut self, parent: Node<'a>) -> Compiled<Vec<Expression>> {
        parent.nodes().map(|node| self.expression(node)).collect()
    }

    fn operands<const COUNT: usize>(
        &mut self,
        node: Node<'a>,
    ) -> Compiled<Box<[Expression; COUNT]>> {
        self.list(node)?
            .into_boxed_slice()
            .try_into()
            .map_err(|_| self.fault("this expression is not whole", node))
    }

    fn operand_pair(&mut self, node: Node<'a>) -> Compiled<Box<Operands>> {
        let [left, right] = *self.operands(node)?;
        Ok(Box::new(Operands { left, right }))
    }

    fn expression(&mut self, node: Node<'a>) -> Compiled<Expression> {
        let key = |name: Option<modlens_syntax::Token<'_, Kind>>| {
            Value::from(name.map_or("", |name| name.text))
        };
        let mark = node.tokens().next().map_or("", |token| token.text);
        Ok(match Syntax::of(node) {
            Syntax::Variable(name) => self.name(name.text, node)?,
            Syntax::Member { table, name } => {
                let table = self.expression(table)?;
                Expression::Index(Box::new(Index { table, key: Expression::Constant(key(name)) }))
            }
            Syntax::Index { .. } => {
                let [table, key] = *self.operands(node)?;
                Expression::Index(Box::new(Index { table, key }))
            }
            Syntax::Call { callee, is_method, arguments } => {
                let (callee, method) = match Syntax::of(callee) {
                    Syntax::Member { table, name } if is_method => (table, Some(key(name))),
                    _ => (callee, None),
                };
                Expression::Call(Box::new(Call {
                    callee: self.expression(callee)?,
                    method,
                    arguments: self.list(arguments)?,
                    location: self.location(node),
                }))
            }
            Syntax::Table(fields) => {
                Expression::Table(fields.map(|field| self.field(field)).collect::<Compiled<_>>()?)
            }
            Syntax::Function(_) => self.function(node, false)?,
            _ => match (node.kind(), mark) {
                (Kind::Literal, "...") => Expression::Rest,
                (Kind::Literal, _) => Expression::Constant(
                    literal(mark).ok_or_else(|| self.fault("this number is not valid", node))?,
                ),
                (Kind::Binary, "&&") => Expression::And(self.operand_pair(node)?),
                (Kind::Binary, "||") => Expression::Or(self.operand_pair(node)?),
                (Kind::Binary, _) => {
                    Expression::Binary(self.operator(mark, node)?, self.operand_pair(node)?)
                }
                (Kind::Conditional, _) => {
                    let [condition, then, otherwise] = *self.operands(node)?;
                    Expression::Conditional(Box::new(Conditional { condition, then, otherwise }))
                }
                (kind, _) => {
                    let [operand] = *self.operands(node)?;
                    let sign = mark.chars().next().filter(|_| kind == Kind::Unary);
                    if let Some(sign) = sign {
                        Expression::Unary(sign, Box::new(operand))
                    } else {
                        Expression::First(Box::new(operand))
                    }
                }
            },
        })
    }

    fn field(&mut self, field: Node<'a>) -> Compiled<Field> {
        let Syntax::Field { key, value } = Syntax::of(field) else {
            return Err(self.fault("this field is not whole", field));
        };
        let key = match key {
            Key::Name(name) => Some(Expression::Constant(name.text.into())),
            Key::Computed(key) => Some(self.expression(key)?),
            Key::Position => None,
        };
        Ok(Field { key, value: self.expression(value)? })
    }

    fn function(&mut self, node: Node<'a>, is_method: bool) -> Compiled<Expression> {
        self.functions.push(Scope::default());
        let written = node
            .node(Kind::Parameters)
            .into_iter()
            .flat_map(Node::nodes)
            .filter_map(Node::name)
            .map(|name| name.text);
        is_method
            .then_some("self")
            .into_iter()
            .chain(written)
            .for_each(|name| _ = self.declare(name));
        let parameters = self.scope().slots;
        let body = node.node(Kind::Block).map_or(Ok(Block::new()), |body| self.statements(body))?;
        let Scope { slots, captures, .. } = self.functions.pop().unwrap_or_default();
        Ok(Expression::Closure(Rc::new(Function { parameters, slots, captures, body })))
    }

    fn name(&mut self, name: &str, node: Node<'a>) -> Compiled<Expression> {
        match (
            self.resolve(name, self.functions.len() - 1),
            self.builtins.map(|builtins| builtins.get(&name.into())),
        ) {
            (Some(variable), _) => Ok(Expression::Variable(variable)),
            (None, None) => Ok(Expression::Global(name.into())),
            (None, Some(Value::Nil)) => {
                Err(self.fault(&format!("cannot find `{name}`: a module sees no globals"), node))
            }
            (None, Some(builtin)) => Ok(Expression::Constant(builtin)),
        }
    }

    fn resolve(&mut self, name: &str, level: usize) -> Option<Variable> {
        if let Some(&(_, slot)) =
            self.functions[level].visible.iter().rfind(|(known, _)| *known == name)
        {
            return Some(Variable::Local(slot));
        }
        let outer = self.resolve(name, level.checked_sub(1)?)?;
        let captures = &mut self.functions[level].captures;
        captures.extend((!captures.contains(&outer)).then_some(outer));
        captures.iter().position(|&captured| captured == outer).map(Variable::Captured)
    }

    fn declare(&mut self, name: &'a str) -> usize {
        let scope = self.scope();
        scope.visible.push((name, scope.slots));
        scope.slots += 1;
        scope.slots - 1
    }

    fn declare_all(
        &mut self,
        names: impl Iterator<Item = &'a str>,
        node: Node<'a>,
        block: &mut Block,
    ) -> Vec<Expression> {
        let slots: Vec<usize> = names.map(|name| self.declare(name)).collect();
        block.push(self.located(Statement::Declare(slots.clone()), node));
        slots.into_iter().map(|slot| Expression::Variable(Variable::Local(slot))).collect()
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

fn literal(text: &str) -> Option<Value> {
    match text {
        "nil" => Some(Value::Nil),
        "true" | "false" => Some(Value::Boolean(text == "true")),
        _ if text.starts_with(['"', '\'']) => Some(Value::String(Kind::string_value(text).into())),
        _ => Value::parse_number(text),
    }
}
