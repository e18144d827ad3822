//! Luau, as the VM of version 0.740 parses it with value exports on, and the draft's `export x = 1`
//! and `export x`.
//!
//! What has a diagnostic code of its own is no syntax error here: faults of exports, and
//! assignments to constants.

mod expressions;
mod lexer;
mod statements;
mod types;

#[cfg(test)]
mod tests;

use crate::tables::{Role, TableKind, role_of};
use crate::{Parse, parser};

pub type Node<'a> = crate::Node<'a, Kind>;

pub fn parse(text: &str) -> Parse<Kind> {
    let context = Context { has_varargs: true, in_loop: false, statement: None };
    parser::parse(text, &lexer::lex(text), context, statements::file)
}

/// Whether a script may declare this name.
pub fn is_name(text: &str) -> bool {
    lexer::lex(text).is_one_name()
}

type Parser<'t> = parser::Parser<'t, Kind, Context>;

#[derive(Clone, Copy)]
struct Context {
    has_varargs: bool,
    in_loop: bool,
    statement: Option<parser::Marker>,
}

impl TableKind for Kind {
    fn role(self) -> Role {
        role_of!(self)
    }

    fn string_value(token: &str) -> Vec<u8> {
        lexer::string_value(token)
    }
}

kinds! {
    tokens {
        // `export`, `type`, `const` and the others that are keywords only where they stand.
        Contextual: Keyword,
        // A name that names no declaration: an attribute, or a field of a table type.
        Label: Other,
        TemplateText: String,
        InterpolationStart: Punctuation,
    }
    keywords {
        AndKw "and", BreakKw "break", DoKw "do", ElseKw "else", ElseifKw "elseif", EndKw "end",
        FalseKw "false", ForKw "for", FunctionKw "function", IfKw "if", InKw "in", LocalKw "local",
        NilKw "nil", NotKw "not", OrKw "or", RepeatKw "repeat", ReturnKw "return", ThenKw "then",
        TrueKw "true", UntilKw "until", WhileKw "while",
    }
    punctuation {
        LParen "(", RParen ")", LBracket "[", RBracket "]", LBrace "{", RBrace "}", Semicolon ";",
        Comma ",", Colon ":", DoubleColon "::", Dot ".", Concat "..", Ellipsis "...", Arrow "->",
        At "@", Hash "#", Question "?", Pipe "|", Ampersand "&", Equals "=",
        OperatorEquals "+=" | "-=" | "*=" | "/=" | "//=" | "%=" | "^=" | "..=", Plus "+", Minus "-",
        Product "*" | "/" | "//" | "%", Caret "^", Less "<", Greater ">",
        Comparison "==" | "~=" | "<=" | ">=",
    }
    nodes {
        Block Local LocalFunction FunctionStatement Assignment Update For Return
        Binding Values Parameters
        Variable Member Index Call Table Field Function Literal Paren Unary Binary
        Attributed Attribute Export DraftExport Do If While Repeat Jump
        Template Conditional Cast Instantiation
        TypeAlias TypeFunction Generics Type TypeName FunctionType
    }
}
