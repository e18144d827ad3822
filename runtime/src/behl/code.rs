//! What a file is compiled to.

use std::rc::Rc;

use modlens_analysis::Location;

use super::operators::Operator;
use super::value::Value;

pub(super) type Block = Vec<Located>;

pub(super) struct Located {
    pub(super) statement: Statement,
    pub(super) location: Location,
}

pub(super) struct Function {
    /// They take the first slots.
    pub(super) parameters: usize,
    pub(super) slots: usize,
    /// Each a variable of the function around this one.
    pub(super) captures: Vec<Variable>,
    pub(super) body: Block,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Variable {
    Local(usize),
    Captured(usize),
}

pub(super) enum Statement {
    Evaluate(Expression),
    /// Makes new variables, which closures that were made earlier do not share.
    Declare(Vec<usize>),
    Assign {
        targets: Vec<Expression>,
        values: Vec<Expression>,
    },
    Update {
        target: Expression,
        operator: Operator,
        amount: Expression,
    },
    Block(Block),
    If {
        branches: Vec<Branch>,
        otherwise: Block,
    },
    While(While),
    Count(Count),
    Iterate(Iterate),
    Defer(Block),
    Return(Vec<Expression>),
    TailCall(Call),
    Break,
    Continue,
}

pub(super) struct Branch {
    pub(super) condition: Expression,
    pub(super) body: Block,
}

/// A `while`, or a `for` with a condition and a step.
pub(super) struct While {
    pub(super) condition: Expression,
    pub(super) body: Block,
    /// Each round gets its own copy of these slots.
    pub(super) counters: Vec<usize>,
    pub(super) step: Block,
}

pub(super) struct Count {
    pub(super) counter: usize,
    /// From, to and perhaps by.
    pub(super) bounds: Vec<Expression>,
    pub(super) body: Block,
}

pub(super) struct Iterate {
    /// The slots of those targets that the loop itself declares.
    pub(super) declared: Vec<usize>,
    pub(super) targets: Vec<Expression>,
    pub(super) source: Vec<Expression>,
    pub(super) body: Block,
}

pub(super) enum Expression {
    Constant(Value),
    Variable(Variable),
    Global(Value),
    Rest,
    Index(Box<Index>),
    Call(Box<Call>),
    /// Only the first of several values.
    First(Box<Expression>),
    Closure(Rc<Function>),
    Table(Vec<Field>),
    Unary(char, Box<Expression>),
    Binary(Operator, Box<Operands>),
    And(Box<Operands>),
    Or(Box<Operands>),
    Conditional(Box<Conditional>),
}

pub(super) struct Index {
    pub(super) table: Expression,
    pub(super) key: Expression,
}

pub(super) struct Field {
    /// A field without one takes the next position.
    pub(super) key: Option<Expression>,
    pub(super) value: Expression,
}

pub(super) struct Operands {
    pub(super) left: Expression,
    pub(super) right: Expression,
}

pub(super) struct Conditional {
    pub(super) condition: Expression,
    pub(super) then: Expression,
    pub(super) otherwise: Expression,
}

pub(super) struct Call {
    /// With a method, the receiver.
    pub(super) callee: Expression,
    pub(super) method: Option<Value>,
    pub(super) arguments: Vec<Expression>,
    pub(super) location: Location,
}
