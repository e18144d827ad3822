//! `modlens_syntax::rhai`

use std::fmt::Debug;
use std::hash::Hash;

use modlens_syntax::rhai::{
    self, CustomSyntax, Dialect, Function, Indent, Kind, Node, Refusal, Style, Syntax, Token,
};
use modlens_syntax::{Nodes, Parse, SyntaxError, SyntaxKind, TextRange};

use crate::pins::Auto;

plain_variants! { Kind {
    Whitespace, Comment, Name, Int, Float, String, Unknown, EndOfFile, File, Missing, Error,
    Arguments, Char, TemplateText, InterpolationStart, Callable, ReservedWord, AsKw, BreakKw,
    CatchKw, ConstKw, ContinueKw, DoKw, ElseKw, ExportKw, FalseKw, FnKw, ForKw, IfKw, ImportKw,
    InKw, LetKw, LoopKw, PrivateKw, ReturnKw, SwitchKw, ThisKw, ThrowKw, TrueKw, TryKw, UntilKw,
    WhileKw, LParen, RParen, LBracket, RBracket, LBrace, RBrace, MapStart, SafeBracket, Semicolon,
    Comma, Colon, DoubleColon, Dot, SafeDot, Arrow, Underscore, Equals, OperatorEquals, Plus, Minus,
    Product, Power, Shift, Bang, Pipe, Or, Caret, Ampersand, And, Coalesce, NotIn, Equality,
    Comparison, Range, ReservedSymbol, Function, ThisType, Parameters, Let, Export, ExportItem,
    Import, Assignment, Jump, Block, If, Switch, Case, Guard, While, Loop, DoWhile, For, Try,
    Literal, Unit, Template, Array, Map, Field, Closure, Path, This, Call, MethodCall, Property,
    Index, Unary, Binary, Paren, Custom, RawCustom, CustomName, DefinedModule, DefinedFunction,
    DefinedValue, DefinedName, DefinedParameter, DefinedType,
}}
implements!(Kind: SyntaxKind + Clone + Copy + Debug + Eq + Hash + Auto);
const _: () = assert!(size_of::<Kind>() == 1);

same_type!(Node<'a>, modlens_syntax::Node<'a, Kind>);
same_type!(Token<'a>, modlens_syntax::Token<'a, Kind>);

const _: &[&str] = rhai::KEYWORDS;
const _: fn(&str) -> Parse<Kind> = rhai::parse;
const _: fn(&str) -> bool = rhai::is_name;
const _: fn(&str, &Dialect) -> Parse<Kind> = rhai::parse_dialect;
const _: fn(&str) -> Parse<Kind> = rhai::parse_definitions;
const _: fn(Kind) -> Option<u8> = rhai::precedence;
const _: fn(&str) -> String = rhai::string_value;

fields!(Dialect { syntaxes: Vec<CustomSyntax>, operators: Vec<(String, u8)> });
implements!(Dialect: Clone + Debug + Default + Eq + Auto);

fields!(CustomSyntax { keyword: String, parts: Option<Vec<String>> });
implements!(CustomSyntax: Clone + Debug + Eq + Auto);
const _: &[&str] = CustomSyntax::MARKERS;

variants! { Syntax<'a> {
    Function(Function<'a>),
    Let { is_const: bool, name: Option<Token<'a>>, value: Option<Node<'a>> },
    Export(Nodes<'a, Kind>),
    ExportItem { name: Token<'a>, alias: Option<Token<'a>> },
    Import { path: Node<'a>, alias: Option<Token<'a>> },
    Assignment { target: Node<'a>, value: Node<'a> },
    Block(Nodes<'a, Kind>),
    For { items: Node<'a>, body: Node<'a> },
    Try { body: Node<'a>, error: Option<Token<'a>>, handler: Node<'a> },
    Literal(Token<'a>),
    Template(Nodes<'a, Kind>),
    Array(Nodes<'a, Kind>),
    Map(Nodes<'a, Kind>),
    Field { key: Token<'a>, value: Node<'a> },
    Closure { parameters: Node<'a>, body: Node<'a> },
    Path,
    Call { callee: Node<'a>, lends_scope: bool, arguments: Node<'a> },
    MethodCall { receiver: Node<'a>, name: Token<'a>, arguments: Node<'a> },
    Property { receiver: Node<'a>, name: Option<Token<'a>> },
    Index { container: Node<'a>, index: Node<'a> },
    Binary { left: Node<'a>, operator: Token<'a>, right: Node<'a> },
    Other(Nodes<'a, Kind>),
}}
implements!(Syntax<'static>: Auto);

fields! { Function<'a> {
    private: Option<Token<'a>>,
    this_type: Option<Token<'a>>,
    name: Option<Token<'a>>,
    parameters: Option<Node<'a>>,
    body: Option<Node<'a>>,
}}
implements!(Function<'static>: Auto);

fn _methods<'a>(_: Node<'a>) {
    let _: fn(Node<'a>) -> Syntax<'a> = Syntax::of;
    let _: fn(Node<'a>) -> Node<'a> = Node::without_parens;
    let _: fn(Node<'a>) -> Option<Node<'a>> = Node::assigned_root;
    let _: fn(Node<'a>) -> Option<String> = Node::as_string;
}

fn _names(node: Node<'_>) -> impl Iterator<Item = Token<'_>> + Clone + Auto {
    Node::names(node)
}

fields!(Style { width: usize, indent: Indent });
implements!(Style: Clone + Copy + Debug + Default + Eq + Auto);

variants!(Indent { Spaces(usize), Tab });
implements!(Indent: Clone + Copy + Debug + Eq + Auto);

variants!(Refusal { Syntax(SyntaxError), WouldChangeCode });
implements!(Refusal: Debug + Eq + Auto);

fn _format<P: Fn(&str) -> Parse<Kind>>() {
    let _: fn(&str, P, Style, Option<TextRange>) -> Result<Vec<(TextRange, String)>, Refusal> =
        rhai::format;
}
