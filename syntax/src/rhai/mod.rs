//! Rhai, as engine 1.27 parses it.
//!
//! What has a diagnostic code of its own is no syntax error here: export lists, `export` in a block
//! or before `fn`, assignments to constants and repeated functions. Doc comments may stand
//! anywhere.

mod checks;
mod custom;
mod definitions;
mod expressions;
mod format;
mod lexer;
mod statements;
mod strings;
mod view;

#[cfg(test)]
mod tests;

pub use self::custom::{CustomSyntax, Dialect};
pub use self::expressions::precedence;
pub use self::format::{Indent, Refusal, Style, format};
pub use self::lexer::is_name;
pub use self::strings::string_value;
pub use self::view::{Function, Syntax};
use crate::{Parse, parser};

pub type Node<'a> = crate::Node<'a, Kind>;
pub type Token<'a> = crate::Token<'a, Kind>;

pub fn parse(text: &str) -> Parse<Kind> {
    parse_dialect(text, &Dialect::default())
}

pub fn parse_dialect(text: &str, dialect: &Dialect) -> Parse<Kind> {
    let context = Context { dialect: Some(dialect), ..Context::default() };
    parser::parse(text, &lexer::lex(text), context, statements::file)
}

/// A `.d.rhai` file.
pub fn parse_definitions(text: &str) -> Parse<Kind> {
    parser::parse(text, &lexer::lex_definitions(text), Context::default(), definitions::file)
}

type Parser<'t> = parser::Parser<'t, Kind, Context<'t>>;

#[derive(Clone, Copy, Default)]
struct Context<'t> {
    dialect: Option<&'t Dialect>,
    in_block: bool,
    in_function: bool,
    in_loop: bool,
    /// Here `|` joins alternatives, and is no operator.
    in_case: bool,
    statement: Option<parser::Marker>,
}

kinds! {
    tokens {
        Char: String,
        TemplateText: String,
        InterpolationStart: Punctuation,
        // A reserved word that can be called, such as `print`. In a call it becomes a `Name`.
        Callable: Name,
        ReservedWord: Name,
    }
    keywords {
        AsKw "as", BreakKw "break", CatchKw "catch", ConstKw "const", ContinueKw "continue",
        DoKw "do", ElseKw "else", ExportKw "export", FalseKw "false", FnKw "fn", ForKw "for",
        IfKw "if", ImportKw "import", InKw "in", LetKw "let", LoopKw "loop", PrivateKw "private",
        ReturnKw "return", SwitchKw "switch", ThisKw "this", ThrowKw "throw", TrueKw "true",
        TryKw "try", UntilKw "until", WhileKw "while",
    }
    punctuation {
        LParen "(", RParen ")", LBracket "[", RBracket "]", LBrace "{", RBrace "}", MapStart "#{",
        SafeBracket "?[", Semicolon ";", Comma ",", Colon ":", DoubleColon "::", Dot ".",
        SafeDot "?.", Arrow "=>", Underscore "_", Equals "=",
        OperatorEquals "+=" | "-=" | "*=" | "/=" | "%=" | "**=" | "<<=" | ">>=" | "&=" | "|="
            | "^=",
        Plus "+", Minus "-", Product "*" | "/" | "%", Power "**", Shift "<<" | ">>", Bang "!",
        Pipe "|", Or "||", Caret "^", Ampersand "&", And "&&", Coalesce "??", NotIn "!in",
        Equality "==" | "!=", Comparison "<" | "<=" | ">" | ">=", Range ".." | "..=",
        ReservedSymbol "===" | "!==" | "->" | "<-" | ":=" | ":;" | "::<" | "(*" | "*)" | "++"
            | "--" | "..." | "<|" | "|>" | "!." | "#" | "#!" | "~" | "@" | "$" | "?",
    }
    nodes {
        Function ThisType Parameters Let Export ExportItem Import Assignment Jump
        Block If Switch Case Guard While Loop DoWhile For Try
        Literal Unit Template Array Map Field Closure Path This
        Call MethodCall Property Index Unary Binary Paren
        Custom RawCustom CustomName
        DefinedModule DefinedFunction DefinedValue DefinedName DefinedParameter DefinedType
    }
}
