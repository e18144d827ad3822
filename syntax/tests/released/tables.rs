//! `modlens_syntax::tables`

use std::fmt::Debug;

use modlens_syntax::tables::{Key, Role, Syntax, TableKind};
use modlens_syntax::{Node, Nodes, SyntaxKind, Token};

use crate::pins::Auto;
use crate::tree::OwnKind;

impl TableKind for OwnKind {
    fn role(self) -> Role {
        Role::Other
    }

    fn string_value(token: &str) -> Vec<u8> {
        token.into()
    }
}

fn _table_kind<K: TableKind>() {
    fn supertraits<T: SyntaxKind>() {}
    supertraits::<K>();

    let _: fn(K) -> Role = K::role;
    let _: fn(&str) -> Vec<u8> = K::string_value;
}

plain_variants! { Role {
    Block, Local, LocalFunction, FunctionStatement, Assignment, Update, For, Return, Binding,
    Values, Parameters, Arguments, Variable, Member, Index, Call, Table, Field, Function, Literal,
    Paren, Unary, Binary, String, Missing, Error, Other,
}}
implements!(Role: Clone + Copy + Debug + Eq + Auto);

variants! { Syntax<'a, OwnKind> {
    Block(Nodes<'a, OwnKind>),
    Local { is_const: bool, bindings: Nodes<'a, OwnKind>, values: Option<Node<'a, OwnKind>> },
    LocalFunction { is_const: bool, name: Token<'a, OwnKind>, function: Node<'a, OwnKind> },
    FunctionStatement { target: Node<'a, OwnKind>, is_method: bool, function: Node<'a, OwnKind> },
    Assignment { targets: Node<'a, OwnKind>, values: Node<'a, OwnKind> },
    Update {
        target: Node<'a, OwnKind>,
        operator: Token<'a, OwnKind>,
        value: Option<Node<'a, OwnKind>>,
    },
    For { variables: Node<'a, OwnKind>, values: Node<'a, OwnKind>, body: Node<'a, OwnKind> },
    Return(Option<Node<'a, OwnKind>>),
    Variable(Token<'a, OwnKind>),
    Member { table: Node<'a, OwnKind>, name: Option<Token<'a, OwnKind>> },
    Index { table: Node<'a, OwnKind>, key: Node<'a, OwnKind> },
    Call { callee: Node<'a, OwnKind>, is_method: bool, arguments: Node<'a, OwnKind> },
    Table(Nodes<'a, OwnKind>),
    Field { key: Key<'a, OwnKind>, value: Node<'a, OwnKind> },
    Function(Nodes<'a, OwnKind>),
    Other(Nodes<'a, OwnKind>),
}}
implements!(Syntax<'static, OwnKind>: Auto);

variants!(Key<'a, OwnKind> { Name(Token<'a, OwnKind>), Computed(Node<'a, OwnKind>), Position });
implements!(Key<'static, OwnKind>: Auto);

fn _methods<'a, K: TableKind>(_: Node<'a, K>) {
    let _: fn(Node<'a, K>) -> Syntax<'a, K> = Syntax::of;
    let _: fn(Node<'a, K>) -> Role = Node::role;
    let _: fn(Node<'a, K>, Role) -> Option<Node<'a, K>> = Node::part;
    let _: fn(Node<'a, K>) -> Option<Token<'a, K>> = Node::name;
    let _: fn(Node<'a, K>) -> Option<String> = Node::string;
}
