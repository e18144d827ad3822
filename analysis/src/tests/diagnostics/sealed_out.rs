use expect_test::expect;

use crate::tests::fixture::check;

#[test]
fn a_top_level_constant_is_pointed_to_global() {
    let files = r#"
        --- main.rhai
        const G = 10;
        fn weight(mass) { mass * G }
        fn lent() { G }
        lent!();
    "#;
    check(
        files,
        expect![[r#"
        main.rhai:2 `G` hint[undefined-name] a function cannot see the top-level constant `G`
          main.rhai:1 `G` declared here
          help: write `global::G`
    "#]],
    );
}
