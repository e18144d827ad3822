use expect_test::expect;

use crate::tests::fixture::check;

#[test]
fn a_bare_export_is_a_warning_unless_it_is_built_in() {
    let files = r#"
        --- main.rhai
        import "lib" as m;
        m::abs(abs(1)) + median([]) + median(1, 2) + from_host() + [].grow(1) + [].median();
        --- lib.rhai
        fn abs(n) {}
        fn median(list) {}
        fn grow(by) { this += by }
    "#;
    check(
        files,
        expect![[r#"
            main.rhai:2 `median` warning[unqualified-member] `median` belongs to `m`, and needs that qualifier
              lib.rhai:2 `median` declared here
              help: write `m::median`
            main.rhai:2 `grow` warning[unqualified-member] `m::grow` cannot be called as a method: only typed methods of an imported module can
              lib.rhai:3 `grow` declared here
              help: give it the type of `this`, as in `fn map.grow()`, or pass the value as an argument
        "#]],
    );
}

#[test]
fn strict_suggests_what_is_near() {
    let files = r#"
        --- modlens.toml
        rhai.strict = true
        --- main.rhai
        import "lib" as tools;
        let total = parse_itn("1");
        tool::f(totl, total, tools::f());
        --- lib.rhai
        fn f() {}
    "#;
    check(
        files,
        expect![[r#"
        main.rhai:2 `parse_itn` error[undefined-name] cannot find a function `parse_itn`; did you mean `parse_int`?
        main.rhai:3 `tool` error[unknown-module] no module is called `tool` here; did you mean `tools`?
        main.rhai:3 `totl` error[undefined-name] cannot find `totl`; did you mean `total`?
    "#]],
    );
}
