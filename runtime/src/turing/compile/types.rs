//! Types.

use modlens_syntax::turing::{Kind, Node};

use super::{Compiled, Compiler, Entity, name_of};
use crate::turing::code::{
    BOOLEAN, CHAR, Expression, Field, INT, MAX_INT, MAX_NAT, NAT, REAL, STRING, Type, TypeId,
};

pub(super) fn predefined() -> Vec<Type> {
    let int = Type::Integer { low: -MAX_INT, high: MAX_INT, bytes: 4 };
    let nat = Type::Integer { low: 0, high: MAX_NAT, bytes: 4 };
    vec![Type::Any, int, nat, Type::Real, Type::Boolean, Type::Char, Type::String(None)]
}

impl Compiler<'_> {
    pub(super) fn type_of(&mut self, node: Node<'_>) -> Compiled<TypeId> {
        let word = node.tokens().next().map_or("", |token| token.text);
        match (node.kind(), word) {
            (Kind::PrimitiveType, "int") => Ok(INT),
            (Kind::PrimitiveType, "nat" | "addressint") => Ok(NAT),
            (Kind::PrimitiveType, "real" | "real4" | "real8") => Ok(REAL),
            (Kind::PrimitiveType, "boolean") => Ok(BOOLEAN),
            (Kind::PrimitiveType, "char") if !node.has(Kind::LParen) => Ok(CHAR),
            (Kind::PrimitiveType, "string") if !node.has(Kind::LParen) => Ok(STRING),
            (Kind::Variable | Kind::Member, _) => match self.expression(node)? {
                Expression::Type(kind) => Ok(kind),
                _ => Err(self.fault("this is no type", node)),
            },
            _ => {
                let definition = self.new_type(node)?;
                Ok(self.add_type(definition))
            }
        }
    }

    pub(super) fn add_type(&mut self, definition: Type) -> TypeId {
        self.program.types.push(definition);
        self.program.types.len() - 1
    }

    /// Its definition is put in later.
    pub(super) fn forward_type(&mut self, name: &str) -> TypeId {
        if let Some(&Entity::Plain(Expression::Type(kind))) = self.lookup(name)
            && self.forward_types.contains(&kind)
        {
            return kind;
        }
        let kind = self.add_type(Type::Any);
        self.forward_types.insert(kind);
        self.define(name, Entity::Plain(Expression::Type(kind)));
        kind
    }

    pub(super) fn new_type(&mut self, node: Node<'_>) -> Compiled<Type> {
        let parts: Vec<Node<'_>> = node.nodes().collect();
        Ok(match (node.kind(), &parts[..]) {
            (Kind::PrimitiveType, &[length]) if node.has(Kind::CharKw) => {
                Type::Chars(self.bound(length)?)
            }
            (Kind::PrimitiveType, &[length]) => Type::String(self.bound(length)?),
            (Kind::PrimitiveType, _) => sized_integer(node),
            (Kind::Range, &[first, last]) => {
                let last = self.bound(last)?;
                Type::Range(self.expression(first)?, last)
            }
            (Kind::EnumType, _) => Type::Enum(node.names().map(|name| name.text.into()).collect()),
            (Kind::SetType, &[element]) => Type::Set(self.type_of(element)?),
            (Kind::PointerType, &[target]) => Type::Pointer(self.type_of(target)?),
            (Kind::CollectionType, &[element]) => Type::Collection(self.type_of(element)?),
            (Kind::CollectionType, _) => Type::Collection(self.forward_type(name_of(node))),
            (Kind::ArrayType, &[ref dimensions @ .., element]) => {
                let dimensions = dimensions.iter().map(|&it| self.type_of(it));
                let dimensions = dimensions.collect::<Compiled<_>>()?;
                Type::Array { dimensions, element: self.type_of(element)? }
            }
            (Kind::RecordType, _) => Type::Record(self.fields(node)?),
            (Kind::Header, _) => Type::Subprogram,
            (Kind::ConditionType, _) => {
                let has_timeout = node.has(Kind::TimeoutKw);
                let is_immediate = !has_timeout && !node.has(Kind::DeferredKw);
                Type::Condition { is_immediate, has_timeout }
            }
            _ => return Err(self.fault("this is no type", node)),
        })
    }

    /// A length or the end of a range, which `*` leaves open.
    fn bound(&mut self, node: Node<'_>) -> Compiled<Option<Expression>> {
        if node.kind() == Kind::Last {
            return Ok(None);
        }
        self.expression(node).map(Some)
    }

    fn fields(&mut self, record: Node<'_>) -> Compiled<Vec<Field>> {
        let mut fields = Vec::new();
        for group in record.nodes().filter(|it| it.kind() == Kind::Fields) {
            let Some(written) = group.nodes().next() else { continue };
            let kind = self.type_of(written)?;
            for name in group.names() {
                fields.push(Field { name: name.text.into(), kind });
            }
            // A union's tag may have no name.
            if !group.has(Kind::Name) {
                fields.push(Field { name: "".into(), kind });
            }
        }
        Ok(fields)
    }
}

/// `int1`, `nat2` and their like, whose names end in their sizes.
fn sized_integer(node: Node<'_>) -> Type {
    let bytes = node.text().trim_start_matches(char::is_alphabetic).parse().unwrap_or(4);
    let count = 1 << (8 * bytes);
    let is_signed = node.has(Kind::IntKw);
    let low = if is_signed { -count / 2 } else { 0 };
    Type::Integer { low, high: low + count - 1, bytes }
}
