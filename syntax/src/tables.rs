//! The typed view that Luau and Behl share. They are spelled differently, and built alike.

use crate::{Class, Node, Nodes, SyntaxKind, Token};

pub trait TableKind: SyntaxKind {
    fn role(self) -> Role;

    /// What a `String` token stands for.
    fn string_value(token: &str) -> Vec<u8>;
}

pub enum Syntax<'a, K> {
    Block(Nodes<'a, K>),
    /// `bindings` are the `Binding`s among these nodes.
    Local {
        is_const: bool,
        bindings: Nodes<'a, K>,
        values: Option<Node<'a, K>>,
    },
    LocalFunction {
        is_const: bool,
        name: Token<'a, K>,
        function: Node<'a, K>,
    },
    /// The target is a `Variable` or a `Member`.
    FunctionStatement {
        target: Node<'a, K>,
        is_method: bool,
        function: Node<'a, K>,
    },
    Assignment {
        targets: Node<'a, K>,
        values: Node<'a, K>,
    },
    /// `+=`, `++` and their like.
    Update {
        target: Node<'a, K>,
        operator: Token<'a, K>,
        value: Option<Node<'a, K>>,
    },
    /// `variables` are `Binding`s, or `Variable`s where the loop declares none.
    For {
        variables: Node<'a, K>,
        values: Node<'a, K>,
        body: Node<'a, K>,
    },
    Return(Option<Node<'a, K>>),
    Variable(Token<'a, K>),
    Member {
        table: Node<'a, K>,
        name: Option<Token<'a, K>>,
    },
    Index {
        table: Node<'a, K>,
        key: Node<'a, K>,
    },
    /// The callee of `a:b()` is a `Member`.
    Call {
        callee: Node<'a, K>,
        is_method: bool,
        arguments: Node<'a, K>,
    },
    Table(Nodes<'a, K>),
    Field {
        key: Key<'a, K>,
        value: Node<'a, K>,
    },
    /// Its `Parameters` and its `Block`, among any types.
    Function(Nodes<'a, K>),
    Other(Nodes<'a, K>),
}

pub enum Key<'a, K> {
    Name(Token<'a, K>),
    Computed(Node<'a, K>),
    Position,
}

/// Declares [`Role`], and a macro that gives each role to a language's kind of the same name.
macro_rules! roles {
    ($($role:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Role {
            $($role,)*
            /// One language's own.
            Other,
        }

        macro_rules! role_of {
            ($kind:expr) => {
                match $kind {
                    $(Kind::$role => $crate::tables::Role::$role,)*
                    _ => $crate::tables::Role::Other,
                }
            };
        }
        pub(crate) use role_of;
    };
}

roles! {
    Block Local LocalFunction FunctionStatement Assignment Update For Return
    Binding Values Parameters Arguments
    Variable Member Index Call Table Field Function Literal Paren Unary Binary String Missing Error
}

impl<'a, K: TableKind> Syntax<'a, K> {
    pub fn of(node: Node<'a, K>) -> Self {
        Syntax::if_whole(node).unwrap_or_else(|| Syntax::Other(node.nodes()))
    }

    fn if_whole(node: Node<'a, K>) -> Option<Self> {
        let mut parts = node.nodes();
        let mut part = || parts.find(|part| part.role() != Role::Error);
        Some(match node.role() {
            Role::Block => Syntax::Block(node.nodes()),
            Role::Local => Syntax::Local {
                is_const: is_const(node),
                bindings: node.nodes(),
                values: node.part(Role::Values),
            },
            Role::LocalFunction => Syntax::LocalFunction {
                is_const: is_const(node),
                name: node.name()?,
                function: node.part(Role::Function)?,
            },
            Role::FunctionStatement => {
                let target = part()?;
                Syntax::FunctionStatement {
                    target,
                    is_method: is_method(target),
                    function: part()?,
                }
            }
            Role::Assignment => Syntax::Assignment { targets: part()?, values: part()? },
            Role::Update => {
                Syntax::Update { target: part()?, operator: node.tokens().next()?, value: part() }
            }
            Role::For => Syntax::For { variables: part()?, values: part()?, body: part()? },
            Role::Return => Syntax::Return(part()),
            Role::Variable => Syntax::Variable(node.name()?),
            Role::Member => Syntax::Member { table: part()?, name: node.name() },
            Role::Index => Syntax::Index { table: part()?, key: part()? },
            Role::Call => {
                let callee = part()?;
                Syntax::Call {
                    callee,
                    is_method: is_method(callee),
                    arguments: node.part(Role::Arguments)?,
                }
            }
            Role::Table => Syntax::Table(node.nodes()),
            Role::Field => match (node.name(), part()?, part()) {
                (Some(name), value, _) => Syntax::Field { key: Key::Name(name), value },
                (None, key, Some(value)) => Syntax::Field { key: Key::Computed(key), value },
                (None, value, None) => Syntax::Field { key: Key::Position, value },
            },
            Role::Function => Syntax::Function(node.nodes()),
            _ => return None,
        })
    }
}

fn is_const<K: TableKind>(declaration: Node<'_, K>) -> bool {
    declaration.tokens().any(|token| token.text == "const" && token.kind.class() == Class::Keyword)
}

fn is_method<K: TableKind>(member: Node<'_, K>) -> bool {
    member.tokens().next().is_some_and(|token| token.text == ":")
}

impl<'a, K: TableKind> Node<'a, K> {
    pub fn role(self) -> Role {
        self.kind().role()
    }

    pub fn part(self, role: Role) -> Option<Node<'a, K>> {
        self.nodes().find(|part| part.role() == role)
    }

    pub fn name(self) -> Option<Token<'a, K>> {
        self.tokens().find(|token| token.kind.class() == Class::Name)
    }

    /// The value of a lone string literal that is text.
    pub fn string(self) -> Option<String> {
        let token = self.tokens().next()?;
        if self.role() != Role::Literal || token.kind.role() != Role::String {
            return None;
        }
        String::from_utf8(K::string_value(token.text)).ok()
    }
}
