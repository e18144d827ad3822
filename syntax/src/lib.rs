//! Lossless parsers. Parsing never fails: any text gives a tree whose text is the input, and a list
//! of errors.
//!
//! Each language has a lexer, a grammar and a typed view, on one shared parser core.

#[macro_use]
mod kind;
mod lexer;
mod parser;
mod tree;

pub mod behl;
pub mod luau;
pub mod rhai;
pub mod tables;
pub mod turing;

#[cfg(test)]
mod testing;

pub use rowan::{TextRange, TextSize};

pub use crate::kind::{AnyKind, Class, SyntaxKind};
pub use crate::parser::{MAX_DEPTH, MAX_NESTING};
pub use crate::tree::{Element, Node, Nodes, Parse, SyntaxError, Token};
