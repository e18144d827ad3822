//! Expressions.

use modlens_semantics::model::{Access, Name, Namespaces, Qualifier, Shape, Written};
use modlens_syntax::tables::{self, Role, Syntax, TableKind};
use modlens_syntax::{Node, Nodes, SyntaxKind, TextRange, TextSize, Token};

use super::functions::Owner;
use super::tracking::{Held, Operand};
use super::{Lowering, TableLanguage};
use crate::arithmetic;

const QUOTE_LEN: u32 = 1;

/// A key that is written out.
pub(super) struct Key {
    pub(super) name: Name,
    pub(super) range: TextRange,
}

impl Key {
    pub(super) fn of_name(token: Token<'_, impl SyntaxKind>) -> Key {
        Key { name: token.text.into(), range: token.range }
    }

    /// A string literal that spells its value.
    pub(super) fn of_string(literal: Node<'_, impl TableKind>) -> Option<Key> {
        let name = literal.string()?;
        let quotes = TextSize::new(2 * QUOTE_LEN);
        if TextSize::of(&name) + quotes != literal.range().len() {
            return None;
        }
        let start = literal.range().start() + TextSize::new(QUOTE_LEN);
        Some(Key { range: TextRange::at(start, TextSize::of(&name)), name: name.into() })
    }

    pub(super) fn written(&self) -> Written<'_> {
        Written { text: &self.name, range: self.range }
    }
}

impl<'a, L: TableLanguage> Lowering<'a, L> {
    /// An expression whose value the caller keeps track of.
    pub(super) fn operand(&mut self, node: Node<'a, L::Kind>) -> Operand {
        self.access(node, Access::Read)
    }

    /// Each expression of a list.
    pub(super) fn operands(&mut self, list: Node<'a, L::Kind>) -> Vec<Operand> {
        let mut operands: Vec<Operand> = list.nodes().map(|node| self.operand(node)).collect();
        if let Some(second) = operands.last_mut().and_then(|last| last.second_result.take()) {
            operands.push(*second);
        }
        operands
    }

    pub(super) fn access(&mut self, node: Node<'a, L::Kind>, access: Access) -> Operand {
        let mut value = self.evaluate(node, access);
        self.enter(&mut value, node.range());
        if let Some(second) = &mut value.second_result {
            self.enter(second, node.range());
        }
        value
    }

    fn evaluate(&mut self, node: Node<'a, L::Kind>, access: Access) -> Operand {
        match Syntax::of(node) {
            Syntax::Variable(name) => self.variable(name.into(), access),
            Syntax::Member { table, name } => {
                let table = self.operand(table);
                if passes_receiver(node) {
                    self.note_receiver(&table);
                }
                let Some(name) = name else { return Operand::default() };
                let member = self.member(table, Key::of_name(name), access);
                if access == Access::Read {
                    self.note_detached(&member);
                }
                member
            }
            Syntax::Index { table, key } => {
                let table = self.operand(table);
                let Some(key) = self.key(key) else { return Operand::default() };
                self.member(table, key, access)
            }
            Syntax::Call { callee, arguments, .. } => self.call(node, callee, arguments),
            Syntax::Table(fields) => self.table(fields),
            Syntax::Function(_) => self.function(node, Owner::None),
            _ => self.access_by_role(node, access),
        }
    }

    /// An expression that `Syntax` does not take apart.
    fn access_by_role(&mut self, node: Node<'a, L::Kind>, access: Access) -> Operand {
        match node.role() {
            Role::Literal => {}
            Role::Unary | Role::Binary if !passes_operand_on(node) => self.operation(node),
            Role::Paren => {
                if let Some(inner) = node.nodes().next() {
                    return self.access(inner, access);
                }
            }
            _ => match L::wrapped(node) {
                Some(inner) => return self.cast(node, inner, access),
                None => self.other(node),
            },
        }
        Operand::default()
    }

