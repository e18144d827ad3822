use expect_test::expect;

use crate::tests::fixture::check;

#[test]
fn only_what_has_no_other_purpose_is_unused() {
    let files = r#"
        --- main.rhai
        import "lib" as lib;
        import "typed" as typed;
        let _quiet = lib::sub::X;
        let idle = 1;
        for i in 0..2 {}
        --- lib.rhai
        import "leaf" as sub;
        import "leaf" as spare;
        private fn forgotten(parameter) {}
        private fn pointed_to() { Fn("pointed_to") }
        --- leaf.rhai
        export const X = 1;
        --- typed.rhai
        fn int.twice() { this * 2 }
    "#;
    check(
        files,
        expect![[r#"
        lib.rhai:2 `spare` hint[unused-import] import `spare` is never used
        lib.rhai:3 `forgotten` hint[unused-private] private function `forgotten` is never used
        main.rhai:4 `idle` hint[unused-variable] variable `idle` is never used
    "#]],
    );
}
