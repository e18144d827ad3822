//! `modlens_syntax::behl`

use std::fmt::Debug;
use std::hash::Hash;

use modlens_syntax::behl::{self, Kind, Node};
use modlens_syntax::tables::TableKind;
use modlens_syntax::{Parse, SyntaxKind};

use crate::pins::Auto;

plain_variants! { Kind {
    Whitespace, Comment, Name, Int, Float, String, Unknown, EndOfFile, File, Missing, Error,
    Arguments, BreakKw, ConstKw, ContinueKw, DeferKw, ElseKw, ElseifKw, ExportKw, FalseKw, ForKw,
    ForeachKw, FunctionKw, IfKw, InKw, LetKw, LocalKw, ModuleKw, NilKw, ReturnKw, TrueKw, WhileKw,
    LParen, RParen, LBracket, RBracket, LBrace, RBrace, Semicolon, Comma, Colon, Dot, Ellipsis,
    Question, Equals, OperatorEquals, Step, Or, And, Comparison, Pipe, Caret, Ampersand, Shift,
    Plus, Minus, Product, Power, Prefix, Block, Local, LocalFunction, FunctionStatement, Assignment,
    Update, For, Return, Binding, Values, Parameters, Variable, Member, Index, Call, Table, Field,
    Function, Literal, Paren, Unary, Binary, Module, Export, ExportList, If, While, CountingFor,
    Defer, Jump, Conditional,
}}
implements!(Kind: SyntaxKind + TableKind + Clone + Copy + Debug + Eq + Hash + Auto);
const _: () = assert!(size_of::<Kind>() == 1);

same_type!(Node<'a>, modlens_syntax::Node<'a, Kind>);

const _: &[&str] = behl::KEYWORDS;
const _: fn(&str) -> Parse<Kind> = behl::parse;
const _: fn(&str) -> bool = behl::is_name;
