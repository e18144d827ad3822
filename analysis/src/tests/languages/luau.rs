use expect_test::expect;

use crate::tests::fixture::{Fixture, check, labels, path};

#[test]
fn the_standard_library_is_sound_and_offered() {
    let snapshot = Fixture::new("--- main.luau").snapshot();
    let main = snapshot.file(&path("main.luau")).unwrap();
    let globals = snapshot.source(snapshot.environment(main)[0]);
    let fixture = Fixture::new(&format!("--- main.luau\n{}", globals.text()));
    assert_eq!(fixture.diagnostics(), "");
    assert!(labels("--- main.luau\nlocal text = string\ntext.$0").contains(&"gsub".to_owned()));
    assert!(labels("--- main.luau\nlocal x: num$0").contains(&"number".to_owned()));
}

#[test]
fn what_importers_add_to_a_table_is_no_fault() {
    let files = r#"
        --- main.luau
        print(require("./named").added, require("./named").absent, require("./filled").anything)
        --- setup.luau
        local named, filled = require("./named"), require("./filled")
        named.added = 1
        populate(filled)
        --- named.luau
        return {}
        --- filled.luau
        return {}
    "#;
    check(
        files,
        expect![[r#"
        main.luau:1 `absent` error[unknown-member] `named` has no member `absent`
    "#]],
    );
}

#[test]
fn methods_and_aliases_add_members() {
    let files = r#"
        --- main.luau
        local m = require("./lib")
        print(m.count, m.late, m.inner.f, m.inner.absent, m.plain.unlisted)
        --- lib.luau
        local M = { inner = require("./inner"), plain = {} }
        local alias = M
        alias.late = 1
        function M:reset() self.count = M.unset end
        return M
        --- inner.luau
        return table.freeze({ f = print })
        --- writer.luau
        require("./inner").f = nil
    "#;
    check(
        files,
        expect![[r#"
        main.luau:2 `absent` error[unknown-member] `inner` has no member `absent`
        writer.luau:1 `f` error[readonly-assignment] cannot change `f`: it is read-only outside its module
          inner.luau:1 `f` declared here
    "#]],
    );
}

#[test]
fn plain_lua_is_checked_only_if_luau_requires_it() {
    let files = r#"
        --- main.luau
        require("./old")
        --- old.lua
        return require("./older")
        --- older.lua
        return 1 +
        --- unrelated.lua
        goto done
    "#;
    check(
        files,
        expect![[r#"
        older.lua:1 `+` error[syntax-error] expected an expression after `+`
    "#]],
    );
    check(
        "--- modlens.toml\ninclude = [\"*.lua\"]\n--- named.lua\nend",
        expect![[r#"
        named.lua:1 `end` error[syntax-error] expected a statement, found `end`
    "#]],
    );
}

#[test]
fn aliases_chain_and_hosts_have_their_own() {
    let files = r#"
        --- .luaurc
        // a comment
        { "aliases": { "a": "@B/sub", "b": "./lib", "loop": "@loop", }, }
        --- modlens.toml
        luau.modules = ["@engine"]
        --- main.luau
        print(require("@a/x").absent, require("@loop"), require("@engine/x").y, require("@lune/fs"), require("@engineer"))
        --- lib/sub/x.luau
        return {}
    "#;
    check(
        files,
        expect![[r#"
        main.luau:1 `absent` error[unknown-member] `x` has no member `absent`
        main.luau:1 `"@loop"` error[unresolved-import] cannot find module `@loop`: its aliases go round in a circle
        main.luau:1 `"@engineer"` error[unresolved-import] cannot find module `@engineer`: no .luaurc defines the alias `engineer`
    "#]],
    );
}
