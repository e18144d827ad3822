//! `modlens_syntax::luau`

use std::fmt::Debug;
use std::hash::Hash;

use modlens_syntax::luau::{self, Kind, Node};
use modlens_syntax::tables::TableKind;
use modlens_syntax::{Parse, SyntaxKind};

use crate::pins::Auto;

plain_variants! { Kind {
    Whitespace, Comment, Name, Int, Float, String, Unknown, EndOfFile, File, Missing, Error,
    Arguments, Contextual, Label, TemplateText, InterpolationStart, AndKw, BreakKw, DoKw, ElseKw,
    ElseifKw, EndKw, FalseKw, ForKw, FunctionKw, IfKw, InKw, LocalKw, NilKw, NotKw, OrKw, RepeatKw,
    ReturnKw, ThenKw, TrueKw, UntilKw, WhileKw, LParen, RParen, LBracket, RBracket, LBrace, RBrace,
    Semicolon, Comma, Colon, DoubleColon, Dot, Concat, Ellipsis, Arrow, At, Hash, Question, Pipe,
    Ampersand, Equals, OperatorEquals, Plus, Minus, Product, Caret, Less, Greater, Comparison,
    Block, Local, LocalFunction, FunctionStatement, Assignment, Update, For, Return, Binding,
    Values, Parameters, Variable, Member, Index, Call, Table, Field, Function, Literal, Paren,
    Unary, Binary, Attributed, Attribute, Export, DraftExport, Do, If, While, Repeat, Jump,
    Template, Conditional, Cast, Instantiation, TypeAlias, TypeFunction, Generics, Type, TypeName,
    FunctionType,
}}
implements!(Kind: SyntaxKind + TableKind + Clone + Copy + Debug + Eq + Hash + Auto);
const _: () = assert!(size_of::<Kind>() == 1);

same_type!(Node<'a>, modlens_syntax::Node<'a, Kind>);

const _: &[&str] = luau::KEYWORDS;
const _: fn(&str) -> Parse<Kind> = luau::parse;
const _: fn(&str) -> bool = luau::is_name;
