use expect_test::expect;

use super::parse;
use crate::testing::{assert_refuses_depth, assert_round_trips, describe, errors};

const PIECES: &str = r#"
    a b 1 0x .5 1e "s" ' /* // é ( ) [ ] { } ; , : . ... ? = += ++ || == | - ** #
    let const export function module local if else elseif while for foreach in defer return break
"#;

#[test]
fn operators_bind_as_in_the_reference_interpreter() {
    expect![[r#"
        (Assignment (Values (Variable x)) = (Values (Conditional (Binary (Binary (Unary - (Literal 2)) ** (Binary (Literal 3) ** (Literal 4))) == (Binary (Variable a) & (Literal 1))) ? (Variable b) : (Conditional (Variable c) ? (Variable d) : (Variable e)))))
    "#]].assert_eq(&describe("x = -2 ** 3 ** 4 == a & 1 ? b : c ? d : e", parse));
}

#[test]
fn every_loop_has_its_form() {
    let text = "for (let i = 0, j; i; i++, j = 1) f() \
                for (i = 1, 2) {} \
                for (i = 0; i;) {} \
                foreach (k, v in t) {}";
    expect![[r#"
        (CountingFor for ( (Values (Local let (Binding i) = (Values (Literal 0))) , (Local (Binding j))) ; (Variable i) ; (Values (Update (Variable i) ++) , (Assignment (Values (Variable j)) = (Values (Literal 1)))) ) (Block (Call (Variable f) (Arguments ( )))))
        (For for ( (Values (Binding i)) = (Values (Literal 1) , (Literal 2)) ) (Block { }))
        (CountingFor for ( (Values (Assignment (Values (Variable i)) = (Values (Literal 0)))) ; (Variable i) ; (Values) ) (Block { }))
        (For foreach ( (Values (Variable k) , (Variable v)) in (Values (Variable t)) ) (Block { }))
    "#]].assert_eq(&describe(text, parse));
}

#[test]
fn messages_say_what_was_expected() {
    let faults = [
        "let t = { 1, }",
        "f():m()",
        "x = c ? a : f();",
        "x = a ? b ? 1 : 2 : 3",
        "local x = 1",
        "x.\nlet y",
        "if (a) {\n  f()\nlet b",
    ];
    expect![[r#"
        1: expected another field (a table takes no trailing separator), found `}`
        1: expected a statement, found `:`
        1: expected `:` (and `x : f(` is a method call, so put `x` or the call in parentheses), found `;`
        1: expected `:` (and `x : f(` is a method call, so put `x` or the call in parentheses), found `?`
        1: `local` is reserved; declare a variable with `let`
        1: expected a name after `.`
        2: expected `}` after this, to close the block from line 1
    "#]]
    .assert_eq(&faults.map(|text| errors(text, parse)).concat());
}

#[test]
fn any_text_round_trips() {
    assert_round_trips(PIECES, parse);
}

#[test]
fn depth_is_limited() {
    let shapes = [
        ("", "("),
        ("", "{"),
        ("x = ", "- "),
        ("x = a", " + a"),
        ("x = a", " ? 1 : a"),
        ("a", ".f()"),
        ("", "if (a) "),
    ];
    assert_refuses_depth(&shapes, parse);
}
