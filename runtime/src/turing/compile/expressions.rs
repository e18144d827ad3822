//! Expressions.

use std::rc::Rc;

use modlens_syntax::turing::{self, Kind, Node, Syntax, Token};

use super::{Compiled, Compiler, Entity, Module, nodes_in};
use crate::turing::code::{ANY, Body, Expression, MAX_NAT, Slot, Type, TypeId};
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
            Entity::Module(module) => match module.class {
                Some(class) => Ok(Expression::Type(class.kind)),
                None => Err(self.fault("a module is no value", node)),
            },
        }
    }

    pub(super) fn expressions<'n>(
        &mut self,
        nodes: impl Iterator<Item = Node<'n>>,
    ) -> Compiled<Vec<Expression>> {
        nodes.map(|node| self.expression(node)).collect()
    }

    fn entity(&mut self, node: Node<'_>) -> Compiled<Entity> {
        let expression = match Syntax::of(node) {
            Syntax::Variable(name) if name.kind == Kind::SelfKw => Expression::Object,
            Syntax::Variable(name) => return self.variable(name.text, node),
            Syntax::Member { owner, name: Some(name), .. } => {
                return self.member(owner, name.text, node);
            }
            Syntax::Apply { subject, arguments } => {
                let subject = self.expression(subject)?;
                let arguments = self.expressions(arguments.nodes())?;
                Expression::Apply(subject.into(), arguments.into())
            }
            Syntax::Binary { left, is_negated, operator, right } => {
                let operands = [self.expression(left)?, self.expression(right)?];
                let operation = Expression::Binary(spelled_out(operator.kind), Rc::new(operands));
                if is_negated {
                    Expression::Unary(Kind::NotKw, operation.into())
                } else {
                    operation
                }
            }
            _ => self.other_expression(node)?,
        };
        Ok(Entity::Plain(expression))
    }

    fn variable(&self, name: &str, node: Node<'_>) -> Compiled<Entity> {
        match self.lookup(name) {
            Some(entity) => Ok(entity.clone()),
            None => Err(self.fault(&format!("cannot find `{name}`"), node)),
        }
    }

    fn other_expression(&mut self, node: Node<'_>) -> Compiled<Expression> {
        if node.kind() == Kind::PrimitiveType {
            return self.type_of(node).map(Expression::Type);
        }
        if node.kind() == Kind::Special {
            let operands = self.expressions(nodes_in(node, Kind::Arguments))?;
            if node.has(Kind::NilKw) {
                return Ok(Expression::Constant(Value::Pointer(ANY, None)));
            }
            return Ok(Expression::Special(node.keyword(), operands.into()));
        }
        let mut parts = self.expressions(node.nodes())?.into_iter();
        Ok(match (node.kind(), parts.next(), parts.next()) {
            (Kind::Literal, ..) => match node.tokens().next().and_then(literal) {
                Some(value) => Expression::Constant(value),
                None => return Err(self.fault("this literal is too large", node)),
            },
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
            Entity::Module(module) => module_member(&module, name),
            Entity::Plain(Expression::Type(kind)) => self.enum_member(kind, name),
            Entity::Plain(owner) => {
                Some(Entity::Plain(Expression::Member(owner.into(), name.into())))
            }
        };
        member.ok_or_else(|| self.fault(&format!("there is no member `{name}`"), node))
    }

    fn enum_member(&self, kind: TypeId, name: &str) -> Option<Entity> {
        let Type::Enum(names) = &self.program.types[kind] else { return None };
        let ordinal = names.iter().position(|it| **it == *name)?;
        Some(Entity::Plain(Expression::Constant(Value::Enum(kind, ordinal as i64))))
    }

    pub(super) fn is_constant(&self, expression: &Expression) -> bool {
        match expression {
            Expression::Constant(_) => true,
            Expression::Variable(Slot::Global(index), _) => self.constants.contains(index),
            Expression::Unary(_, operand) => self.is_constant(operand),
            Expression::Binary(_, operands) => self.are_constant(operands.as_slice()),
            Expression::Special(Kind::AllKw, _) => true,
            Expression::Apply(subject, arguments) => self.is_constant_call(subject, arguments),
            _ => false,
        }
    }

    fn are_constant(&self, expressions: &[Expression]) -> bool {
        expressions.iter().all(|it| self.is_constant(it))
    }

    fn is_constant_call(&self, subject: &Expression, arguments: &[Expression]) -> bool {
        let subprogram = match *subject {
            Expression::Subprogram(id, _) => &self.program.subprograms[id],
            Expression::Type(_) => return self.are_constant(arguments),
            _ => return false,
        };
        if !matches!(subprogram.body, Body::Native(_)) {
            return false;
        }
        if subprogram.measures_argument() {
            return matches!(arguments.first(), Some(Expression::Type(_)));
        }
        PURE.contains(&&*subprogram.name) && self.are_constant(arguments)
    }
}

/// A subprogram that is named through a class is that class's version.
fn module_member(module: &Module, name: &str) -> Option<Entity> {
    let member = module.names.get(name)?;
    if let Some(class) = module.class
        && let &Entity::Plain(Expression::Subprogram(id, _)) = member
    {
        return Some(Entity::Plain(Expression::Subprogram(id, Some(class.id))));
    }
    Some(member.clone())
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
    match token.kind {
        Kind::Int => integer_literal(token.text),
        Kind::Float => {
            let number: f64 = token.text.parse().ok()?;
            number.is_finite().then_some(Value::Real(number))
        }
        Kind::Char => {
            let text: Rc<[char]> = turing::string_value(token.text).chars().collect();
            match *text {
                [character] => Some(Value::Char(character)),
                _ => Some(Value::String(text)),
            }
        }
        Kind::String => Value::text(turing::string_value(token.text).chars()).ok(),
        kind => Some(Value::Boolean(kind == Kind::TrueKw)),
    }
}

/// One that does not fit in 32 bits is a real.
fn integer_literal(text: &str) -> Option<Value> {
    let (radix, digits) = text.split_once('#').unwrap_or(("10", text));
    match i64::from_str_radix(digits, radix.parse().ok()?) {
        Ok(number) if number <= MAX_NAT + 1 => Some(Value::integer(number)),
        _ => text.parse().ok().map(Value::Real),
    }
}
