//! Types.

use modlens_syntax::turing::{Kind, Node};

use super::{Compiled, Compiler, Entity};
use crate::turing::code::{
    BOOLEAN, CHAR, Expression, INT, MAX_INT, MAX_NAT, NAT, REAL, STRING, Type, TypeId,
};

pub(super) fn predefined() -> Vec<Type> {
    let (int, nat) = (
        Type::Integer { low: -MAX_INT, high: MAX_INT, bytes: 4 },
        Type::Integer { low: 0, high: MAX_NAT, bytes: 4 },
    );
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
            (Kind::PrimitiveType, "char" | "string") if !node.has(Kind::LParen) => {
                Ok(if word == "char" { CHAR } else { STRING })
            }
            (Kind::Variable | Kind::Member, _) => match self.expression(node)? {
                Expression::Type(kind) => Ok(kind),
                _ => Err(self.fault("this is no type", node)),
            },
            _ => self.new_type(node).map(|kind| self.add_type(kind)),
        }
    }

    pub(super) fn add_type(&mut self, kind: Type) -> TypeId {
        self.program.types.push(kind);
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
        let mut bound =
            |node: Node<'_>| (node.kind() != Kind::Last).then(|| self.expression(node)).transpose();
        Ok(match (node.kind(), &parts[..]) {
            (Kind::PrimitiveType, &[length]) if node.has(Kind::CharKw) => {
                Type::Chars(bound(length)?)
            }
            (Kind::PrimitiveType, &[length]) => Type::String(bound(length)?),
            (Kind::PrimitiveType, _) => {
                let bytes =
                    node.text().trim_start_matches(char::is_alphabetic).parse().unwrap_or(4);
                let (count, is_signed) = (1 << (8 * bytes), node.has(Kind::IntKw));
                let low = if is_signed { -count / 2 } else { 0 };
                Type::Integer { low, high: low + count - 1, bytes }
            }
            (Kind::Range, &[first, last]) => {
                let last = bound(last)?;
                Type::Range(self.expression(first)?, last)
            }
            (Kind::EnumType, _) => Type::Enum(node.names().map(|name| name.text.into()).collect()),
            (Kind::SetType, &[element]) => Type::Set(self.type_of(element)?),
            (Kind::PointerType, &[target]) => Type::Pointer(self.type_of(target)?),
            (Kind::CollectionType, &[element]) => Type::Collection(self.type_of(element)?),
            (Kind::CollectionType, _) => Type::Collection(
                self.forward_type(node.token(Kind::Name).map_or("", |name| name.text)),
            ),
            (Kind::ArrayType, &[ref dimensions @ .., element]) => Type::Array {
                dimensions: dimensions
                    .iter()
                    .map(|&it| self.type_of(it))
                    .collect::<Compiled<_>>()?,
                element: self.type_of(element)?,
            },
            (Kind::RecordType, _) => {
                let mut fields = Vec::new();
                for (group, written) in parts
                    .iter()
                    .filter(|it| it.kind() == Kind::Fields)
                    .filter_map(|it| Some((it, it.nodes().next()?)))
                {
                    let (kind, names) =
                        (self.type_of(written)?, group.names().map(|name| name.text));
                    // A union's tag may have no name.
                    fields.extend(
                        names
                            .chain((!group.has(Kind::Name)).then_some(""))
                            .map(|name| (name.into(), kind)),
                    );
                }
                Type::Record(fields)
            }
            (Kind::Header, _) => Type::Subprogram,
            (Kind::ConditionType, _) => {
                let has_timeout = node.has(Kind::TimeoutKw);
                Type::Condition {
                    is_immediate: !has_timeout && !node.has(Kind::DeferredKw),
                    has_timeout,
                }
            }
            _ => return Err(self.fault("this is no type", node)),
        })
    }
}
