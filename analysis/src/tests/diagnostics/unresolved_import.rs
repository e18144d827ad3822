use expect_test::expect;

use crate::tests::fixture::check;

#[test]
fn a_near_file_is_suggested() {
    let files = r#"
        --- main.rhai
        import "lib/shpaes";
        import "half
        --- lib/shapes.rhai
    "#;
    check(
        files,
        expect![[r#"
        main.rhai:1 `"lib/shpaes"` error[unresolved-import] cannot find module `lib/shpaes`; did you mean `lib/shapes`?
          help: looked for lib/shpaes.rhai
        main.rhai:2 `"half` error[syntax-error] expected a closing `"` on this line
    "#]],
    );
}
