//! What a file is compiled to.

use std::rc::Rc;

use modlens_analysis::Location;

use super::operators::Operator;
use super::value::Value;

pub(super) type Block = Vec<(Statement, Location)>;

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
    Assign(Vec<Expression>, Vec<Expression>),
    Update(Expression, Operator, Expression),
    Block(Block),
    If(Vec<(Expression, Block)>, Block),
    /// Each round gets its own copy of `counters`.
    While {
        condition: Expression,
        body: Block,
        counters: Vec<usize>,
        step: Block,
    },
    /// From, to and perhaps by.
    Count {
        counter: usize,
        bounds: Vec<Expression>,
        body: Block,
    },
    Iterate {
        declared: Vec<usize>,
        targets: Vec<Expression>,
        source: Vec<Expression>,
        body: Block,
    },
    Defer(Block),
    Return(Vec<Expression>),
    TailCall(Call),
    Break,
    Continue,
}

pub(super) enum Expression {
    Constant(Value),
    Variable(Variable),
    Global(Value),
    Rest,
    Index(Box<[Expression; 2]>),
    Call(Box<Call>),
    /// Only the first of several values.
    First(Box<Expression>),
    Closure(Rc<Function>),
    /// A field without a key takes the next position.
    Table(Vec<(Option<Expression>, Expression)>),
    Unary(char, Box<Expression>),
    Binary(Operator, Box<[Expression; 2]>),
    /// The left operand if its truth is this, or else the right.
    ShortCircuit(bool, Box<[Expression; 2]>),
    Conditional(Box<[Expression; 3]>),
}

pub(super) struct Call {
    /// With a method, the receiver.
    pub(super) callee: Expression,
    pub(super) method: Option<Value>,
    pub(super) arguments: Vec<Expression>,
    pub(super) location: Location,
}