    fn operation(&mut self, node: Node<'a, L::Kind>) {
        if !arithmetic::cannot_fail(node) {
            self.model.note_effect();
        }
        let may_call_metamethod_of_other = node.role() == Role::Binary
            && !node.nodes().any(|operand| operand.role() == Role::Literal)
            && !node.tokens().any(|token| matches!(token.text, "==" | "~=" | "!="));
        for operand in node.nodes() {
            if may_call_metamethod_of_other {
                self.operand(operand);
            } else {
                self.inspect(operand);
            }
        }
    }

    /// A cast says that the value is more than it seems.
    fn cast(
        &mut self,
        node: Node<'a, L::Kind>,
        inner: Node<'a, L::Kind>,
        access: Access,
    ) -> Operand {
        let value = self.access(inner, access);
        for part in node.nodes().skip(1) {
            self.node(part);
        }
        Operand { shape: value.shape.or(Shape::Unknown), ..value }
    }

    fn variable(&mut self, name: Written<'_>, access: Access) -> Operand {
        let variable = self.model.lookup(name.text, Namespaces::VALUE);
        let reference = self.model.refer(name, Qualifier::None, Namespaces::VALUE, access);
        let Some(id) = variable else {
            let is_handed_on = name.text == L::IMPORT && access == Access::Read;
            if is_handed_on {
                self.model.add_computed_import(name.range);
            }
            let is_globals = name.text == "_G" && self.language.has_globals();
            let held = if is_globals { Held::Globals } else { Held::Unknown };
            return Operand { shape: reference, held, ..Operand::default() };
        };
        Operand { shape: Shape::Decl(id), held: self.held_by(id), variable, ..Operand::default() }
    }

    pub(super) fn member(&mut self, table: Operand, key: Key, access: Access) -> Operand {
        self.follow(&table);
        let held = match table.held {
            Held::Table(table) => match self.field(table, &key.name) {
                Some(field) => self.held_by(field),
                None => Held::Unknown,
            },
            Held::Module(_) | Held::Imported => {
                // What another module holds depends on when it is asked.
                self.model.note_effect();
                Held::Imported
            }
            _ => Held::Unknown,
        };
        let qualifier = Qualifier::MemberOf(table.shape);
        let shape = self.model.refer(key.written(), qualifier, Namespaces::VALUE, access);
        Operand { shape, held, ..Operand::default() }
    }

    /// A string literal that spells its value; any other key is lowered as an expression.
    pub(super) fn key(&mut self, key: Node<'a, L::Kind>) -> Option<Key> {
        if let Some(key) = Key::of_string(key) {
            return Some(key);
        }
        // The key may be nil, or the table none.
        self.model.note_effect();
        self.node(key);
        None
    }

    fn table(&mut self, fields: Nodes<'a, L::Kind>) -> Operand {
        let table = self.new_table();
        let Held::Table(index) = table.held else { return table };
        for field in fields {
            let Syntax::Field { key, value } = Syntax::of(field) else { continue };
            let key = match key {
                tables::Key::Name(name) => Some(Key::of_name(name)),
                tables::Key::Computed(expression) => {
                    let key = self.key(expression);
                    if key.is_none() {
                        self.escape(&table.held);
                    }
                    key
                }
                tables::Key::Position => None,
            };
            let Some(key) = key else {
                self.node(value);
                continue;
            };
            let value = if value.role() == Role::Function {
                self.function(value, Owner::FieldOf(&table))
            } else {
                self.operand(value)
            };
            self.add_field(index, key.written(), field.range(), value);
        }
        table
    }
}

/// As in `object:method`.
pub(super) fn passes_receiver(member: Node<'_, impl TableKind>) -> bool {
    member.tokens().any(|token| token.text == ":")
}

/// Whether the operator's result is one of its operands.
fn passes_operand_on(operation: Node<'_, impl TableKind>) -> bool {
    operation.tokens().any(|token| matches!(token.text, "and" | "or" | "&&" | "||"))
}
