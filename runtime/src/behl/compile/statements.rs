//! Statements.

use modlens_syntax::behl::{Kind, Node};
use modlens_syntax::tables::Syntax;

use super::expressions::Receiver;
use super::{Compiled, Compiler, Export};
use crate::behl::code::{Block, Branch, Count, Expression, Iterate, Statement, Variable, While};
use crate::behl::value::Value;

impl<'a> Compiler<'a> {
    pub(super) fn statements(&mut self, parent: Node<'a>) -> Compiled<Block> {
        let mut block = Block::new();
        for node in parent.nodes() {
            self.statement(node, &mut block)?;
        }
        Ok(block)
    }

    fn block(&mut self, node: Node<'a>) -> Compiled<Block> {
        self.scoped(|this| this.statements(node))
    }

    fn statement(&mut self, node: Node<'a>, block: &mut Block) -> Compiled<()> {
        let statement = match Syntax::of(node) {
            Syntax::Block(_) => Statement::Block(self.block(node)?),
            Syntax::Local { bindings, values, .. } => {
                let names = bindings.filter_map(Node::name).map(|name| name.text);
                let targets = self.declare_all(names, node, block);
                Statement::Assign { targets, values: self.optional_list(values)? }
            }
            Syntax::LocalFunction { name, function, .. } => {
                let targets = self.declare_all([name.text], node, block);
                let closure = self.function(function, Receiver::None)?;
                Statement::Assign { targets, values: vec![closure] }
            }
            Syntax::FunctionStatement { target, is_method, function } => {
                let targets = match self.new_name_in_module(target) {
                    Some(name) => self.declare_all([name], node, block),
                    None => vec![self.expression(target)?],
                };
                let receiver = if is_method { Receiver::Implicit } else { Receiver::None };
                let closure = self.function(function, receiver)?;
                Statement::Assign { targets, values: vec![closure] }
            }
            Syntax::Assignment { targets, values } => {
                Statement::Assign { targets: self.list(targets)?, values: self.list(values)? }
            }
            Syntax::Update { target, operator, value } => {
                let amount = match value {
                    Some(value) => self.expression(value)?,
                    None => Expression::Constant(Value::Integer(1)),
                };
                let target = self.expression(target)?;
                // The `+` of `+=` or of `++`.
                let operator = self.operator(&operator.text[..1], node)?;
                Statement::Update { target, operator, amount }
            }
            Syntax::For { variables, values, body } => {
                self.scoped(|this| this.for_loop(node, variables, values, body))?
            }
            Syntax::Return(values) => self.return_statement(values)?,
            _ if matches!(node.kind(), Kind::Module | Kind::Export | Kind::ExportList) => {
                return self.export(node, block);
            }
            _ => self.control_flow(node)?,
        };
        block.push(self.located(statement, node));
        Ok(())
    }

    /// Adds the declaration to `block`, and gives the variables as targets to assign to.
    fn declare_all(
        &mut self,
        names: impl IntoIterator<Item = &'a str>,
        node: Node<'a>,
        block: &mut Block,
    ) -> Vec<Expression> {
        let slots: Vec<usize> = names.into_iter().map(|name| self.declare(name)).collect();
        block.push(self.located(Statement::Declare(slots.clone()), node));
        slots.into_iter().map(|slot| Expression::Variable(Variable::Local(slot))).collect()
    }

