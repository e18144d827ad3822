use expect_test::expect;

use super::parse;
use crate::testing::{assert_refuses_depth, assert_round_trips, describe, errors};

const PIECES: &str = r#"
    a b 1 0x 1.2.3 "s" '\u{ " `t` `{ }` ` [[ ]] [=[ -- --[[ é
    ( ) [ ] { } ; , : :: . .. ... -> @ # ? | & = += + - ^ < >
    local const export type function end if then else elseif
    while do for in repeat until return break continue typeof
"#;

#[test]
fn contextual_keywords_are_names_where_they_can_be() {
    let text = "export 'x' const += 1 type.a = 1 export x export const A = -a ^ 2";
    expect![[r#"
        (Call (Variable export) (Arguments (Literal 'x')))
        (Update (Variable const) += (Literal 1))
        (Assignment (Values (Member (Variable type) . a)) = (Values (Literal 1)))
        (DraftExport export (Binding x))
        (Export export (Local const (Binding A) = (Values (Unary - (Binary (Variable a) ^ (Literal 2))))))
    "#]]
    .assert_eq(&describe(text, parse));
}

#[test]
fn a_missing_end_is_found_by_indentation() {
    let text = "local function a()\n\tif x then\n\t\tm.\nend\nlocal function b() end\n";
    expect![[r#"
        (LocalFunction local function a (Function (Parameters ( )) (Block (If if (Variable x) then (Block (Member (Variable m) .)))) end))
        (LocalFunction local function b (Function (Parameters ( )) (Block) end))
        3: expected a name after `.`
    "#]].assert_eq(&describe(text, parse));
}

#[test]
fn messages_say_what_was_expected() {
    let faults = [
        "local a = 1 +\nlocal b",
        "x.y\nlocal b",
        "return 1\nprint(2)",
        "local t = {\n a = 1\n b = 2\n}",
        "function f() return ... end",
        "f()\n(g)()",
        "type T = A | B & C",
        "local x: (a, b)",
        "const A, B = 1",
        "if a then continue end",
        "end",
    ];
    expect![[r#"
        1: expected an expression after `+`
        1: expected a call or an assignment after `y`
        2: expected the end of the block after `return`, `break` or `continue`, found `print`
        2: expected `,` or `}` after `1`
        1: `...` can stand only in a function that takes `...`
        2: this may be a call or a new statement; end the line before with `;`, or join them
        1: a union and an intersection need parentheses to be mixed
        1: expected `->` after `)`
        1: expected a value for each constant after `1`
        1: `continue` can stand only inside a loop
        1: expected a statement, found `end`
    "#]]
    .assert_eq(&faults.map(|text| errors(text, parse)).concat());
}

#[test]
fn strings_have_their_values() {
    let value = |text: &str| {
        let parsed = parse(&format!("return {text}"));
        parsed.root().descendants().find_map(|it| it.into_node()?.string())
    };
    assert_eq!(value(r#"'a\65\x42\u{e9}\z  \''"#).as_deref(), Some("aABé'"));
    assert_eq!(value("[==[\n]]\\n]==]").as_deref(), Some("]]\\n"));
}

#[test]
fn any_text_round_trips() {
    assert_round_trips(PIECES, parse);
}

#[test]
fn depth_is_limited() {
    let shapes = [
        ("", "("),
        ("", "do "),
        ("x = ", "- "),
        ("x = a", " .. a"),
        ("x = a", " ^ a"),
        ("a", ":f()"),
        ("", "f{"),
        ("type T = ", "{"),
        ("type T = ", "() -> "),
    ];
    assert_refuses_depth(&shapes, parse);
}
