use expect_test::expect;

use crate::tests::fixture::check;

#[test]
fn the_help_says_how_to_reach_it() {
    let files = r#"
        --- main.rhai
        import "vault" as v;
        v::open(v::code, v::n);
        --- vault.rhai
        private fn open(a, b) { open(a, b) }
        let code = 1;
        let n = code;
        export n as count;
    "#;
    check(
        files,
        expect![[r#"
        main.rhai:2 `open` error[private-member] `open` is private to `vault`
          vault.rhai:1 `open` declared here, and not exported
          help: remove `private` to export it
        main.rhai:2 `code` error[private-member] `code` is private to `vault`
          vault.rhai:2 `code` declared here, and not exported
          help: add `export code;` to its module
        main.rhai:2 `n` error[private-member] `n` is private to `vault`
          vault.rhai:3 `n` declared here, and not exported
          help: it is exported as `count`
    "#]],
    );
}
