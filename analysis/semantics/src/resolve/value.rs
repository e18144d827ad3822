//! Evaluates shapes: what a qualifier stands for.

use std::cell::RefCell;
use std::hash::Hash;

use modlens_base::files::File;
use rustc_hash::FxHashMap;

use super::lexical::Surrounding;
use super::{Query, Resolution, Resolver};
use crate::model::{Flags, Place, ScopeId, Shape, Symbol};

/// A chain of names that lead to names is followed this far; beyond that its value is unknown.
pub(super) const MAX_DEPTH: u32 = 200;
/// More alternatives than this are as good as unknown.
const MAX_ALTERNATIVES: usize = 16;

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    Unknown,
    Members(Container),
    Array(Box<Value>),
    Callable(Box<Value>),
    /// An opaque type or a value of one, with what it is inside its module.
    Opaque(Symbol, Box<Value>),
    /// None of them is an `Either` itself.
    Either(Vec<Value>),
}

/// A scope of members, in some file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Container {
    pub file: File,
    pub scope: ScopeId,
}

impl Resolver<'_> {
    /// The value of a shape that belongs to `file`.
    pub fn value(&self, file: File, shape: &Shape) -> Value {
        match shape {
            Shape::Unknown => Value::Unknown,
            Shape::Reference(id) => self.remembered(&self.reference_values, (file, *id), || {
                let reference = self.model_of(file).reference(*id);
                self.value_of_resolution(self.resolve_in(file, reference))
            }),
            Shape::Decl(decl) => self.value_of(Symbol { file, decl: *decl }),
            Shape::Name(bare) => self.deeper(|| {
                let query = Query::name(&bare.name, bare.namespaces);
                self.value_of_resolution(self.lookup(file, bare.place, query))
            }),
            Shape::Member(member) => self.deeper(|| {
                let owner = self.value(file, &member.owner);
                let query = Query::name(&member.name, member.namespaces);
                self.value_of_resolution(self.member(&owner, query))
            }),
            Shape::Import(path) => match self.imported_file(file, path) {
                Some(module) => self.deeper(|| self.exports(module)),
                None => Value::Unknown,
            },
            Shape::Members(scope) => Value::Members(Container { file, scope: *scope }),
            Shape::Array(element) => Value::Array(Box::new(self.value(file, element))),
            Shape::Callable(result) => Value::Callable(Box::new(self.value(file, result))),
            Shape::Applied(subject) => self.value(file, subject).applied(),
            Shape::Called(subject) => match self.value(file, subject) {
                Value::Callable(result) => *result,
                other => other,
            },
            Shape::Either(shapes) => {
                Value::either(shapes.iter().map(|shape| self.value(file, shape)))
            }
        }
    }

    pub fn exports(&self, module: File) -> Value {
        self.value(module, &self.interface(module).exports)
    }

    pub fn value_of(&self, symbol: Symbol) -> Value {
        self.remembered(&self.values, symbol, || {
            let decl = self.decl(symbol);
            let mut value = self.value(symbol.file, &decl.shape);
            if decl.flags.contains(Flags::UNCERTAIN) {
                value = Value::either([value, Value::Unknown].into_iter());
            }
            let is_opaque =
                decl.flags.contains(Flags::OPAQUE) && !decl.flags.contains(Flags::FORWARDS);
            if is_opaque { Value::Opaque(symbol, Box::new(value)) } else { value }
        })
    }

    fn value_of_resolution(&self, resolution: Resolution) -> Value {
        match resolution {
            Resolution::Found(symbols) => {
                Value::either(symbols.iter().map(|&symbol| self.value_of(symbol)))
            }
            Resolution::Likely(symbols) => {
                let values = symbols.iter().map(|&symbol| self.value_of(symbol));
                Value::either(values.chain([Value::Unknown]))
            }
            _ => Value::Unknown,
        }
    }

    fn remembered<K: Copy + Eq + Hash>(
        &self,
        memo: &RefCell<FxHashMap<K, Value>>,
        key: K,
        evaluate: impl FnOnce() -> Value,
    ) -> Value {
        if let Some(value) = memo.borrow().get(&key) {
            return value.clone();
        }
        // A value that depends on itself finds this.
        memo.borrow_mut().insert(key, Value::Unknown);
        let value = self.deeper(evaluate);
        memo.borrow_mut().insert(key, value.clone());
        value
    }

    fn deeper(&self, evaluate: impl FnOnce() -> Value) -> Value {
        let depth = self.depth.get();
        if depth >= MAX_DEPTH {
            return Value::Unknown;
        }
        self.depth.set(depth + 1);
        let value = evaluate();
        self.depth.set(depth);
        value
    }
}

impl Value {
    fn either(mut values: impl Iterator<Item = Value>) -> Value {
        let Some(first) = values.next() else { return Value::Unknown };
        let Some(second) = values.next() else { return first };
        let mut distinct: Vec<Value> = Vec::new();
        for value in [first, second].into_iter().chain(values) {
            for alternative in value.each() {
                if !distinct.contains(alternative) {
                    distinct.push(alternative.clone());
                }
            }
            if distinct.len() > MAX_ALTERNATIVES {
                return Value::Unknown;
            }
        }
        if distinct.len() == 1 { distinct.swap_remove(0) } else { Value::Either(distinct) }
    }

    /// What a member is looked for in. A function is called first, and a pointer into a collection
    /// leads to an element.
    pub fn alternatives(&self) -> &[Value] {
        match self {
            Value::Array(inner) | Value::Callable(inner) | Value::Opaque(_, inner) => {
                inner.alternatives()
            }
            value => value.each(),
        }
    }

    fn each(&self) -> &[Value] {
        match self {
            Value::Either(values) => values,
            value => std::slice::from_ref(value),
        }
    }

    /// A class applied to a pointer is the object.
    fn applied(self) -> Value {
        match self {
            Value::Array(inner) | Value::Callable(inner) => *inner,
            Value::Opaque(_, inner) => inner.applied(),
            other => other,
        }
    }

    pub fn containers(&self) -> impl Iterator<Item = Container> {
        self.alternatives().iter().filter_map(|value| match value {
            Value::Members(container) => Some(*container),
            _ => None,
        })
    }
}

impl Container {
    pub(super) fn whole(self) -> Surrounding {
        Surrounding::at(self.file, Place::end_of(self.scope))
    }
}
