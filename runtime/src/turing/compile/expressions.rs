//! Expressions.

use std::rc::Rc;

use modlens_syntax::turing::{self, Kind, Node, Syntax, Token};

use super::{Compiled, Compiler, Entity};
use crate::turing::code::{ANY, Body, Expression, MAX_NAT, Slot, Type};
use crate::turing::value::Value;

/// The predefined functions that a compile-time constant may call.
const PURE: &[&str] = &[
    "ord",
    "chr",
    "succ",
    "pred",
    "abs",
    "min",
    "max",
    "Str.length",
    "TypeConv.round",
    "TypeConv.floor",
    "TypeConv.ceil",
];

impl Compiler<'_> {
    pub(super) fn expression(&mut self, node: Node<'_>) -> Compiled<Expression> {
        match self.entity(node)? {
            Entity::Plain(expression) => Ok(expression),
            Entity::Module(module) => module
                .class
                .map(|(_, kind)| Expression::Type(kind))
                .ok_or_else(|| self.fault("a module is no value", node)),
        }
    }

    pub(super) fn expressions<'n>(
        &mut self,
        nodes: impl Iterator<Item = Node<'n>>,
    ) -> Compiled<Vec<Expression>> {
        nodes.map(|node| self.expression(node)).collect()
    }

    fn entity(&mut self, node: Node<'_>) -> Compiled<Entity> {
        Ok(Entity::Plain(match Syntax::of(node) {
            Syntax::Variable(name) if name.kind == Kind::SelfKw => Expression::Object,
            Syntax::Variable(name) => {
                return self
                    .lookup(name.text)
                    .cloned()
                    .ok_or_else(|| self.fault(&format!("cannot find `{}`", name.text), node));
            }
            Syntax::Member { owner, name: Some(name), .. } => {
                return self.member(owner, name.text, node);
            }
            Syntax::Apply { subject, arguments } => Expression::Apply(
                self.expression(subject)?.into(),
                self.expressions(arguments.nodes())?.into(),
            ),
            Syntax::Binary { left, is_negated, operator, right } => {
                let operation = Expression::Binary(
                    spelled_out(operator.kind),
                    Rc::new([self.expression(left)?, self.expression(right)?]),
                );
                if is_negated {
                    Expression::Unary(Kind::NotKw, operation.into())
                } else {
                    operation
                }
            }
            _ => self.other_expression(node)?,
        }))
    }

    fn other_expression(&mut self, node: Node<'_>) -> Compiled<Expression> {
        if node.kind() == Kind::PrimitiveType {
            return self.type_of(node).map(Expression::Type);
        }
        if node.kind() == Kind::Special {
            let operands =
                self.expressions(node.node(Kind::Arguments).into_iter().flat_map(Node::nodes))?;
            return Ok(if node.has(Kind::NilKw) {
                Expression::Constant(Value::Pointer(ANY, None))
            } else {
                Expression::Special(node.keyword(), operands.into())
            });
        }
        let mut parts = self.expressions(node.nodes())?.into_iter();
        Ok(match (node.kind(), parts.next(), parts.next()) {
            (Kind::Literal, ..) => Expression::Constant(
                node.tokens()
                    .next()
                    .and_then(literal)
                    .ok_or_else(|| self.fault("this literal is too large", node))?,
            ),
            // It makes a value of a variable.
            (Kind::Paren, Some(inner), _) => Expression::Unary(Kind::LParen, inner.into()),
            (Kind::Unary, Some(operand), _) => {
                Expression::Unary(spelled_out(node.keyword()), operand.into())
            }
            (Kind::Dereference, Some(pointer), _) => Expression::Dereference(pointer.into()),
            (Kind::Range, Some(first), Some(last)) => Expression::Range(Rc::new([first, last])),
            (Kind::Last, amount, _) => Expression::Last(amount.map(Rc::new)),
            _ => return Err(self.fault("this is no expression", node)),
        })
    }

    fn member(&mut self, owner: Node<'_>, name: &str, node: Node<'_>) -> Compiled<Entity> {
        let member = match self.entity(owner)? {
            Entity::Module(module) => {
                module.names.get(name).map(|member| match (member, module.class) {
                    (&Entity::Plain(Expression::Subprogram(id, _)), Some((class, _))) => {
                        Entity::Plain(Expression::Subprogram(id, Some(class)))
                    }
                    _ => member.clone(),
                })
            }
            Entity::Plain(Expression::Type(kind)) => match &self.program.types[kind] {
                Type::Enum(names) => names
                    .iter()
                    .position(|it| **it == *name)
                    .map(|it| Entity::Plain(Expression::Constant(Value::Enum(kind, it as i64)))),
                _ => None,
            },
            Entity::Plain(owner) => {
                Some(Entity::Plain(Expression::Member(owner.into(), name.into())))
            }
        };
        member.ok_or_else(|| self.fault(&format!("there is no member `{name}`"), node))
    }

    pub(super) fn is_constant(&self, expression: &Expression) -> bool {
        let all = |parts: &[Expression]| parts.iter().all(|part| self.is_constant(part));
        match expression {
            Expression::Constant(_) => true,
            Expression::Variable(Slot::Global(index), _) => self.constants.contains(index),
            Expression::Unary(_, operand) => self.is_constant(operand),
            Expression::Binary(_, operands) => all(&**operands),
            Expression::Special(Kind::AllKw, _) => true,
            Expression::Apply(subject, arguments) => match **subject {
                Expression::Subprogram(id, _)
                    if let Body::Native(_) = self.program.subprograms[id].body =>
                {
                    match &*self.program.subprograms[id].name {
                        "upper" | "lower" | "sizeof" => {
                            matches!(arguments.first(), Some(Expression::Type(_)))
                        }
                        name => PURE.contains(&name) && all(arguments),
                    }
                }
                Expression::Type(_) => all(arguments),
                _ => false,
            },
            _ => false,
        }
    }
}

pub(super) fn spelled_out(operator: Kind) -> Kind {
    match operator {
        Kind::Tilde => Kind::NotKw,
        Kind::Ampersand => Kind::AndKw,
        Kind::Pipe => Kind::OrKw,
        other => other,
    }
}

fn literal(token: Token<'_>) -> Option<Value> {
    let text = || turing::string_value(token.text).chars().collect::<Rc<[char]>>();
    Some(match token.kind {
        Kind::Int => {
            let (radix, digits) = token.text.split_once('#').unwrap_or(("10", token.text));
            let number = i64::from_str_radix(digits, radix.parse().ok()?)
                .ok()
                .filter(|&number| number <= MAX_NAT + 1);
            number.map(Value::integer).or_else(|| token.text.parse().ok().map(Value::Real))?
        }
        Kind::Float => {
            Value::Real(token.text.parse().ok().filter(|number: &f64| number.is_finite())?)
        }
        Kind::Char if text().len() == 1 => Value::Char(text()[0]),
        Kind::Char => Value::String(text()),
        Kind::String => Value::text(text().iter().copied()).ok()?,
        kind => Value::Boolean(kind == Kind::TrueKw),
    })
}
