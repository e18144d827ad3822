use expect_test::expect;
use rhai::{Engine, OptimizationLevel, ParseErrorType};

use super::{CustomSyntax, Dialect, parse, parse_dialect, string_value};
use crate::testing::{assert_refuses_depth, assert_round_trips, describe, errors, for_each_mix};

const PIECES: &str = r##"
    a b f 1 2.5 0x1f 1e 'c' "s" "\q" `t` `${ }` ` #"r"# " ' é _ true
    () ( ) [ ] { } #{ ?[ ; , : :: . ?. => = += + - * ** ! | || && ?? !in in == < .. ..= ++ ?
    let const fn private import as if else switch while loop do until for try
    catch break continue return throw this print call new /*c*/ /* //
"##;

/// Pieces that often make a program.
const PHRASES: &str = r##"
    a b 1 -1 2.5 'c' "s" `t${a}` true () [1] #{k:1} f(a) m::g() (a) {a} {}
    ; ; , . . ?. [0] ["k"] = += + - ! | || && ?? in .. == |x| ( )
    let	x const	y if else while loop do until for	i	in try catch return break this a.b a.c()
    fn	g(p){p} import as switch	a{ 1=>2 1..3=>{} _=>0 a=>1 } print(1) type_of() call(1) eval(a)
"##;

#[test]
fn operators_bind_as_in_the_engine() {
    let text = "-2 ** 3 ** 4 << 1; a ?? b + 1 in c || d; x?.y[..2] += f!(m::g(0).h())";
    expect![[r#"
        (Binary (Unary - (Literal 2)) ** (Binary (Literal 3) ** (Binary (Literal 4) << (Literal 1))))
        (Binary (Binary (Binary (Path a) ?? (Binary (Path b) + (Literal 1))) in (Path c)) || (Path d))
        (Assignment (Index (Property (Path x) ?. y) [ (Binary (Missing) .. (Literal 2)) ]) += (Call (Path f) ! (Arguments ( (MethodCall (Call (Path m :: g) (Arguments ( (Literal 0) ))) . h (Arguments ( ))) ))))
    "#]].assert_eq(&describe(text, parse));
}

#[test]
fn half_typed_code_gives_one_error_and_the_rest_is_understood() {
    let text = "fn a() {\n    if x {\n        f(m::\n}\nfn b() { 1 }\n";
    expect![[r#"
        (Function fn a (Parameters ( )) (Block { (If if (Path x) (Block { (Call (Path f) (Arguments ( (Path m ::))))) }))
        (Function fn b (Parameters ( )) (Block { (Literal 1) }))
        3: expected a name after `::`
    "#]].assert_eq(&describe(text, parse));
    let text = "fn a() {\n    if x {\n        f();\n}\nfn b() { 1 }\n";
    expect![[r#"
        (Function fn a (Parameters ( )) (Block { (If if (Path x) (Block { (Call (Path f) (Arguments ( ))) ;)) }))
        (Function fn b (Parameters ( )) (Block { (Literal 1) }))
        3: expected `}` after this, to close the block from line 2
    "#]]
    .assert_eq(&describe(text, parse));
}

#[test]
fn messages_say_what_was_expected() {
    let faults = [
        "let a = 1\nlet b = 2;",
        "let s = \"open;\nlet t = 1;",
        "f(1, 2;\ng();",
        "let m = #{ a: 1 b: 2 };",
        "if a = 1 { b }",
        "if a === 1 { b }",
        "i++;",
        "var x = 1;",
        "fn f(a: int) { a }",
        "a.f() = 1;",
        "switch a { 1 => 2; }",
        "x }",
        "let s = `a ${b\n;",
    ];
    expect![[r#"
        1: expected `;` after `1`
        1: expected a closing `"` on this line
        1: expected `)`, found `;`
        1: expected `,` or `}`, found `b`
        1: an assignment is no condition; did you mean `==`?
        1: Rhai has no `===` operator; write `==`
        1: Rhai has no `++` operator; write `+= 1`
        1: `var` is a reserved word; declare a variable with `let`
        1: expected `)`, found `:`
        1: expected a variable, a property or an element to assign to
        1: expected `,` or `}`, found `;`
        1: expected `;`, found `}`
        2: expected `}` after this, to close the block from line 1
    "#]]
    .assert_eq(&faults.map(|text| errors(text, parse)).concat());
}

#[test]
fn strings_have_the_engine_s_values() {
    for text in [r#""a""b\x41\u00e9\n""#, "\"a\\\n b\"", "`\na``b\\${c}\\n`", r###"##"a"#b"##"###] {
        assert_eq!(string_value(text), Engine::new().eval::<String>(text).unwrap(), "{text}");
    }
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
        ("", "- "),
        ("a", " + a"),
        ("a", " ** a"),
        ("a", ".f()"),
        ("", "|| "),
        ("", "`${"),
    ];
    assert_refuses_depth(&shapes, parse);
}

