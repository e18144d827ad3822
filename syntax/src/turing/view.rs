//! The typed view. A child that the text lacks is a `Missing` node, so only names are optional.

use super::{Kind, Node, Token};

type Nodes<'a> = crate::Nodes<'a, Kind>;

pub enum Syntax<'a> {
    /// Its names are [`Node::names`].
    Variables {
        is_const: bool,
        type_spec: Option<Node<'a>>,
        value: Option<Node<'a>>,
    },
    /// A forward declaration has no definition.
    Type {
        name: Token<'a>,
        definition: Option<Node<'a>>,
    },
    Subprogram {
        header: Node<'a>,
        body: Option<Node<'a>>,
    },
    /// `result_name` is the `r` of `function f r : int`.
    Header {
        name: Option<Token<'a>>,
        parameters: Option<Node<'a>>,
        result_name: Option<Token<'a>>,
        result: Option<Node<'a>>,
    },
    /// With `+=` and its like, `operator` is the first of the two tokens.
    Assignment {
        target: Node<'a>,
        operator: Token<'a>,
        value: Node<'a>,
    },
    For {
        counter: Option<Token<'a>>,
        range: Node<'a>,
        step: Option<Node<'a>>,
        body: Node<'a>,
    },
    Variable(Token<'a>),
    /// `a.b`, or `a -> b`, which goes through a pointer.
    Member {
        owner: Node<'a>,
        follows_pointer: bool,
        name: Option<Token<'a>>,
    },
    /// A call, a subscript, a substring, a set or a cast, as the subject decides.
    Apply {
        subject: Node<'a>,
        arguments: Node<'a>,
    },
    Binary {
        left: Node<'a>,
        is_negated: bool,
        operator: Token<'a>,
        right: Node<'a>,
    },
    Other(Nodes<'a>),
}

impl<'a> Syntax<'a> {
    pub fn of(node: Node<'a>) -> Syntax<'a> {
        Syntax::if_whole(node).unwrap_or_else(|| Syntax::Other(node.nodes()))
    }

    fn if_whole(node: Node<'a>) -> Option<Syntax<'a>> {
        let mut parts = node.nodes();
        let name = || node.token(Kind::Name);
        Some(match node.kind() {
            Kind::Variables => {
                let type_spec = if node.has(Kind::Colon) { parts.next() } else { None };
                Syntax::Variables {
                    is_const: node.has(Kind::ConstKw),
                    type_spec,
                    value: parts.next(),
                }
            }
            Kind::TypeDeclaration => Syntax::Type { name: name()?, definition: parts.next() },
            Kind::Subprogram => {
                Syntax::Subprogram { header: parts.next()?, body: node.node(Kind::Block) }
            }
            Kind::Header => Syntax::Header {
                name: name(),
                parameters: node.node(Kind::Parameters),
                result_name: node.names().nth(1),
                result: parts.find(|part| part.kind() != Kind::Parameters),
            },
            Kind::Assignment => Syntax::Assignment {
                target: parts.next()?,
                operator: node.tokens().next()?,
                value: parts.next()?,
            },
            Kind::For => Syntax::For {
                counter: name(),
                range: parts.next()?,
                step: if node.has(Kind::ByKw) { parts.next() } else { None },
                body: parts.next()?,
            },
            Kind::Variable => Syntax::Variable(node.tokens().next()?),
            Kind::Member => Syntax::Member {
                owner: parts.next()?,
                follows_pointer: node.has(Kind::Arrow),
                name: name(),
            },
            Kind::Apply => Syntax::Apply { subject: parts.next()?, arguments: parts.next()? },
            Kind::Binary => Syntax::Binary {
                left: parts.next()?,
                is_negated: node.tokens().nth(1).is_some(),
                operator: node.tokens().last()?,
                right: parts.next()?,
            },
            _ => return None,
        })
    }
}

impl<'a> Node<'a> {
    pub fn names(self) -> impl Iterator<Item = Token<'a>> + Clone {
        self.tokens().filter(|token| token.kind == Kind::Name)
    }

    /// The kind of its first token, which tells statements of one node kind apart.
    pub fn keyword(self) -> Kind {
        self.tokens().next().map_or(Kind::Missing, |token| token.kind)
    }

    pub fn is_pervasive(self) -> bool {
        self.has(Kind::PervasiveKw) || self.has(Kind::Star)
    }

    /// The path in an `Item` or an `Include`.
    pub fn path(self) -> Option<(String, crate::TextRange)> {
        let token = self.token(Kind::String)?;
        Some((super::string_value(token.text), token.range))
    }
}
