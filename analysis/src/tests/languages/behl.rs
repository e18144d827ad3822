use expect_test::expect;

use crate::tests::fixture::check;

#[test]
fn a_standard_module_s_name_is_a_fault_unless_a_script_assigns_it() {
    let files = r#"
        --- main.behl
        print(math.pi, string.len("a"));
        --- setup.behl
        string = import("string");
    "#;
    check(
        files,
        expect![[r#"
        main.behl:1 `math` error[undefined-name] `math` is a standard module, and must be imported
    "#]],
    );
}

#[test]
fn a_module_declares_every_name() {
    let files = r#"
        --- main.behl
        module;
        let forward;
        function early() { return forward() + late(); }
        function forward() { return 1; }
        function late() { return erly(); }
        foreach (item in {}) { }
        export { late, late };
    "#;
    check(
        files,
        expect![[r#"
        main.behl:3 `early` hint[unused-private] private function `early` is never used
        main.behl:3 `late` error[undefined-name] cannot find a function `late`
        main.behl:5 `erly` error[undefined-name] cannot find a function `erly`; did you mean `early`?
        main.behl:6 `item` error[undefined-name] cannot find `item`
        main.behl:7 `late` warning[duplicate-export] `late` is already exported
          main.behl:7 `late` exported here
    "#]],
    );
}
