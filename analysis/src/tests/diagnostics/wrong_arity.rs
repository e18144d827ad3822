use expect_test::expect;

use crate::tests::fixture::check;

#[test]
fn a_member_is_always_checked_and_a_bare_call_only_under_strict() {
    let files = r#"
        --- main.rhai
        import "lib" as m;
        fn own(a) { m::f(1, 2) + own() }
        --- lib.rhai
        fn f() {}
        fn f(a) {}
        --- strict/modlens.toml
        rhai.strict = true
        --- strict/main.rhai
        fn own(a) { own() + abs(1, 2) }
    "#;
    check(
        files,
        expect![[r#"
            main.rhai:2 `f` error[wrong-arity] `f` takes 0 or 1 arguments, not 2
              lib.rhai:1 `f` declared here
              lib.rhai:2 `f` declared here
            strict/main.rhai:1 `own` error[wrong-arity] `own` takes 1 argument, not 0
              strict/main.rhai:1 `own` declared here
            strict/main.rhai:1 `abs` error[wrong-arity] `abs` takes 1 argument, not 2
        "#]],
    );
}
