use expect_test::expect;

use crate::tests::fixture::check;

#[test]
fn constants_and_exports_are_told_apart() {
    let files = r#"
        --- main.rhai
        import "game" as g;
        const TOP = [1];
        TOP[0] = 2;
        g::lives += 1;
        --- game.rhai
        export let lives = 3;
        lives += 1;
    "#;
    check(
        files,
        expect![[r#"
        main.rhai:3 `TOP` error[readonly-assignment] cannot change `TOP`: it is a constant
          main.rhai:2 `TOP` declared here
        main.rhai:4 `lives` error[readonly-assignment] cannot change `lives`: it is read-only outside its module
          game.rhai:1 `lives` declared here
    "#]],
    );
}
