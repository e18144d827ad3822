//! Kinds of tokens and nodes.

use std::fmt::Debug;

/// What code that knows no grammar can tell about a token or node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Whitespace,
    Comment,
    Name,
    Keyword,
    String,
    Number,
    Punctuation,
    /// The arguments of a call: each child node is one.
    Arguments,
    Other,
}

/// The low byte of a raw kind tells a language's kinds apart; the high byte is their [`Class`].
pub trait SyntaxKind: Copy + Eq + Debug + 'static {
    fn from_raw(raw: u16) -> Self;

    fn raw(self) -> u16;

    fn class(self) -> Class {
        use Class::*;
        let classes =
            [Whitespace, Comment, Name, Keyword, String, Number, Punctuation, Arguments, Other];
        classes[usize::from(self.raw() >> 8)]
    }

    fn is_trivia(self) -> bool {
        self.raw() >> 8 <= Class::Comment as u16
    }
}

/// A kind of any language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AnyKind(u16);

impl SyntaxKind for AnyKind {
    fn from_raw(raw: u16) -> AnyKind {
        AnyKind(raw)
    }

    fn raw(self) -> u16 {
        self.0
    }
}

/// The kinds that every language has, for the shared lexer and parser.
pub(crate) trait Vocabulary: SyntaxKind {
    const WHITESPACE: Self;
    const NAME: Self;
    const UNKNOWN: Self;
    const END: Self;
    const FILE: Self;
    const MISSING: Self;
    const ERROR: Self;

    fn keyword(text: &str) -> Option<Self>;

    fn punctuation(text: &str) -> Option<Self>;

    /// Empty unless every token of the kind is spelled alike.
    fn spelling(self) -> &'static str;
}

/// Declares a language's `Kind`, with the kinds that all languages share.
macro_rules! kinds {
    (
        tokens { $($token:ident: $class:ident,)* }
        keywords { $($keyword:ident $word:literal $(| $short:literal)*,)* }
        punctuation { $($mark:ident $symbol:literal $(| $variant:literal)*,)* }
        nodes { $($node:ident)* }
    ) => {
        kinds! { @enum
            Whitespace: Whitespace, Comment: Comment, Name: Name,
            Int: Number, Float: Number, String: String,
            Unknown: Other, EndOfFile: Other, File: Other, Missing: Other, Error: Other,
            Arguments: Arguments,
            $($token: $class,)* $($keyword: Keyword,)* $($mark: Punctuation,)* $($node: Other,)*
        }

        pub const KEYWORDS: &[&str] = &[$($word,)*];

        impl $crate::kind::Vocabulary for Kind {
            const WHITESPACE: Kind = Kind::Whitespace;
            const NAME: Kind = Kind::Name;
            const UNKNOWN: Kind = Kind::Unknown;
            const END: Kind = Kind::EndOfFile;
            const FILE: Kind = Kind::File;
            const MISSING: Kind = Kind::Missing;
            const ERROR: Kind = Kind::Error;

            fn keyword(text: &str) -> Option<Kind> {
                match text {
                    $($word $(| $short)* => Some(Kind::$keyword),)*
                    _ => None,
                }
            }

            fn punctuation(text: &str) -> Option<Kind> {
                match text {
                    $($symbol $(| $variant)* => Some(Kind::$mark),)*
                    _ => None,
                }
            }

            fn spelling(self) -> &'static str {
                match self {
                    $(Kind::$keyword => $word,)*
                    $(Kind::$mark => $symbol,)*
                    _ => "",
                }
            }
        }
    };
    (@enum $($kind:ident: $class:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[repr(u8)]
        pub enum Kind {
            $($kind,)*
        }

        impl $crate::SyntaxKind for Kind {
            #[inline]
            fn from_raw(raw: u16) -> Kind {
                const ALL: &[Kind] = &[$(Kind::$kind,)*];
                ALL[usize::from(raw & 0xff)]
            }

            #[inline]
            fn raw(self) -> u16 {
                const CLASSES: &[$crate::Class] = &[$($crate::Class::$class,)*];
                (CLASSES[self as usize] as u16) << 8 | self as u16
            }
        }
    };
}
