use expect_test::expect;

use crate::tests::fixture::{Fixture, labels};

#[test]
fn members_come_with_signature_and_doc() {
    let fixture = Fixture::new(
        r#"
        --- main.rhai
        import "lib" as m;
        m::$0
        let next = 1;
        --- lib.rhai
        /// Quotes it.
        fn wrap(text) {}
        fn wrap(text, mark) {}
        // In metres.
        export const DEPTH = 3;
        private fn hidden() {}
        "#,
    );
    let items = fixture.snapshot().completions(fixture.cursor()).unwrap().items;
    let shown: Vec<_> = items
        .iter()
        .map(|it| format!("{} {:?} {:?}\n", it.label, it.detail, it.documentation))
        .collect();
    expect![[r#"
        DEPTH Some("export const DEPTH = 3") Some("In metres.")
        wrap Some("fn wrap(text) (+1 overload)") Some("Quotes it.")
    "#]]
    .assert_eq(&shown.concat());
}

#[test]
fn names_in_scope_come_with_keywords_and_built_ins() {
    let offered = labels("--- main.rhai\nlet outer = 1;\nfn f(inner) { i$0 }");
    for (name, is_offered) in
        [("inner", true), ("f", true), ("if", true), ("parse_int", true), ("outer", false)]
    {
        assert_eq!(offered.iter().any(|label| label == name), is_offered, "{name}");
    }
}

#[test]
fn nothing_is_offered_in_comments_strings_and_new_names() {
    for text in ["// a$0", "print(\"a$0\")", "let a$0", "fn f(a, $0) {}", "1$0"] {
        assert_eq!(labels(&format!("--- main.rhai\n{text}")), [""; 0], "{text}");
    }
}

#[test]
fn built_in_overloads_come_in_one_order_in_every_run() {
    let fixture = Fixture::new("--- main.rhai\nreduce($0)");
    let help = fixture.snapshot().signature_help(fixture.cursor()).unwrap();
    let labels: Vec<String> = help.overloads.into_iter().map(|it| it.label + "\n").collect();
    expect![[r#"
        reduce(array: &mut Array, reducer: &str) -> Result<Dynamic, Box<EvalAltResult>>
        reduce(array: &mut Array, reducer: FnPtr) -> Result<Dynamic, Box<EvalAltResult>>
        reduce(array: &mut Array, reducer: &str, initial: Dynamic) -> Result<Dynamic, Box<EvalAltResult>>
        reduce(array: &mut Array, reducer: FnPtr, initial: Dynamic) -> Result<Dynamic, Box<EvalAltResult>>
    "#]].assert_eq(&labels.concat());
}
