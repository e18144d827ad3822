//! Statements.

use modlens_syntax::turing::{Kind, Node, Syntax, Token};

use super::expressions::spelled_out;
use super::{Compiled, Compiler, ImportFrom, name_of, nodes_in};
use crate::turing::code::{Arm, Block, Branch, Command, For, Guarded, Item, Statement, Transfer};

impl Compiler<'_> {
    pub(super) fn statements(&mut self, parent: Node<'_>) -> Compiled<Block> {
        self.sequence(parent.nodes())
    }

    pub(super) fn sequence<'n>(
        &mut self,
        mut nodes: impl Iterator<Item = Node<'n>>,
    ) -> Compiled<Block> {
        let mut block = Block::new();
        while let Some(node) = nodes.next() {
            if node.kind() == Kind::Handler {
                let guarded = self.guarded(node, &mut nodes)?;
                block.push(self.located(guarded, node));
            } else {
                self.statement(node, &mut block)?;
            }
        }
        Ok(block)
    }

    /// A handler guards all the statements that follow it.
    fn guarded<'n>(
        &mut self,
        node: Node<'_>,
        following: impl Iterator<Item = Node<'n>>,
    ) -> Compiled<Statement> {
        let mut guarded = self.scoped(|this| {
            let exception = this.declare(name_of(node));
            let handler = this.block_in(node)?;
            Ok(Guarded { exception, handler, body: Block::new() })
        })?;
        for statement in following {
            self.statement(statement, &mut guarded.body)?;
        }
        Ok(Statement::Guarded(guarded))
    }

    fn block(&mut self, node: Node<'_>) -> Compiled<Block> {
        self.scoped(|this| this.statements(node))
    }

    fn block_in(&mut self, parent: Node<'_>) -> Compiled<Block> {
        match parent.node(Kind::Block) {
            Some(block) => self.block(block),
            None => Ok(Block::new()),
        }
    }

    fn statement(&mut self, node: Node<'_>, block: &mut Block) -> Compiled<()> {
        let statement = match Syntax::of(node) {
            Syntax::Variables { type_spec, value, .. } => {
                return self.variables(node, type_spec, value, block);
            }
            Syntax::Type { name, definition } => {
                return self.type_declaration(name.text, definition);
            }
            Syntax::Subprogram { header, body } => return self.subprogram(node, header, body),
            Syntax::Assignment { target, operator, value } => {
                self.assignment(target, operator, value)?
            }
            Syntax::For { counter, range, step, body } => {
                let range = self.expression(range)?;
                let step = step.map(|step| self.expression(step)).transpose()?;
                let is_decreasing = node.has(Kind::DecreasingKw);
                self.scoped(|this| {
                    let counter = this.declare(counter.map_or("", |name| name.text));
                    let body = this.statements(body)?;
                    Ok(Statement::For(For { counter, range, step, is_decreasing, body }))
                })?
            }
            _ if node.kind() == Kind::Imports => {
                let from = if self.is_at_top() { ImportFrom::Files } else { ImportFrom::Scope };
                return self.imports(node, from);
            }
            _ => self.other_statement(node)?,
        };
        block.push(self.located(statement, node));
        Ok(())
    }

    /// Whether the only scopes are that of the predefined names and the program's own.
    fn is_at_top(&self) -> bool {
        self.scopes.len() == 2 && self.context.locals.is_none()
    }

    fn other_statement(&mut self, node: Node<'_>) -> Compiled<Statement> {
        let parts: Vec<Node<'_>> = node.nodes().collect();
        Ok(match (node.kind(), &parts[..]) {
            (Kind::Module, _) => Statement::Block(self.module(node, ImportFrom::Scope)?.start),
            (Kind::Include, _) => Statement::Block(self.include(node)?),
            (Kind::Bind, _) => Statement::Block(self.bindings(&parts)?),
            (Kind::Loop, _) => Statement::Loop(self.block_in(node)?),
            (Kind::If, _) => self.conditional(&parts)?,
            (Kind::Case, [selector, arms @ ..]) => self.case(*selector, arms)?,
            (Kind::Command, _) if node.has(Kind::BeginKw) => Statement::Block(self.block_in(node)?),
            (Kind::Command, _) => Statement::Command(Command {
                keyword: node.keyword(),
                operands: self.expressions(node.nodes())?,
                marks: node.tokens().skip(1).map(|it| it.kind).collect(),
            }),
            (Kind::Transfer, _) => Statement::Transfer(self.transfer(node)?),
            _ => Statement::Call(self.expression(node)?),
        })
    }

    fn assignment(
        &mut self,
        target: Node<'_>,
        operator: Token<'_>,
        value: Node<'_>,
    ) -> Compiled<Statement> {
        let operator = match spelled_out(operator.kind) {
            Kind::Assign | Kind::Equals => None,
            other => Some(other),
        };
        let target = self.expression(target)?;
        let value = self.expression(value)?;
        Ok(Statement::Assign { target, operator, value })
    }

    fn include(&mut self, node: Node<'_>) -> Compiled<Block> {
        let (path, _) = node.path().unwrap_or_default();
        let file = self.file_named(&path, node)?;
        self.pasted(file)
    }

    /// Conditions and their blocks alternate, and a block that is left over is the `else`.
    fn conditional(&mut self, parts: &[Node<'_>]) -> Compiled<Statement> {
        let (pairs, left_over) = parts.as_chunks();
        let mut branches = Vec::new();
        for &[condition, body] in pairs {
            let condition = self.expression(condition)?;
            let body = self.block(body)?;
            branches.push(Branch { condition, body });
        }
        let otherwise = match left_over.first() {
            Some(&body) => self.block(body)?,
            None => Block::new(),
        };
        Ok(Statement::If { branches, otherwise })
    }

    fn case(&mut self, selector: Node<'_>, written_arms: &[Node<'_>]) -> Compiled<Statement> {
        let selector = self.expression(selector)?;
        let mut arms = Vec::new();
        for &arm in written_arms {
            let labels = self.expressions(arm.nodes().filter(|it| it.kind() != Kind::Block))?;
            let body = self.block_in(arm)?;
            arms.push(Arm { labels, body });
        }
        Ok(Statement::Case { selector, arms })
    }

    fn transfer(&mut self, node: Node<'_>) -> Compiled<Transfer> {
        let stream = self.expressions(nodes_in(node, Kind::Stream))?;
        let mut items = Vec::new();
        for item in node.nodes().filter(|it| it.kind() == Kind::TransferItem) {
            let mut operands = self.expressions(item.nodes())?.into_iter();
            let subject = if item.has(Kind::SkipKw) { None } else { operands.next() };
            items.push(Item { subject, widths: operands.collect() });
        }
        Ok(Transfer { keyword: node.keyword(), stream, items, ends_line: !node.has(Kind::DotDot) })
    }

    fn bindings(&mut self, nodes: &[Node<'_>]) -> Compiled<Block> {
        let mut block = Block::new();
        for &node in nodes {
            let binding = self.binding(node)?;
            block.push(self.located(binding, node));
        }
        Ok(block)
    }

    /// With `:=`, it is a constant for a postcondition.
    fn binding(&mut self, node: Node<'_>) -> Compiled<Statement> {
        let target = self.expression(node.nodes().next().unwrap_or(node))?;
        let slot = self.declare(name_of(node));
        Ok(if node.has(Kind::Assign) {
            Statement::Declare { slot, kind: None, value: Some(target) }
        } else {
            Statement::Bind { slot, target }
        })
    }
}
