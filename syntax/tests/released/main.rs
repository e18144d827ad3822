//! The released surface of `modlens-syntax`, named from outside.
//!
//! Compiling is the check: if this test does not build, a program that uses the crate may not
//! either. So a line that pins something is never removed or changed. Lines are only added.

#![allow(clippy::type_complexity, reason = "signatures are spelled out in full")]

#[macro_use]
mod pins;

mod behl;
mod luau;
mod rhai;
mod tables;
mod tree;
mod turing;

use modlens_syntax::rhai::{Kind, Style, Syntax, format, parse};
use modlens_syntax::{Class, SyntaxKind};

#[test]
fn a_program_reads_a_tree_through_the_typed_view() {
    let text = "const LIMIT = 3; // at most\n";
    let parsed = parse(text);
    assert_eq!(parsed.errors, []);
    assert_eq!(parsed.root().text(), text);

    let statement = parsed.root().node(Kind::Let).unwrap();
    let Syntax::Let { is_const: true, name: Some(name), value: Some(value) } =
        Syntax::of(statement)
    else {
        panic!("{statement:?} is no constant")
    };
    assert_eq!(&text[name.range], "LIMIT");
    assert_eq!(name.kind.class(), Class::Name);
    assert_eq!(value.text(), "3");
}

#[test]
fn a_program_formats_a_text() {
    let mut text = String::from("let a=1;");
    let replacements = format(&text, parse, Style::default(), None).unwrap();
    for (range, replacement) in replacements.into_iter().rev() {
        text.replace_range(std::ops::Range::<usize>::from(range), &replacement);
    }
    assert_eq!(text, "let a = 1;\n");
}
