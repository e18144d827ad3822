use expect_test::{Expect, expect};
use modlens_semantics::db::file_model;
use modlens_semantics::model::{Namespaces, ScopeId};
use modlens_semantics::resolve::{Container, Resolver};
use rhai::{Engine, Module, Scope};

use crate::tests::fixture::{Fixture, check, labels, path};
use crate::{HoverPart, InlayKind, TextRange, TextSize};

const CRATE: &str = "--- main.rhai\n--- Cargo.toml\n[dependencies]\nrhai = \"1\"\n";

/// Compares what the Rust files give: each name with its header, its doc and the text that it leads
/// to.
fn check_rust(files: &str, expected: Expect) {
    let fixture = Fixture::new(&format!("{CRATE}{}", files.replace("\n        ", "\n")));
    let snapshot = fixture.snapshot();
    let main = snapshot.file(&path("main.rhai")).unwrap();
    let globals = Container { file: snapshot.environment(main)[0], scope: ScopeId::ROOT };
    let resolver = Resolver::new(&fixture.workspace.store.db, main);
    expected.assert_eq(&list(&fixture, &resolver, globals, ""));
}

/// A line for each member, with its own members indented below it.
fn list(fixture: &Fixture, resolver: &Resolver<'_>, module: Container, indent: &str) -> String {
    let mut text = String::new();
    for symbol in resolver.listed(module, Namespaces::all()) {
        let description = &file_model(resolver.db, symbol.file).descriptions[&symbol.decl];
        let origin = description.origin.map(|it| fixture.show(it.location())).unwrap_or_default();
        let line = format!("{indent}{} @ {origin} {}", description.header, description.doc);
        text.push_str(line.trim_end());
        text.push('\n');
        for inner in resolver.value_of(symbol).containers() {
            text.push_str(&list(fixture, resolver, inner, &format!("{indent}  ")));
        }
    }
    text
}

