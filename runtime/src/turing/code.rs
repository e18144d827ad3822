//! What a program is compiled to. Types, subprograms and classes refer to each other by index.

use std::rc::Rc;

use modlens_analysis::Location;
use modlens_syntax::turing::Kind;
use rustc_hash::FxHashMap;

use super::library::Native;
use super::value::Value;

pub(super) type TypeId = usize;
pub(super) type SubprogramId = usize;
pub(super) type ClassId = usize;
pub(super) type Name = Rc<str>;
pub(super) type Block = Vec<Located>;

/// The types that every program has, in the order of [`Program::types`].
pub(super) const ANY: TypeId = 0;
pub(super) const INT: TypeId = 1;
pub(super) const NAT: TypeId = 2;
pub(super) const REAL: TypeId = 3;
pub(super) const BOOLEAN: TypeId = 4;
pub(super) const CHAR: TypeId = 5;
pub(super) const STRING: TypeId = 6;

/// The predefined `anyclass`.
pub(super) const ANY_CLASS: ClassId = 0;

pub(super) const MAX_INT: i64 = i32::MAX as i64;
/// The compiler keeps the highest bit pattern to mean "no value".
pub(super) const MAX_NAT: i64 = u32::MAX as i64 - 1;
pub(super) const LONGEST_STRING: usize = 255;

#[derive(Default)]
pub(super) struct Program {
    pub(super) types: Vec<Type>,
    pub(super) subprograms: Vec<Subprogram>,
    pub(super) classes: Vec<Class>,
    pub(super) globals: usize,
    /// It gives the compile-time constants their values, which types need wherever they are used.
    pub(super) constants: Block,
    /// The units, then the main program.
    pub(super) start: Block,
}

pub(super) enum Type {
    Any,
    Integer {
        low: i64,
        high: i64,
        bytes: usize,
    },
    Real,
    Boolean,
    Char,
    /// With its greatest length.
    String(Option<Expression>),
    /// With its exact length.
    Chars(Option<Expression>),
    /// Its end is missing in `1 .. *`.
    Range(Expression, Option<Expression>),
    Enum(Vec<Name>),
    Set(TypeId),
    Array {
        dimensions: Vec<TypeId>,
        element: TypeId,
    },
    /// A union is a record with the fields of all its variants.
    Record(Vec<Field>),
    Pointer(TypeId),
    Collection(TypeId),
    Class(ClassId),
    Subprogram,
    Condition {
        is_immediate: bool,
        has_timeout: bool,
    },
}

pub(super) struct Field {
    pub(super) name: Name,
    pub(super) kind: TypeId,
}

#[derive(Clone, Default)]
pub(super) struct Subprogram {
    pub(super) name: Name,
    /// They take the first slots, and the name of the result the next.
    pub(super) parameters: Vec<Parameter>,
    pub(super) result: Option<TypeId>,
    pub(super) locals: usize,
    pub(super) body: Body,
    pub(super) class: Option<ClassId>,
    pub(super) is_in_monitor: bool,
}

impl Subprogram {
    /// Whether it is a predefined one that looks at a variable or a type, and needs no value.
    pub(super) fn measures_argument(&self) -> bool {
        !matches!(self.body, Body::Code(_)) && matches!(&*self.name, "upper" | "lower" | "sizeof")
    }
}

#[derive(Clone)]
pub(super) struct Parameter {
    pub(super) name: Name,
    pub(super) kind: TypeId,
    pub(super) is_var: bool,
}

impl Parameter {
    pub(super) fn is_optional(&self) -> bool {
        self.name.starts_with("optional")
    }
}

#[derive(Clone, Default)]
pub(super) enum Body {
    #[default]
    Deferred,
    Code(Rc<Code>),
    Native(Native),
    Unsupported,
}

pub(super) struct Code {
    pub(super) statements: Block,
    pub(super) postconditions: Block,
}

#[derive(Default)]
pub(super) struct Class {
    /// What it inherits or implements.
    pub(super) parent: Option<ClassId>,
    pub(super) implemented_by: Option<ClassId>,
    pub(super) fields: usize,
    /// All its names, as its own code would write them.
    pub(super) members: FxHashMap<Name, Expression>,
    pub(super) overrides: Vec<Override>,
    pub(super) start: Block,
}

/// A class's own body for an ancestor's subprogram.
pub(super) struct Override {
    pub(super) original: SubprogramId,
    pub(super) replacement: SubprogramId,
}

#[derive(Clone, Copy)]
pub(super) enum Slot {
    Global(usize),
    Local(usize),
    Field(ClassId, usize),
}

#[derive(Clone)]
pub(super) enum Expression {
    Constant(Value),
    Variable(Slot, Name),
    Type(TypeId),
    /// With a class, that class's body and not the object's.
    Subprogram(SubprogramId, Option<ClassId>),
    Object,
    /// A field of a record, or a member of an object. It follows a pointer.
    Member(Rc<Expression>, Name),
    Dereference(Rc<Expression>),
    /// A call, a subscript, a substring, a set or a cast.
    Apply(Rc<Expression>, Rc<[Expression]>),
    Range(Rc<[Expression; 2]>),
    /// `*`, less some amount.
    Last(Option<Rc<Expression>>),
    Unary(Kind, Rc<Expression>),
    Binary(Kind, Rc<[Expression; 2]>),
    /// `init`, `all`, `objectclass` and their like.
    Special(Kind, Rc<[Expression]>),
}

pub(super) struct Located {
    pub(super) statement: Statement,
    pub(super) location: Location,
}

pub(super) enum Statement {
    Declare { slot: Slot, kind: Option<TypeId>, value: Option<Expression> },
    Bind { slot: Slot, target: Expression },
    Assign { target: Expression, operator: Option<Kind>, value: Expression },
    Call(Expression),
    Block(Block),
    If { branches: Vec<Branch>, otherwise: Block },
    Case { selector: Expression, arms: Vec<Arm> },
    Loop(Block),
    For(For),
    Guarded(Guarded),
    Transfer(Transfer),
    Command(Command),
}

pub(super) struct Branch {
    pub(super) condition: Expression,
    pub(super) body: Block,
}

/// An arm with no labels is the default.
pub(super) struct Arm {
    pub(super) labels: Vec<Expression>,
    pub(super) body: Block,
}

pub(super) struct For {
    pub(super) counter: Slot,
    pub(super) range: Expression,
    pub(super) step: Option<Expression>,
    pub(super) is_decreasing: bool,
    pub(super) body: Block,
}

/// A `handler`, with the statements that it guards.
pub(super) struct Guarded {
    pub(super) exception: Slot,
    pub(super) handler: Block,
    pub(super) body: Block,
}

/// `put`, `get`, `read` or `write`.
pub(super) struct Transfer {
    pub(super) keyword: Kind,
    /// The stream's number, then the status variable, as far as they are given.
    pub(super) stream: Vec<Expression>,
    pub(super) items: Vec<Item>,
    pub(super) ends_line: bool,
}

/// A keyword with its expressions.
pub(super) struct Command {
    pub(super) keyword: Kind,
    pub(super) operands: Vec<Expression>,
    /// The tokens after the keyword, among which are the modes of an `open`.
    pub(super) marks: Vec<Kind>,
}

/// With no subject, it is `skip`.
pub(super) struct Item {
    pub(super) subject: Option<Expression>,
    pub(super) widths: Vec<Expression>,
}
