//! The members of Luau's and Behl's tables.

use expect_test::expect;

use super::check;

#[test]
fn a_table_that_stays_in_sight_is_renamed_whatever_other_values_are_asked() {
    check(
        r#"
            --- m.luau
            local M = {}
            function M.$0total() return 1 end
            return M
            --- a.luau
            local all = { m = require("./m") }
            print(all, all.m.total(), function(order) return order.total end)
        "#,
        "sum",
        expect![[r#"
            --- a.luau
            local all = { m = require("./m") }
            print(all, all.m.sum(), function(order) return order.total end)
            --- m.luau
            local M = {}
            function M.sum() return 1 end
            return M
        "#]],
    );
}

#[test]
fn a_member_of_a_table_that_is_lost_is_doubted() {
    check(
        r#"
            --- m.luau
            local M = {}
            function M.$0total() return 1 end
            return M
            --- a.luau
            local function use(t) return t.total() end
            use(require("./m"))
        "#,
        "sum",
        expect![[r#"
            + modlens cannot tell whether `total` at a.luau:1 is this one
            ? modlens loses track of the value that holds `total` at a.luau:2
        "#]],
    );
    check(
        r#"
            --- m.luau
            local M = {}
            function M.$0total() return 1 end
            return M
            --- a.luau
            for name in require("./m") do print(name) end
        "#,
        "sum",
        expect![[r#"
            ? modlens loses track of the value that holds `total` at a.luau:1
        "#]],
    );
    check(
        r#"
            --- m.luau
            local M = {}
            function M.$0total() return 1 end
            return M
            --- b.luau
            return { inner = require("./m") }
            --- a.luau
            serve(require("./b"))
        "#,
        "sum",
        expect![[r#"
            ? modlens loses track of the value that holds `total` at a.luau:1
        "#]],
    );
    check(
        r#"
            --- a.luau
            local t = { $0a = 1 }
            t = { a = 2 }
            print(t.a)
        "#,
        "b",
        expect![[r#"
            ? modlens loses track of the value that holds `a` at a.luau:1
        "#]],
    );
    check(
        r#"
            --- a.behl
            let t = { $0a = 1 };
            let key = "a";
            print(t[key]);
        "#,
        "b",
        expect![[r#"
            ? modlens loses track of the value that holds `a` at a.behl:3
            + the member may be looked up by the string "a" (a.behl:2)
        "#]],
    );
}

#[test]
fn a_method_is_doubted_where_some_value_is_asked_for_it() {
    check(
        r#"
            --- d.luau
            local D = {}
            D.__index = D
            function D.new() return setmetatable({}, D) end
            function D:$0speak() return 1 end
            return D
            --- a.luau
            require("./d"):speak()
        "#,
        "talk",
        expect![[r#"
            --- a.luau
            require("./d"):talk()
            --- d.luau
            local D = {}
            D.__index = D
            function D.new() return setmetatable({}, D) end
            function D:talk() return 1 end
            return D
        "#]],
    );
    check(
        r#"
            --- d.luau
            local D = {}
            D.__index = D
            function D.new() return setmetatable({}, D) end
            function D:$0speak() return 1 end
            return D
            --- make.luau
            return function() return require("./d").new() end
            --- a.luau
            require("./make")():speak()
        "#,
        "talk",
        expect![[r#"
            + modlens cannot tell whether `speak` at a.luau:1 is this one
        "#]],
    );
    check(
        r#"
            --- d.luau
            local D = {}
            D.__index = D
            function D.new() return setmetatable({}, D) end
            function D:$0speak() return 1 end
            return D
            --- a.luau
            local Cat = setmetatable({}, { __index = require("./d") })
            function Cat:speak() end
        "#,
        "talk",
        expect![[r#"
            + a class or an object of this one has its own `speak` at a.luau:2
        "#]],
    );
    check(
        r#"
            --- d.luau
            local D = {}
            D.__index = D
            function D.new() return setmetatable({}, D) end
            function D:$0speak() return 1 end
            return D
            --- a.luau
            local pet = require("./d").new()
            for _, verb in { "speak" } do pet[verb](pet) end
        "#,
        "talk",
        expect![[r#"
            + the member may be looked up by the string "speak" (a.luau:2)
        "#]],
    );
    check(
        r#"
            --- d.luau
            local D = {}
            D.__index = D
            function D.new() return setmetatable({}, D) end
            function D:$0speak() return 1 end
            return D
        "#,
        "__call",
        expect![[r#"
            ? the engine gives a member called `__call` a meaning of its own (d.luau:4)
        "#]],
    );
}

#[test]
fn a_member_of_a_table_that_another_replaces_is_doubted() {
    check(
        r#"
            --- a.luau
            local C = {}
            C.__index = C
            function C:$0f() end
            C = { f = print }
            C:f()
        "#,
        "g",
        expect![[r#"
            ? modlens loses track of the value that holds `f` at a.luau:1
        "#]],
    );
    check(
        r#"
            --- a.luau
            local m = require("./m")
            m.inner = { n = 2 }
            print(m.inner.n)
            --- m.luau
            return { inner = { $0n = 1 } }
        "#,
        "count",
        expect![[r#"
            ? modlens loses track of the value that holds `n` at a.luau:2
        "#]],
    );
}

#[test]
fn an_operand_is_handed_to_the_other_ones_metamethod() {
    check(
        r#"
            --- a.luau
            local t = { $0v = 1 }
            print(t == other, #t)
            print(other + t)
        "#,
        "n",
        expect![[r#"
            ? modlens loses track of the value that holds `v` at a.luau:3
        "#]],
    );
}

#[test]
fn self_may_be_a_table_that_we_do_not_know() {
    check(
        r#"
            --- a.luau
            local a = { $0v = 1 }
            function a:get() return self.v end
            print(a.get({ v = 2 }))
        "#,
        "n",
        expect![[r#"
            + a table that may share its methods has its own `v` at a.luau:3
        "#]],
    );
    check(
        r#"
            --- a.luau
            local C = { $0v = 1 }
            C.__index = C
            function C:get() return self.v end
            local function make(o) return setmetatable(o, C) end
            make({ v = 2 }):get()
        "#,
        "n",
        expect![[r#"
            + a table that may share its methods has its own `v` at a.luau:5
            ? modlens loses track of the value that holds `v` at a.luau:4
        "#]],
    );
    check(
        r#"
            --- a.luau
            local a = { $0v = 1 }
            function a:get() return self.v end
            print(a:get(), serve({ v = 2 }))
        "#,
        "n",
        expect![[r#"
            --- a.luau
            local a = { n = 1 }
            function a:get() return self.n end
            print(a:get(), serve({ v = 2 }))
        "#]],
    );
}

#[test]
fn the_new_name_may_be_asked_of_an_unknown_value() {
    check(
        r#"
            --- a.luau
            local C = {}
            C.__index = C
            function C.new() return setmetatable({}, C) end
            function C:$0count() return 1 end
            local function grow(o) o.size = 3 end
            grow(C.new())
        "#,
        "size",
        expect![[r#"
            ? `size` at a.luau:5 may then mean this one
        "#]],
    );
}

#[test]
fn an_object_is_lost_with_the_self_of_its_class() {
    check(
        r#"
            --- a.luau
            local C = {}
            C.__index = C
            function C:dump() for key in self do print(key) end end
            setmetatable({ $0v = 1 }, C):dump()
        "#,
        "n",
        expect![[r#"
            ? modlens loses track of the value that holds `v` at a.luau:3
        "#]],
    );
}

#[test]
fn the_new_name_may_be_asked_for_in_a_string() {
    check(
        r#"
            --- a.luau
            local C = {}
            C.__index = C
            function C:$0total() return 1 end
            print(rawget(setmetatable({}, C), "len"))
        "#,
        "len",
        expect![[r#"
            ? the member may be looked up by the string "len" (a.luau:4)
        "#]],
    );
}
