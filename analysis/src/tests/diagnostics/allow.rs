use expect_test::expect;

use crate::tests::fixture::check;

#[test]
fn a_comment_allows_its_codes_on_one_line() {
    let files = r#"
        --- main.rhai
        import "a"; // modlens: allow import-cycle, unresolved-import
        import "b";
        // modlens: allow unresolved-import
        import "c";
        import "d"; // modlens: allow unused-import
    "#;
    check(
        files,
        expect![[r#"
        main.rhai:2 `"b"` error[unresolved-import] cannot find module `b`
          help: looked for b.rhai
        main.rhai:5 `"d"` error[unresolved-import] cannot find module `d`
          help: looked for d.rhai
    "#]],
    );
}
