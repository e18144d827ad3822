//! Behl, as its reference interpreter 0.0.1 parses it, with exponents in numbers as its manual has
//! them.
//!
//! What has a diagnostic code of its own is no syntax error here: faults of exports, and
//! assignments to constants.

mod expressions;
mod lexer;
mod statements;

#[cfg(test)]
mod tests;

use crate::tables::{Role, TableKind, role_of};
use crate::{Parse, parser};

pub type Node<'a> = crate::Node<'a, Kind>;

pub fn parse(text: &str) -> Parse<Kind> {
    parser::parse(text, &lexer::lex(text), Context::default(), statements::file)
}

/// Whether a script may declare this name.
pub fn is_name(text: &str) -> bool {
    lexer::lex(text).is_one_name()
}

type Parser<'t> = parser::Parser<'t, Kind, Context>;

#[derive(Clone, Copy, Default)]
struct Context {
    in_loop: bool,
    statement: Option<parser::Marker>,
}

impl TableKind for Kind {
    fn role(self) -> Role {
        role_of!(self)
    }

    fn string_value(token: &str) -> Vec<u8> {
        lexer::string_value(token).into()
    }
}

kinds! {
    tokens {}
    keywords {
        BreakKw "break", ConstKw "const", ContinueKw "continue", DeferKw "defer", ElseKw "else",
        ElseifKw "elseif", ExportKw "export", FalseKw "false", ForKw "for", ForeachKw "foreach",
        FunctionKw "function", IfKw "if", InKw "in", LetKw "let", LocalKw "local",
        ModuleKw "module", NilKw "nil", ReturnKw "return", TrueKw "true", WhileKw "while",
    }
    punctuation {
        LParen "(", RParen ")", LBracket "[", RBracket "]", LBrace "{", RBrace "}", Semicolon ";",
        Comma ",", Colon ":", Dot ".", Ellipsis "...", Question "?", Equals "=",
        OperatorEquals "+=" | "-=" | "*=" | "/=" | "%=", Step "++" | "--", Or "||", And "&&",
        Comparison "==" | "!=" | "<" | "<=" | ">" | ">=", Pipe "|", Caret "^", Ampersand "&",
        Shift "<<" | ">>", Plus "+", Minus "-", Product "*" | "/" | "%", Power "**",
        Prefix "!" | "#" | "~",
    }
    nodes {
        Block Local LocalFunction FunctionStatement Assignment Update For Return
        Binding Values Parameters
        Variable Member Index Call Table Field Function Literal Paren Unary Binary
        Module Export ExportList If While CountingFor Defer Jump Conditional
    }
}
