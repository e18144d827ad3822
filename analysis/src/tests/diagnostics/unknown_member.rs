use expect_test::expect;

use crate::tests::fixture::check;

#[test]
fn only_in_luau_an_init_file_is_called_after_its_folder() {
    let files = r#"
        --- main.luau
        require("./tools").saw()
        --- main.rhai
        import "tools/init" as t;
        t::saw();
        --- tools/init.luau
        return {}
        --- tools/init.rhai
    "#;
    check(
        files,
        expect![[r#"
            main.luau:1 `saw` error[unknown-member] `tools` has no member `saw`
            main.rhai:2 `saw` error[unknown-member] `init` has no member `saw`
        "#]],
    );
}

#[test]
fn near_names_and_namesakes_are_shown() {
    let files = r#"
        --- main.rhai
        import "tax" as t;
        print(t::RAET + t::RATE() + t::due + t::cents() + t::gone::deeper);
        --- tax.rhai
        export const RATE = 1;
        fn due() {}
        fn int.cents() {}
    "#;
    check(
        files,
        expect![[r#"
        main.rhai:2 `RAET` error[unknown-member] `tax` has no member `RAET`; did you mean `RATE`?
        main.rhai:2 `RATE` error[unknown-member] `tax` has no function `RATE`, only a constant of that name
          tax.rhai:1 `RATE` declared here
        main.rhai:2 `due` error[unknown-member] `tax` has no value `due`, only a function of that name
          tax.rhai:2 `due` declared here
        main.rhai:2 `cents` error[unknown-member] `tax` has no function `cents`, only a method of that name
          tax.rhai:3 `cents` declared here
          help: a typed method takes no qualifier: `value.cents()`
        main.rhai:2 `gone` error[unknown-member] `tax` has no member `gone`
    "#]],
    );
}