#[test]
fn the_engine_accepts_the_same_texts() {
    let mut engine = Engine::new_raw();
    engine.set_optimization_level(OptimizationLevel::None).set_max_expr_depths(0, 0);
    let agrees = |text: &str| {
        let refusal = engine.compile(text).err().map(|error| *error.0);
        let has_own_code = match &refusal {
            Some(ParseErrorType::FnDuplicatedDefinition(..)) => true,
            Some(ParseErrorType::AssignmentToConstant(name)) => !name.is_empty(),
            _ => false,
        };
        let ours = errors(text, parse);
        // The engine takes a closure with no body before a `;` or at the very end, and then lexes
        // oddly.
        let has_empty_closure = ours.contains("an expression after `|") || text.contains("|;");
        if !has_own_code && !has_empty_closure && refusal != Some(ParseErrorType::WrongDocComment) {
            assert_eq!(refusal.is_none(), ours.is_empty(), "{text:?}: {refusal:?}, {ours}");
        }
    };
    for_each_mix(PIECES, 20_000, 6, agrees);
    for_each_mix(PHRASES, 20_000, 7, agrees);
}

#[test]
fn custom_syntax_parses_by_its_parts_or_is_passed_over() {
    fn parse(text: &str) -> crate::Parse<super::Kind> {
        let with_parts = |notation: &str| {
            let mut words = notation.split(' ').map(str::to_owned);
            CustomSyntax { keyword: words.next().unwrap(), parts: Some(words.collect()) }
        };
        let raw = CustomSyntax { keyword: "op".to_owned(), parts: None };
        let syntaxes =
            vec![with_parts("each $ident$ <=> $expr$ $block$"), with_parts("@ $int$"), raw];
        let operators = vec![("max".to_owned(), 160)];
        parse_dialect(text, &Dialect { syntaxes, operators })
    }
    let text = "each x <=> a + b max @1 { x }\n\
                op f(a) >> b, c { \\ }\n\
                [op 'ab' || 1, 2];\n\
                other \"x\" { a b }\n\
                each 1;";
    expect![[r#"
        (Custom each (CustomName x) <= > (Binary (Path a) + (Binary (Path b) max (Custom @ 1))) (Block { (Path x) }))
        (RawCustom op f ( a ) >> b , c { \ })
        (Array [ (RawCustom op 'ab' || 1) , (Literal 2) ])
        (RawCustom other "x" { a b })
        (Custom each)
        (Error 1)
        4: expected an operator or `;` after `other`; if it is the host's own syntax, add `custom-syntax = ["other"]` under `[rhai]` in modlens.toml
        5: expected `$ident$`, found `1`
    "#]].assert_eq(&describe(text, parse));
}

#[test]
fn a_custom_operator_of_the_highest_precedence_groups_to_the_left() {
    fn parse(text: &str) -> crate::Parse<super::Kind> {
        let operators = vec![("max".to_owned(), u8::MAX)];
        parse_dialect(text, &Dialect { syntaxes: Vec::new(), operators })
    }
    expect![[r#"
        (Binary (Binary (Binary (Path a) max (Path b)) max (Path c)) + (Path d))
    "#]]
    .assert_eq(&describe("a max b max c + d", parse));
}

#[test]
fn definition_files_parse_loosely() {
    let text = "module static;\n\
                fn index$get$(a: &'static Map<K, V>, ...rest: ?) -> ;\n\
                op ..=(int, int) -> range=;\n\
                module m { let x: [u8; 4]; }\n\
                fn f(";
    expect![[r#"
        (DefinedModule module (DefinedName static) ;)
        (DefinedFunction fn (DefinedName index $ get $) (Parameters ( (DefinedParameter a : (DefinedType & 'static Map < K , V >)) , (DefinedParameter ... rest : (DefinedType ?)) )) -> (DefinedType) ;)
        (DefinedFunction op (DefinedName ..=) (Parameters ( (DefinedParameter (DefinedType int)) , (DefinedParameter (DefinedType int)) )) -> (DefinedType range =) ;)
        (DefinedModule module (DefinedName m) { (DefinedValue let x : (DefinedType [ u8 ; 4 ]) ;) })
        (DefinedFunction fn (DefinedName f) (Parameters ())
        5: expected `)` after `(`
    "#]].assert_eq(&describe(text, super::parse_definitions));
    assert_round_trips("fn op module let a ( ) { } < > , ; : -> ' $", super::parse_definitions);
}