#[test]
fn functions_types_and_variables_are_read() {
    let files = r#"
        --- src/main.rs
        const NAME: &str = "by_constant";
        #[derive(Clone, CustomType)]
        struct Point { /** Across. */ x: f64, #[rhai_type(skip)] y: f64 }
        fn main() {
            engine.register_type_with_name::<bill::Bill>("Invoice")
                .register_fn("total", Bill::total)
                .register_fn(NAME, { let a = 1; move |context: NativeCallContext, n: INT| -> Result<Array, Box<E>> { a } })
                .register_fn(computed(), f)
                .register_fn("elsewhere", other_crate::f)
                .register_get_set("paid", |bill: &mut Bill| true, set_paid)
                .register_indexer_get(|bill: &mut Bill, line: i64| -> String { todo!() })
                .on_var(|name, _, _| match name { "request" => 1, _ => 2 });
            FuncRegistration::new("twice").with_comments(["/// Doubles."]).register_into_engine(&mut engine, |n: i64| n);
            scope.push("user", User::new()).push_constant("LIMIT", 3);
            list.push("no variable");
            engine.compile("fn in_rhai(a) { a }");
            macro_rules! offer { ($engine:expr, $name:literal, $type:ty) => {{ let f = <$type>::total; $engine.register_fn($name, f) }}; }
            offer!(engine, "by_macro", Bill);
        }
        #[cfg(test)]
        mod tests { fn f() { engine.register_fn("only_in_tests", || 1); } }
        --- src/bill.rs
        impl Other { fn total(&self) {} }
        impl Bill {
            /// What is owed.
            fn total(&mut self, tax: bool) -> Self {}
        }
        --- other/Cargo.toml
        [dependencies]
        --- other/src/lib.rs
        fn f() { engine.register_fn("of_another_crate", || 1); }
    "#;
    check_rust(
        files,
        expect![[r#"
            fn get x(self: Point) -> float @ src/main.rs:3 `x` Across.
            fn total(self: Invoice, tax: bool) -> Invoice @ src/bill.rs:4 `total` What is owed.
            fn by_constant(n: int) -> array @ src/main.rs:7 `NAME`
            fn elsewhere(...) @ src/main.rs:9 `"elsewhere"`
            fn get paid(bill: Invoice) @ src/main.rs:10 `"paid"`
            fn index get (bill: Invoice, line: int) -> string @
            fn twice(n: int) @ src/main.rs:13 `"twice"` Doubles.
            fn in_rhai(a) @ src/main.rs:16 `"fn in_rhai(a) { a }"`
            fn by_macro(self: Invoice, tax: bool) -> Invoice @ src/bill.rs:4 `total` What is owed.
            let request @ src/main.rs:12 `"request"`
            let user: User @ src/main.rs:14 `"user"`
            const LIMIT: int @ src/main.rs:14 `"LIMIT"`
        "#]],
    );
}

#[test]
fn modules_are_followed_to_their_registration() {
    let files = r#"
        --- src/main.rs
        fn main() {
            let files = files::create();
            let mut all = Module::new();
            combine_with_exported_module!(&mut all, "id", text);
            engine.register_static_module("io::file", files.into()).register_global_module(all.into());
            Tools::new().register_into_engine_as(&mut engine, "tools");
        }
        def_package! { pub Tools(lib) { lib.set_var("VERSION", 2); } }
        #[export_module]
        mod text {
            #[rhai_fn(name = "shout", name = "yell")]
            pub fn upper(text: &str) -> String {}
            #[rhai_fn(skip)]
            pub fn skipped() {}
            fn private() {}
            /// Inner.
            pub mod inner {
                #[rhai_fn(global)]
                pub fn everywhere() {}
                #[rhai_fn(get = "size")]
                pub fn get_size(it: &mut Thing) -> i64 {}
            }
        }
        --- src/files.rs
        pub fn create() -> Module { let mut module = Module::new(); fill(&mut module); module }
        fn fill(module: &mut Module) { module.set_native_fn("exists", |path: &str| Ok(true)); }
        --- src/other.rs
        pub fn create() -> Module { let mut module = Module::new(); module.set_var("WRONG", 1); module }
    "#;
    check_rust(
        files,
        expect![[r#"
        fn shout(text: string) -> string @ src/main.rs:12 `upper`
        fn yell(text: string) -> string @ src/main.rs:12 `upper`
        module io @
          module file @ src/main.rs:5 `"io::file"`
            fn exists(path: string) @ src/files.rs:2 `"exists"`
        fn everywhere() @ src/main.rs:19 `everywhere`
        fn get size(it: Thing) -> int @ src/main.rs:21 `get_size`
        module inner @ src/main.rs:17 `inner` Inner.
          fn everywhere() @ src/main.rs:19 `everywhere`
        module tools @ src/main.rs:6 `"tools"`
          const VERSION: int @ src/main.rs:8 `"VERSION"`
    "#]],
    );
}

#[test]
fn rust_that_is_broken_or_too_deep_says_nothing() {
    let call = "engine.register_fn(\"f\", || 1)";
    check_rust(&format!("--- a.rs\nfn f() {{ {call}"), expect![""]);
    for deep in [
        "-".repeat(100_000) + "1",
        "(".repeat(50_000) + ")".repeat(50_000).as_str(),
        "1+".repeat(100_000) + "1",
    ] {
        check_rust(&format!("--- a.rs\nfn f() {{ {call}; {deep} }}"), expect![""]);
    }
}

#[test]
fn the_hosts_syntax_and_modules_raise_no_alarm_and_its_api_none_outside_strict() {
    let files = r#"
        --- main.rhai
        import "virtual" as v;
        import "lib" as lib;
        repeat 3 { lib::missing(); }
        query a from b where { c };
        v::unread(1 max 2);
        tax::unread();
        --- lib.rhai
        --- Cargo.toml
        dependencies.engine = { package = "rhai" }
        --- src/lib.rs
        fn f() {
            let mut resolver = StaticModuleResolver::new();
            resolver.insert("virtual", Module::new());
            engine.register_static_module("tax", Module::new().into()).register_custom_operator("max", 160);
            engine.register_custom_syntax(["repeat", "$int$", "$block$"], false, f).register_custom_syntax_with_state_raw("query", a, b, c);
        }
    "#;
    check(
        files,
        expect![[r#"
        main.rhai:3 `missing` error[unknown-member] `lib` has no member `missing`
    "#]],
    );
}

#[test]
fn what_the_engine_generates_is_read() {
    let mut engine = Engine::new();
    let mut scope = Scope::new();
    let mut module = Module::new();
    module.set_var("RATE", 20_i64).set_native_fn("rate_for", |_: &str| Ok(20_i64));
    engine.register_static_module("tax", module.into()).register_fn("greet", |_: &str| 1_i64);
    engine
        .register_get("twice", |n: &mut i64| *n * 2)
        .register_custom_operator("minus", 100)
        .unwrap();
    scope.push("user", "Ada");
    let definitions = |has_headers| engine.definitions_with_scope(&scope).with_headers(has_headers);
    let in_folder = |has_headers| {
        definitions(has_headers)
            .iter_files()
            .map(|(name, text)| (format!(".rhai/definitions/{name}"), text))
            .collect()
    };
    let single_file = ("api.d.rhai".to_owned(), definitions(true).single_file());
    let metadata = ("api.json".to_owned(), engine.gen_fn_metadata_to_json(false).unwrap());
    check_generated("", vec![single_file]);
    check_generated("", in_folder(true));
    check_generated("", in_folder(false));
    check_generated("definitions = [\"api.json\"]\nglobals = [\"user\"]", vec![metadata]);
}

/// Checks one script under `strict`, beside files that are each a name and a text.
fn check_generated(settings: &str, mut files: Vec<(String, String)>) {
    let script = "greet(tax::rate_for(1.twice));\nuser + tax::RATE;\ngreet();\ngreeet(1);";
    files.push(("main.rhai".to_owned(), script.to_owned()));
    files.push(("modlens.toml".to_owned(), format!("[rhai]\nstrict = true\n{settings}")));
    let files: Vec<_> = files.into_iter().map(|(name, text)| (path(&name), text)).collect();
    let fixture = Fixture::of(files.iter().cloned().collect(), None);
    let snapshot = fixture.snapshot();
    let diagnostics =
        files.iter().flat_map(|(path, _)| snapshot.diagnostics(snapshot.file(path).unwrap()));
    let messages: Vec<String> = diagnostics.map(|diagnostic| diagnostic.message).collect();
    assert_eq!(
        messages,
        [
            "`greet` takes 1 argument, not 0",
            "cannot find a function `greeet`; did you mean `greet`?"
        ]
    );
}

#[test]
fn settings_that_lead_nowhere_are_errors() {
    let files = "--- modlens.toml\n[rhai]\ndefinitions = [\"gone.json\", \"bad.json\"]\n\
                 host = [\"../none\"]\n\
                 --- bad.json\n[1";
    check(
        files,
        expect![[r#"
        modlens.toml:2 `gone.json` error[invalid-config] `gone.json` does not exist
        modlens.toml:3 `../none` error[invalid-config] `../none` does not exist
        modlens.toml:2 `bad.json` error[invalid-config] `bad.json` is not the engine's metadata: invalid type: integer `1`, expected a sequence at line 1 column 2
    "#]],
    );
    check(
        "--- modlens.toml\nrhai.custom-syntax = [\"a $exp$\"]",
        expect![[r#"
        modlens.toml:1 `["a $exp$"]` error[invalid-config] `$exp$` is no marker; there are $expr$ $block$ $func$ $ident$ $symbol$ $token$ $string$ $int$ $float$ $bool$
    "#]],
    );
}

#[test]
fn declared_names_are_accepted_under_strict() {
    let files = "--- modlens.toml\n[rhai]\nstrict = true\nmodules = [\"net\"]\n\
                 globals = [\"log\"]\ncustom-syntax = [\"$expr$ max $expr$\", \"raw\"]\n\
                 --- main.rhai\nimport \"net\" as n;\n\
                 log(net::get(log), n::x max 1);\n{ raw x y; x }\nunknown";
    check(
        files,
        expect![[r#"
        main.rhai:4 `unknown` error[undefined-name] cannot find `unknown`
    "#]],
    );
}

#[test]
fn types_are_inferred() {
    let text = r#"
        --- main.rhai
        import "lib" as lib;
        let a = later(1) + 0.5;
        let b = "x".to_upper().len;
        let c = lib::make();
        let d = c.name;
        let e = if b > 1 { [a] } else { throw 1 };
        for item in e { let f = item; }
        let g = #{ inner: #{ n: 1 } };
        g.extra = 'c';
        let h = g["inner"].n;
        let i = g.extra;
        b = "now a string";
        let unknown = b;
        let also_unknown = again();
        fn later(n) { if n { return 1; } 2 }
        fn again() { again() }
        fn string.shout() { let j = this; j }
        --- lib.rhai
        fn make() { #{ name: `a${1}` } }
    "#;
    let fixture = Fixture::new(text);
    let snapshot = fixture.snapshot();
    let file = snapshot.file(&path("main.rhai")).unwrap();
    let text = snapshot.source(file).text();
    let mut hints = Vec::new();
    for hint in snapshot.inlay_hints(file, TextRange::up_to(TextSize::of(text))) {
        if hint.kind == InlayKind::Type {
            let name = text[..hint.offset.into()].rsplit(' ').next().unwrap();
            hints.push(format!("{name}: {}", hint.text));
        }
    }
    expect!["a: float, b: int, c: map, d: string, e: array, item: float, f: float, h: int, i: char, j: string"]
        .assert_eq(&hints.join(", "));
}

#[test]
fn types_show_in_hover_and_narrow_completion() {
    let hover = |text: &str| {
        let fixture = Fixture::new(&format!("--- main.rhai\n{text}"));
        let HoverPart::Code(code) =
            fixture.snapshot().hover(fixture.cursor()).unwrap().parts.remove(0)
        else {
            panic!()
        };
        code
    };
    assert_eq!(hover("const A = 1; $0A"), "const A: int = 1");
    assert_eq!(hover("fn $0f() { 1.5 }"), "fn f() -> float");
    assert_eq!(hover("let m = #{ k: [] }; m.$0k"), "k: array");
    assert_eq!(hover("[1].$0len()"), "fn len(array: &mut Array) -> i64");
    let offers = |text: &str| {
        ["sort", "to_upper"]
            .map(|name| labels(&format!("--- main.rhai\n{text}")).contains(&name.to_owned()))
    };
    assert_eq!(offers("[1].$0"), [true, false]);
    assert_eq!(offers("\"a\".$0"), [false, true]);
    assert_eq!(offers("from_host.$0"), [true, true]);
}
