//! Object-Oriented Turing, as Open Turing 4.1 parses it.
//!
//! An `export` list parses anywhere, as it has a diagnostic code of its own. `#if` selects text in
//! the lexer, and what it leaves out is a comment.

mod declarations;
mod directives;
mod expressions;
mod lexer;
mod statements;
mod types;
mod view;

#[cfg(test)]
mod tests;

pub use self::lexer::string_value;
pub use self::view::Syntax;
use crate::{Parse, parser};

pub type Node<'a> = crate::Node<'a, Kind>;
pub type Token<'a> = crate::Token<'a, Kind>;

pub fn parse(text: &str) -> Parse<Kind> {
    parser::parse(text, &lexer::lex(text), Context::default(), statements::file)
}

/// Whether a program may declare this name, unless it is taken.
pub fn is_name(text: &str) -> bool {
    lexer::lex(text).is_one_name()
}

type Parser<'t> = parser::Parser<'t, Kind, Context>;

#[derive(Clone, Copy, Default)]
struct Context {
    in_subprogram: bool,
    statement: Option<parser::Marker>,
}

kinds! {
    tokens { Char: String, }
    keywords {
        AllKw "all", AndKw "and", ArrayKw "array", AssertKw "assert", BeginKw "begin",
        BindKw "bind", BitsKw "bits", BodyKw "body", BooleanKw "boolean", BreakKw "break",
        ByKw "by", CaseKw "case", CharKw "char", CheatKw "cheat", CheckedKw "checked",
        ClassKw "class", CloseKw "close", CollectionKw "collection", ConditionKw "condition",
        ConstKw "const", DecreasingKw "decreasing", DeferredKw "deferred", DivKw "div",
        ElseKw "else", ElsifKw "elsif" | "elseif" | "elif",
        EndKw "end" | "endif" | "endloop" | "endfor" | "endcase", EnumKw "enum", ExitKw "exit",
        ExportKw "export", ExternalKw "external", FalseKw "false", FlexibleKw "flexible",
        ForKw "for", ForkKw "fork", ForwardKw "forward", FreeKw "free",
        FunctionKw "function" | "fcn", GetKw "get", HandlerKw "handler", IfKw "if",
        ImplementKw "implement", ImportKw "import", InKw "in", IncludeKw "include",
        InheritKw "inherit", InitKw "init", IntKw "int" | "int1" | "int2" | "int4",
        InvariantKw "invariant", LabelKw "label", LoopKw "loop", ModKw "mod", ModuleKw "module",
        MonitorKw "monitor", NatKw "nat" | "nat1" | "nat2" | "nat4" | "addressint", NewKw "new",
        NilKw "nil", NotKw "not", ObjectclassKw "objectclass", OfKw "of", OpaqueKw "opaque",
        OpenKw "open", OrKw "or", PackedKw "packed", PauseKw "pause", PervasiveKw "pervasive",
        PointerKw "pointer", PostKw "post", PreKw "pre", PriorityKw "priority",
        ProcedureKw "procedure" | "proc", ProcessKw "process", PutKw "put", QuitKw "quit",
        ReadKw "read", RealKw "real" | "real4" | "real8", RecordKw "record", RegisterKw "register",
        RemKw "rem", ResultKw "result", ReturnKw "return", SeekKw "seek", SelfKw "self",
        SetKw "set", ShlKw "shl", ShrKw "shr", SignalKw "signal", SkipKw "skip", StringKw "string",
        TagKw "tag", TellKw "tell", ThenKw "then", TimeoutKw "timeout", ToKw "to", TrueKw "true",
        TypeKw "type", UncheckedKw "unchecked", UnionKw "union", UnitKw "unit",
        UnqualifiedKw "unqualified", VarKw "var", WaitKw "wait", WhenKw "when", WriteKw "write",
        XorKw "xor",
    }
    punctuation {
        LParen "(", RParen ")", Comma ",", Semicolon ";", Colon ":", Assign ":=", Dot ".",
        DotDot "..", Arrow "->", Caret "^", At "@", Hash "#", Tilde "~", Ampersand "&", Pipe "|",
        Implies "=>", Equals "=", Less "<", Greater ">", LessOrEqual "<=", GreaterOrEqual ">=",
        Plus "+", Minus "-", Star "*", Slash "/", Power "**",
    }
    nodes {
        Imports Exports Inherit Implement Item Include
        Variables TypeDeclaration Bind Binding Subprogram Header Parameters Parameter
        Module End Block
        Assignment Transfer Stream TransferItem For Loop If Case Arm Handler Command
        Literal Variable Member Dereference Apply Unary Binary Paren Last Range Special
        PrimitiveType EnumType ArrayType SetType RecordType Fields
        PointerType CollectionType ConditionType
    }
}
