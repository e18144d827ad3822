use expect_test::expect;

use crate::tests::fixture::check;

#[test]
fn each_import_on_a_cycle_shows_it_whole() {
    let files = r#"
        --- a.rhai
        import "b";
        --- b.rhai
        if true { import "c"; }
        --- c.rhai
        import "a";
        --- outside.rhai
        import "a";
    "#;
    check(
        files,
        expect![[r#"
        a.rhai:1 `"b"` error[import-cycle] import cycle: a.rhai -> b.rhai -> c.rhai -> a.rhai
          b.rhai:1 `"c"` imports c.rhai
          c.rhai:1 `"a"` imports a.rhai
          help: move what these modules share into another, or import inside the function that needs it
        b.rhai:1 `"c"` error[import-cycle] import cycle: b.rhai -> c.rhai -> a.rhai -> b.rhai
          c.rhai:1 `"a"` imports a.rhai
          a.rhai:1 `"b"` imports b.rhai
          help: move what these modules share into another, or import inside the function that needs it
        c.rhai:1 `"a"` error[import-cycle] import cycle: c.rhai -> a.rhai -> b.rhai -> c.rhai
          a.rhai:1 `"b"` imports b.rhai
          b.rhai:1 `"c"` imports c.rhai
          help: move what these modules share into another, or import inside the function that needs it
    "#]],
    );
}
