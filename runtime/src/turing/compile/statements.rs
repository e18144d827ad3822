//! Statements.

use modlens_syntax::turing::{Kind, Node, Syntax};

use super::expressions::spelled_out;
use super::{Compiled, Compiler};
use crate::turing::code::{Block, Item, Statement};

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
            if node.kind() != Kind::Handler {
                self.statement(node, &mut block)?;
                continue;
            }
            let name = node.token(Kind::Name).map_or("", |name| name.text);
            let ((slot, handler), _) =
                self.scoped(|this| Ok((this.declare(name), this.block(node.node(Kind::Block))?)))?;
            let mut guarded = Block::new();
            nodes.try_for_each(|node| self.statement(node, &mut guarded))?;
            block.push((Statement::Guarded(slot, handler, guarded), self.location(node)));
        }
        Ok(block)
    }

    fn block(&mut self, node: Option<Node<'_>>) -> Compiled<Block> {
        Ok(self.scoped(|this| this.sequence(node.into_iter().flat_map(Node::nodes)))?.0)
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
                let operator = Some(spelled_out(operator.kind))
                    .filter(|kind| !matches!(kind, Kind::Assign | Kind::Equals));
                Statement::Assign(self.expression(target)?, operator, self.expression(value)?)
            }
            Syntax::For { counter, range, step, body } => {
                let (range, step) =
                    (self.expression(range)?, step.map(|step| self.expression(step)).transpose()?);
                let ((counter, body), _) = self.scoped(|this| {
                    Ok((this.declare(counter.map_or("", |name| name.text)), this.statements(body)?))
                })?;
                Statement::For {
                    counter,
                    range,
                    step,
                    is_decreasing: node.has(Kind::DecreasingKw),
                    body,
                }
            }
            _ if node.kind() == Kind::Imports => {
                return self.imports(node, self.scopes.len() == 2 && self.context.locals.is_none());
            }
            _ => self.other_statement(node)?,
        };
        block.push((statement, self.location(node)));
        Ok(())
    }

    fn other_statement(&mut self, node: Node<'_>) -> Compiled<Statement> {
        let parts: Vec<Node<'_>> = node.nodes().collect();
        Ok(match (node.kind(), &parts[..]) {
            (Kind::Module, _) => Statement::Block(self.module(node, false)?.2),
            (Kind::Include, _) => Statement::Block(
                self.pasted(self.file_named(&node.path().unwrap_or_default().0, node)?)?,
            ),
            (Kind::Bind, _) => Statement::Block(
                parts
                    .iter()
                    .map(|&it| Ok((self.binding(it)?, self.location(it))))
                    .collect::<Compiled<_>>()?,
            ),
            (Kind::Loop, _) => Statement::Loop(self.block(node.node(Kind::Block))?),
            (Kind::If, _) => {
                let branches = parts
                    .chunks_exact(2)
                    .map(|branch| Ok((self.expression(branch[0])?, self.block(Some(branch[1]))?)));
                Statement::If(
                    branches.collect::<Compiled<_>>()?,
                    self.block(parts.chunks_exact(2).remainder().first().copied())?,
                )
            }
            (Kind::Case, &[selector, ref arms @ ..]) => {
                let selector = self.expression(selector)?;
                let arms = arms.iter().map(|arm| {
                    Ok((
                        self.expressions(arm.nodes().filter(|it| it.kind() != Kind::Block))?,
                        self.block(arm.node(Kind::Block))?,
                    ))
                });
                Statement::Case(selector, arms.collect::<Compiled<_>>()?)
            }
            (Kind::Command, _) if node.has(Kind::BeginKw) => {
                Statement::Block(self.block(node.node(Kind::Block))?)
            }
            (Kind::Command, _) => Statement::Command(
                node.keyword(),
                self.expressions(node.nodes())?,
                node.tokens().skip(1).map(|it| it.kind).collect(),
            ),
            (Kind::Transfer, _) => {
                let stream =
                    self.expressions(node.node(Kind::Stream).into_iter().flat_map(Node::nodes))?;
                let items =
                    parts.iter().filter(|part| part.kind() == Kind::TransferItem).map(|item| {
                        let mut widths = self.expressions(item.nodes())?;
                        Ok(Item {
                            subject: (!item.has(Kind::SkipKw) && !widths.is_empty())
                                .then(|| widths.remove(0)),
                            widths,
                        })
                    });
                Statement::Transfer {
                    keyword: node.keyword(),
                    stream,
                    items: items.collect::<Compiled<_>>()?,
                    ends_line: !node.has(Kind::DotDot),
                }
            }
            _ => Statement::Call(self.expression(node)?),
        })
    }

    /// With `:=`, it is a constant for a postcondition.
    fn binding(&mut self, node: Node<'_>) -> Compiled<Statement> {
        let target = self.expression(node.nodes().next().unwrap_or(node))?;
        let slot = self.declare(node.token(Kind::Name).map_or("", |name| name.text));
        Ok(if node.has(Kind::Assign) {
            Statement::Declare(slot, None, Some(target))
        } else {
            Statement::Bind(slot, target)
        })
    }
}