    /// A module has no globals, so there `function f` declares `f` unless it is in scope.
    fn new_name_in_module(&mut self, target: Node<'a>) -> Option<&'a str> {
        if self.builtins.is_none() || target.kind() != Kind::Variable {
            return None;
        }
        let name = target.name()?.text;
        if self.resolve(name).is_some() { None } else { Some(name) }
    }

    fn optional_list(&mut self, parent: Option<Node<'a>>) -> Compiled<Vec<Expression>> {
        match parent {
            Some(parent) => self.list(parent),
            None => Ok(Vec::new()),
        }
    }

    fn return_statement(&mut self, values: Option<Node<'a>>) -> Compiled<Statement> {
        let mut values = self.optional_list(values)?;
        let is_tail_call =
            matches!(values[..], [Expression::Call(_)]) && !self.scope().has_deferred;
        if is_tail_call && let Some(Expression::Call(call)) = values.pop() {
            return Ok(Statement::TailCall(*call));
        }
        Ok(Statement::Return(values))
    }

    fn export(&mut self, node: Node<'a>, block: &mut Block) -> Compiled<()> {
        for part in node.nodes() {
            let bindings = part.nodes().filter(|it| it.kind() == Kind::Binding);
            for name in std::iter::once(part).chain(bindings).filter_map(Node::name) {
                self.exports.push(Export { name: name.text, node: part });
            }
            if node.kind() == Kind::Export {
                self.statement(part, block)?;
            }
        }
        Ok(())
    }

    fn control_flow(&mut self, node: Node<'a>) -> Compiled<Statement> {
        let parts: Vec<Node<'a>> = node.nodes().collect();
        Ok(match (node.kind(), &parts[..]) {
            (Kind::If, _) => self.if_statement(&parts)?,
            (Kind::While, &[condition, body]) => Statement::While(While {
                condition: self.expression(condition)?,
                body: self.block(body)?,
                counters: Vec::new(),
                step: Block::new(),
            }),
            (Kind::CountingFor, &[start, condition, step, body]) => {
                self.scoped(|this| this.counting_for(node, start, condition, step, body))?
            }
            (Kind::Defer, &[body]) => {
                self.scope().has_deferred = true;
                Statement::Defer(self.block(body)?)
            }
            (Kind::Jump, _) if node.has(Kind::BreakKw) => Statement::Break,
            (Kind::Jump, _) => Statement::Continue,
            _ => Statement::Evaluate(self.expression(node)?),
        })
    }

    /// `parts` are conditions, each with its body, and then perhaps the body of an `else`.
    fn if_statement(&mut self, parts: &[Node<'a>]) -> Compiled<Statement> {
        let (pairs, rest) = parts.as_chunks();
        let mut branches = Vec::new();
        for &[condition, body] in pairs {
            let condition = self.expression(condition)?;
            let body = self.block(body)?;
            branches.push(Branch { condition, body });
        }
        let otherwise = match rest.first() {
            Some(&body) => self.block(body)?,
            None => Block::new(),
        };
        Ok(Statement::If { branches, otherwise })
    }

    /// `for (start; condition; step)` is a block of `start` and a `while`.
    fn counting_for(
        &mut self,
        node: Node<'a>,
        start: Node<'a>,
        condition: Node<'a>,
        step: Node<'a>,
        body: Node<'a>,
    ) -> Compiled<Statement> {
        let outer = self.scope().visible.len();
        let mut block = self.statements(start)?;
        let counters = self.scope().visible[outer..].iter().map(|local| local.slot).collect();
        let condition = self.expression(condition)?;
        let step = self.statements(step)?;
        let body = self.block(body)?;
        let rounds = Statement::While(While { condition, body, counters, step });
        block.push(self.located(rounds, node));
        Ok(Statement::Block(block))
    }

    fn for_loop(
        &mut self,
        node: Node<'a>,
        variables: Node<'a>,
        values: Node<'a>,
        body: Node<'a>,
    ) -> Compiled<Statement> {
        let source = self.list(values)?;
        let bindings = variables.nodes().filter(|variable| variable.kind() == Kind::Binding);
        let mut declared = Vec::new();
        for name in bindings.filter_map(Node::name) {
            declared.push(self.declare(name.text));
        }
        if node.has(Kind::Equals)
            && let [counter] = declared[..]
        {
            let body = self.block(body)?;
            return Ok(Statement::Count(Count { counter, bounds: source, body }));
        }
        let mut targets = Vec::new();
        for name in variables.nodes().filter_map(Node::name) {
            targets.push(self.name(name.text, variables)?);
        }
        let body = self.block(body)?;
        Ok(Statement::Iterate(Iterate { declared, targets, source, body }))
    }
}
