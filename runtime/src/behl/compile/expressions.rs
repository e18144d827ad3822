//! Expressions.

use std::rc::Rc;

use modlens_syntax::Token;
use modlens_syntax::behl::{Kind, Node};
use modlens_syntax::tables::{Key, Syntax, TableKind};

use super::{Compiled, Compiler, Scope};
use crate::behl::code::{Block, Call, Conditional, Expression, Field, Function, Index, Operands};
use crate::behl::value::Value;

/// Whether a function takes a `self` before the parameters that it lists.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Receiver {
    None,
    Implicit,
}

impl<'a> Compiler<'a> {
    pub(super) fn list(&mut self, parent: Node<'a>) -> Compiled<Vec<Expression>> {
        parent.nodes().map(|node| self.expression(node)).collect()
    }

    pub(super) fn expression(&mut self, node: Node<'a>) -> Compiled<Expression> {
        match Syntax::of(node) {
            Syntax::Variable(name) => self.name(name.text, node),
            Syntax::Member { table, name } => {
                let table = self.expression(table)?;
                let key = Expression::Constant(member_key(name));
                Ok(Expression::Index(Box::new(Index { table, key })))
            }
            Syntax::Index { .. } => {
                let [table, key] = *self.parts(node)?;
                Ok(Expression::Index(Box::new(Index { table, key })))
            }
            Syntax::Call { callee, is_method, arguments } => {
                let (callee, method) = match Syntax::of(callee) {
                    Syntax::Member { table, name } if is_method => (table, Some(member_key(name))),
                    _ => (callee, None),
                };
                let callee = self.expression(callee)?;
                let arguments = self.list(arguments)?;
                let location = self.location(node);
                Ok(Expression::Call(Box::new(Call { callee, method, arguments, location })))
            }
            Syntax::Table(fields) => {
                let fields = fields.map(|field| self.field(field)).collect::<Compiled<_>>()?;
                Ok(Expression::Table(fields))
            }
            Syntax::Function(_) => self.function(node, Receiver::None),
            _ => match node.kind() {
                Kind::Literal => self.literal(node),
                Kind::Binary => self.binary(node),
                Kind::Conditional => self.conditional(node),
                _ => self.unary_or_parenthesized(node),
            },
        }
    }

    fn literal(&self, node: Node<'a>) -> Compiled<Expression> {
        let text = first_token(node);
        if text == "..." {
            return Ok(Expression::Rest);
        }
        match literal_value(text) {
            Some(value) => Ok(Expression::Constant(value)),
            None => Err(self.fault("this number is not valid", node)),
        }
    }

    fn binary(&mut self, node: Node<'a>) -> Compiled<Expression> {
        Ok(match first_token(node) {
            "&&" => Expression::And(self.operands(node)?),
            "||" => Expression::Or(self.operands(node)?),
            mark => Expression::Binary(self.operator(mark, node)?, self.operands(node)?),
        })
    }

    fn conditional(&mut self, node: Node<'a>) -> Compiled<Expression> {
        let [condition, then, otherwise] = *self.parts(node)?;
        Ok(Expression::Conditional(Box::new(Conditional { condition, then, otherwise })))
    }

    fn unary_or_parenthesized(&mut self, node: Node<'a>) -> Compiled<Expression> {
        let [inner] = *self.parts(node)?;
        if node.kind() == Kind::Unary
            && let Some(sign) = first_token(node).chars().next()
        {
            return Ok(Expression::Unary(sign, Box::new(inner)));
        }
        Ok(Expression::First(Box::new(inner)))
    }

    fn operands(&mut self, node: Node<'a>) -> Compiled<Box<Operands>> {
        let [left, right] = *self.parts(node)?;
        Ok(Box::new(Operands { left, right }))
    }

    /// The expressions in a node that must have exactly so many.
    fn parts<const COUNT: usize>(&mut self, node: Node<'a>) -> Compiled<Box<[Expression; COUNT]>> {
        let parts = self.list(node)?.into_boxed_slice();
        parts.try_into().map_err(|_| self.fault("this expression is not whole", node))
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

    pub(super) fn function(&mut self, node: Node<'a>, receiver: Receiver) -> Compiled<Expression> {
        self.functions.push(Scope::default());
        if receiver == Receiver::Implicit {
            self.declare("self");
        }
        if let Some(listed) = node.node(Kind::Parameters) {
            for name in listed.nodes().filter_map(Node::name) {
                self.declare(name.text);
            }
        }
        let parameters = self.scope().slots;
        let body = match node.node(Kind::Block) {
            Some(body) => self.statements(body)?,
            None => Block::new(),
        };
        let Scope { slots, captures, .. } = self.functions.pop().unwrap_or_default();
        Ok(Expression::Closure(Rc::new(Function { parameters, slots, captures, body })))
    }
}

fn first_token(node: Node<'_>) -> &str {
    node.tokens().next().map_or("", |token| token.text)
}

fn member_key(name: Option<Token<'_, Kind>>) -> Value {
    name.map_or("", |name| name.text).into()
}

fn literal_value(text: &str) -> Option<Value> {
    match text {
        "nil" => Some(Value::Nil),
        "true" | "false" => Some(Value::Boolean(text == "true")),
        _ if text.starts_with(['"', '\'']) => Some(Value::String(Kind::string_value(text).into())),
        _ => Value::parse_number(text),
    }
}
