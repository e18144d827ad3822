//! The typed view. A child that the text lacks is a `Missing` node, so only names are optional.

use super::{Kind, Node, Token};

type Nodes<'a> = crate::Nodes<'a, Kind>;

pub enum Syntax<'a> {
    Function(Function<'a>),
    Let {
        is_const: bool,
        name: Option<Token<'a>>,
        value: Option<Node<'a>>,
    },
    /// One `Let` or `Function`, or any number of `ExportItem`s.
    Export(Nodes<'a>),
    ExportItem {
        name: Token<'a>,
        alias: Option<Token<'a>>,
    },
    Import {
        path: Node<'a>,
        alias: Option<Token<'a>>,
    },
    Assignment {
        target: Node<'a>,
        value: Node<'a>,
    },
    Block(Nodes<'a>),
    /// Its names are [`Node::names`].
    For {
        items: Node<'a>,
        body: Node<'a>,
    },
    Try {
        body: Node<'a>,
        error: Option<Token<'a>>,
        handler: Node<'a>,
    },
    Literal(Token<'a>),
    /// The blocks inside it.
    Template(Nodes<'a>),
    Array(Nodes<'a>),
    Map(Nodes<'a>),
    Field {
        key: Token<'a>,
        value: Node<'a>,
    },
    Closure {
        parameters: Node<'a>,
        body: Node<'a>,
    },
    /// Its segments are [`Node::names`].
    Path,
    /// `lends_scope` is the `!` of `f!()`.
    Call {
        callee: Node<'a>,
        lends_scope: bool,
        arguments: Node<'a>,
    },
    MethodCall {
        receiver: Node<'a>,
        name: Token<'a>,
        arguments: Node<'a>,
    },
    Property {
        receiver: Node<'a>,
        name: Option<Token<'a>>,
    },
    Index {
        container: Node<'a>,
        index: Node<'a>,
    },
    Binary {
        left: Node<'a>,
        operator: Token<'a>,
        right: Node<'a>,
    },
    /// Control flow and the rest, which bind no names: these are its parts, in order.
    Other(Nodes<'a>),
}

pub struct Function<'a> {
    pub private: Option<Token<'a>>,
    /// A name or a string.
    pub this_type: Option<Token<'a>>,
    pub name: Option<Token<'a>>,
    pub parameters: Option<Node<'a>>,
    pub body: Option<Node<'a>>,
}

impl<'a> Syntax<'a> {
    pub fn of(node: Node<'a>) -> Syntax<'a> {
        Syntax::if_whole(node).unwrap_or_else(|| Syntax::Other(node.nodes()))
    }

    fn if_whole(node: Node<'a>) -> Option<Syntax<'a>> {
        let mut parts = node.nodes();
        let mut part = || parts.find(|part| part.kind() != Kind::Error);
        let name = || node.token(Kind::Name);
        Some(match node.kind() {
            Kind::Function => Syntax::Function(Function::of(node)),
            Kind::Let => Syntax::Let {
                is_const: node.tokens().next()?.kind == Kind::ConstKw,
                name: name(),
                value: part(),
            },
            Kind::Export => Syntax::Export(node.nodes()),
            Kind::ExportItem => Syntax::ExportItem { name: name()?, alias: node.names().nth(1) },
            Kind::Import => Syntax::Import { path: part()?, alias: name() },
            Kind::Assignment => Syntax::Assignment { target: part()?, value: part()? },
            Kind::Block => Syntax::Block(node.nodes()),
            Kind::For => Syntax::For { items: part()?, body: part()? },
            Kind::Try => Syntax::Try { body: part()?, error: name(), handler: part()? },
            Kind::Literal => Syntax::Literal(node.tokens().next()?),
            Kind::Template => Syntax::Template(node.nodes()),
            Kind::Array => Syntax::Array(node.nodes()),
            Kind::Map => Syntax::Map(node.nodes()),
            Kind::Field => Syntax::Field { key: node.tokens().next()?, value: part()? },
            Kind::Closure => Syntax::Closure { parameters: part()?, body: part()? },
            Kind::Path => Syntax::Path,
            Kind::Call => Syntax::Call {
                callee: part()?.without_parens(),
                lends_scope: node.has(Kind::Bang),
                arguments: part()?,
            },
            Kind::MethodCall => {
                Syntax::MethodCall { receiver: part()?, name: name()?, arguments: part()? }
            }
            Kind::Property => Syntax::Property { receiver: part()?, name: name() },
            Kind::Index => Syntax::Index { container: part()?, index: part()? },
            Kind::Binary => {
                Syntax::Binary { left: part()?, operator: node.tokens().next()?, right: part()? }
            }
            _ => return None,
        })
    }
}

impl<'a> Function<'a> {
    fn of(node: Node<'a>) -> Function<'a> {
        Function {
            private: node.token(Kind::PrivateKw),
            this_type: node.node(Kind::ThisType).and_then(|it| it.tokens().next()),
            name: node.token(Kind::Name),
            parameters: node.node(Kind::Parameters),
            body: node.node(Kind::Block),
        }
    }
}

impl<'a> Node<'a> {
    pub fn names(self) -> impl Iterator<Item = Token<'a>> + Clone {
        self.tokens().filter(|token| token.kind == Kind::Name)
    }

    pub fn without_parens(mut self) -> Node<'a> {
        while self.kind() == Kind::Paren
            && let Some(inner) = self.nodes().next()
        {
            self = inner;
        }
        self
    }

    /// The variable or `this` that an assignment to this expression changes, if it can be assigned
    /// to.
    pub fn assigned_root(mut self) -> Option<Node<'a>> {
        while matches!(self.kind(), Kind::Property | Kind::Index | Kind::Paren) {
            self = self.nodes().next()?;
        }
        matches!(self.kind(), Kind::Path | Kind::This).then_some(self)
    }

    /// The value of a lone string literal.
    pub fn as_string(self) -> Option<String> {
        let token = self.tokens().next()?;
        if self.kind() != Kind::Literal || token.kind != Kind::String {
            return None;
        }
        Some(super::string_value(token.text))
    }
}
