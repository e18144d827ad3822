//! `modlens_syntax::turing`

use std::fmt::Debug;
use std::hash::Hash;

use modlens_syntax::turing::{self, Kind, Node, Syntax, Token};
use modlens_syntax::{Nodes, Parse, SyntaxKind, TextRange};

use crate::pins::Auto;

plain_variants! { Kind {
    Whitespace, Comment, Name, Int, Float, String, Unknown, EndOfFile, File, Missing, Error,
    Arguments, Char, AllKw, AndKw, ArrayKw, AssertKw, BeginKw, BindKw, BitsKw, BodyKw, BooleanKw,
    BreakKw, ByKw, CaseKw, CharKw, CheatKw, CheckedKw, ClassKw, CloseKw, CollectionKw, ConditionKw,
    ConstKw, DecreasingKw, DeferredKw, DivKw, ElseKw, ElsifKw, EndKw, EnumKw, ExitKw, ExportKw,
    ExternalKw, FalseKw, FlexibleKw, ForKw, ForkKw, ForwardKw, FreeKw, FunctionKw, GetKw, HandlerKw,
    IfKw, ImplementKw, ImportKw, InKw, IncludeKw, InheritKw, InitKw, IntKw, InvariantKw, LabelKw,
    LoopKw, ModKw, ModuleKw, MonitorKw, NatKw, NewKw, NilKw, NotKw, ObjectclassKw, OfKw, OpaqueKw,
    OpenKw, OrKw, PackedKw, PauseKw, PervasiveKw, PointerKw, PostKw, PreKw, PriorityKw, ProcedureKw,
    ProcessKw, PutKw, QuitKw, ReadKw, RealKw, RecordKw, RegisterKw, RemKw, ResultKw, ReturnKw,
    SeekKw, SelfKw, SetKw, ShlKw, ShrKw, SignalKw, SkipKw, StringKw, TagKw, TellKw, ThenKw,
    TimeoutKw, ToKw, TrueKw, TypeKw, UncheckedKw, UnionKw, UnitKw, UnqualifiedKw, VarKw, WaitKw,
    WhenKw, WriteKw, XorKw, LParen, RParen, Comma, Semicolon, Colon, Assign, Dot, DotDot, Arrow,
    Caret, At, Hash, Tilde, Ampersand, Pipe, Implies, Equals, Less, Greater, LessOrEqual,
    GreaterOrEqual, Plus, Minus, Star, Slash, Power, Imports, Exports, Inherit, Implement, Item,
    Include, Variables, TypeDeclaration, Bind, Binding, Subprogram, Header, Parameters, Parameter,
    Module, End, Block, Assignment, Transfer, Stream, TransferItem, For, Loop, If, Case, Arm,
    Handler, Command, Literal, Variable, Member, Dereference, Apply, Unary, Binary, Paren, Last,
    Range, Special, PrimitiveType, EnumType, ArrayType, SetType, RecordType, Fields, PointerType,
    CollectionType, ConditionType,
}}
implements!(Kind: SyntaxKind + Clone + Copy + Debug + Eq + Hash + Auto);
const _: () = assert!(size_of::<Kind>() == 1);

same_type!(Node<'a>, modlens_syntax::Node<'a, Kind>);
same_type!(Token<'a>, modlens_syntax::Token<'a, Kind>);

const _: &[&str] = turing::KEYWORDS;
const _: fn(&str) -> Parse<Kind> = turing::parse;
const _: fn(&str) -> bool = turing::is_name;
const _: fn(&str) -> String = turing::string_value;

variants! { Syntax<'a> {
    Variables { is_const: bool, type_spec: Option<Node<'a>>, value: Option<Node<'a>> },
    Type { name: Token<'a>, definition: Option<Node<'a>> },
    Subprogram { header: Node<'a>, body: Option<Node<'a>> },
    Header {
        name: Option<Token<'a>>,
        parameters: Option<Node<'a>>,
        result_name: Option<Token<'a>>,
        result: Option<Node<'a>>,
    },
    Assignment { target: Node<'a>, operator: Token<'a>, value: Node<'a> },
    For { counter: Option<Token<'a>>, range: Node<'a>, step: Option<Node<'a>>, body: Node<'a> },
    Variable(Token<'a>),
    Member { owner: Node<'a>, follows_pointer: bool, name: Option<Token<'a>> },
    Apply { subject: Node<'a>, arguments: Node<'a> },
    Binary { left: Node<'a>, is_negated: bool, operator: Token<'a>, right: Node<'a> },
    Other(Nodes<'a, Kind>),
}}
implements!(Syntax<'static>: Auto);

fn _methods<'a>(_: Node<'a>) {
    let _: fn(Node<'a>) -> Syntax<'a> = Syntax::of;
    let _: fn(Node<'a>) -> Kind = Node::keyword;
    let _: fn(Node<'a>) -> bool = Node::is_pervasive;
    let _: fn(Node<'a>) -> Option<(String, TextRange)> = Node::path;
}

fn _names(node: Node<'_>) -> impl Iterator<Item = Token<'_>> + Clone + Auto {
    Node::names(node)
}
