use expect_test::expect;

use super::{parse, string_value};
use crate::testing::{assert_refuses_depth, assert_round_trips, describe, errors};

const PIECES: &str = r#"
    a b 1 2. 16#F 99# "s" 'c' " /* % é ( ) , ; : := . .. -> ^ # ~ = + - * ** #if #else #end
    var const type proc fcn body module class unit import export inherit all in include
    end if then else elsif endif loop for case of label record
    union array enum put get new init not forward external bind to
"#;

#[test]
fn operators_bind_as_in_the_compiler() {
    let text = "x div= -a ** 2 ** 3 put not a not= b and ^p.q (2 .. * - 1) : 1 ..";
    expect![[r#"
        (Assignment (Variable x) div = (Unary - (Binary (Binary (Variable a) ** (Literal 2)) ** (Literal 3))))
        (Transfer put (TransferItem (Binary (Unary not (Binary (Variable a) not = (Variable b))) and (Apply (Member (Dereference ^ (Variable p)) . q) (Arguments ( (Range (Literal 2) .. (Last * - (Literal 1))) )))) : (Literal 1)) ..)
    "#]].assert_eq(&describe(text, parse));
}

#[test]
fn slips_are_understood() {
    let text = "var x : int = 1\nif x = 1 then x = 2\nelseif x = 2 then\nendif\nproc p\nend q";
    assert!(parse(text).errors.iter().all(|error| error.is_slip));
    expect![[r#"
        1: write `:=` to assign; `=` compares
        2: write `:=` to assign; `=` compares
        3: write `elsif`
        4: write `end if` as two words
        6: this ends `p`, not `q`
    "#]]
    .assert_eq(&errors(text, parse));
}

#[test]
fn messages_say_what_was_expected() {
    let faults = [
        "proc p\n    loop\n        put 1\nend p\nput 2",
        "loop\n    if a then\nend loop",
        "var x\nput 1",
        "M.\nput 1",
        "if a != b then end if",
        "module M export a import b end M",
        "unit\nmodule M end M\nput 1",
        "fcn f\n result 1\nend f",
    ];
    expect![[r#"
        3: expected `end loop` after this, to close the block from line 2
        2: expected `end if` after this, to close the block from line 2
        1: expected `:` or `:=` after `x`
        1: expected a name after `.`
        1: unexpected character `!`
        1: `import` belongs at the head, in the order inherit, implement, import, export
        3: expected the end of the file: a unit holds one module, monitor or class, found `put`
        1: expected `:` and the type of the result after `f`
    "#]]
    .assert_eq(&faults.map(|text| errors(text, parse)).concat());
}

#[test]
fn directives_select_text() {
    let text = "#define B\n\
                #if A or not B then ?? #if B then #else #end if\n\
                #elsif B then one #else ?? #end if two";
    expect![[r#"
        (Variable one)
        (Variable two)
    "#]]
    .assert_eq(&describe(text, parse));
}

#[test]
fn strings_have_their_values() {
    assert_eq!(string_value(r#""a\"\^^A\n\x41\101\\""#), "a\"^\x01\nAA\\");
}

#[test]
fn any_text_round_trips() {
    assert_round_trips(PIECES, parse);
}

#[test]
fn depth_is_limited() {
    let shapes = [
        ("x := ", "("),
        ("", "loop "),
        ("x := ", "- "),
        ("x := a", " + a"),
        ("a", ".f (1)"),
        ("", "^"),
        ("var x : ", "^"),
        ("proc p (", "proc q ("),
    ];
    assert_refuses_depth(&shapes, parse);
}

#[test]
fn only_init_takes_a_trailing_comma() {
    assert_eq!(
        errors("var a : T := init (1, 2,)\nf (1,)", parse),
        "2: expected an expression, found `)`\n"
    );
}
