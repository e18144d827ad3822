//! The files that a story may hold, and the pieces that their texts are made of.

pub(super) struct World {
    pub(super) language: &'static str,
    pub(super) script_names: &'static [&'static str],
    /// Each has `PATH` for the path of a script, less its extension, or `FILE` for all of it.
    pub(super) imports: &'static [&'static str],
    pub(super) pieces: &'static [&'static str],
    /// Half-typed text.
    pub(super) scraps: &'static [&'static str],
    pub(super) settings: &'static [Settings],
}

/// Files that are no scripts. A text has some of the `parts`, in order.
pub(super) struct Settings {
    pub(super) names: &'static [&'static str],
    pub(super) parts: &'static [&'static str],
}

pub(super) const WORLDS: [World; 4] = [RHAI, LUAU, BEHL, TURING];

/// Where scripts lie. One that is listed twice gets more of them.
pub(super) const FOLDERS: &[&str] = &[
    "app",
    "app",
    "app",
    "app/lib",
    "app/lib",
    "app/deep/er/est",
    "app/build",
    "app/.hidden",
    "app/node_modules/p",
    "shared/more",
];

const CONFIGS: &[&str] =
    &["app/modlens.toml", "app/modlens.toml", "app/lib/modlens.toml", "modlens.toml"];

const IGNORE_FILES: Settings = Settings {
    names: &[
        "app/.gitignore",
        "app/.ignore",
        ".gitignore",
        ".git/info/exclude",
        "app/build/CACHEDIR.TAG",
    ],
    parts: &["build\n", "b.*\n", "er/\n", "!.gitignore\n"],
};

const PLAIN_CONFIG: Settings = Settings {
    names: CONFIGS,
    parts: &[
        "exclude = [\"lib\"]\n",
        "include = [\"a.*\", \"main.*\", \"lib\", \"app\"]\n",
        "rules.import-cycle = \"error\"\n",
        "rules.unused-import = \"off\"\n",
    ],
};

const RHAI: World = World {
    language: "Rhai",
    script_names: &["a.rhai", "b.rhai", "c.rhai"],
    imports: &["import \"PATH\" as m;\n", "import \"PATH\" as n;\n", "import \"PATH\";\n"],
    pieces: &[
        "m::f();\n",
        "m::x = 1;\n",
        "m::n::f(x);\n",
        "/// Doc.\nfn f() { x }\n",
        "private fn f(p) { m::f(p) }\n",
        "export let x = 1;\n",
        "const x = 2;\n",
        "export x as y;\n",
        "fn test_it() {\n  let r = beep(1);\n  r.f()\n}\n",
        "f();\n",
        "print(hp + n::y);\n",
        "import \"served\" as s; s::g();\n",
        "twice 1;\n",
    ],
    scraps: &["m::", "{", "}", "\""],
    settings: &[
        IGNORE_FILES,
        PLAIN_CONFIG,
        Settings {
            names: CONFIGS,
            parts: &[
                "rhai.strict = true\n",
                "rhai.paths = [\"lib\"]\n",
                "rhai.host = [\"../engine\"]\n",
                "rhai.definitions = [\"build/api.d.rhai\", \"../shared\"]\n",
                "rhai.globals = [\"hp\"]\n",
            ],
        },
        Settings {
            names: &[
                "app/host.d.rhai",
                "app/.rhai/definitions/host.d.rhai",
                "app/build/api.d.rhai",
                "shared/more/api.d.rhai",
            ],
            parts: &["module static;\n", "fn beep(a: int) -> bool;\n", "const hp: int;\n"],
        },
        Settings {
            names: &["app/Cargo.toml", "Cargo.toml"],
            parts: &["dependencies.rhai = \"1\"\n", "dev-dependencies.rhai = \"1\"\n"],
        },
        Settings {
            names: &["app/src/main.rs", "app/lib/mod.rs", "engine/api/sound.rs"],
            parts: &[
                "fn a(engine: &mut Engine) { engine.register_fn(\"beep\", |a: i64| a); }\n",
                "fn b(scope: &mut Scope) { scope.push(\"hp\", 1); }\n",
                "fn c(e: &mut Engine) {\n\
                 e.register_custom_syntax([\"twice\", \"$expr$\"], false, f); }\n",
                "fn d() { let mut r = StaticModuleResolver::new();\n\
                 r.insert(\"served\", Module::new()); }\n",
                "fn e() { let mut r = StaticModuleResolver::new();\n\
                 r.insert(\"b\", Module::new()); }\n",
            ],
        },
    ],
};

const LUAU: World = World {
    language: "Luau",
    script_names: &["a.luau", "b.luau", "b.lua", "init.luau"],
    imports: &[
        "local m = require(\"PATH\")\n",
        "local n = require(\"PATH\")\n",
        "local m = require(\"@pkg/a\")\n",
        "local n = require(\"./lib\")\n",
    ],
    pieces: &[
        "m.f()\n",
        "m.x = 1\n",
        "fill(m)\n",
        "local M = { m = m }\n",
        "local M = {}\n--- Doc.\nfunction M.f(p)\n  M.x = m.m.x\nend\nreturn M\n",
        "return { f = n.f, x = 1 }\n",
        "export function f() end\n",
        "export type T = m.T\n",
        "local x = f(n.x)\n",
        "shared_name = 1\n",
        "print(shared_name)\n",
    ],
    scraps: &["m.", "do ", "end\n", "require(\"./"],
    settings: &[
        IGNORE_FILES,
        PLAIN_CONFIG,
        Settings {
            names: &["app/.luaurc", "app/lib/.luaurc", ".luaurc"],
            parts: &[
                "{ \"aliases\": { \"pkg\": \"./lib\" } }\n",
                "{ \"aliases\": { \"pkg\": \".\" } }\n",
            ],
        },
    ],
};

const BEHL: World = World {
    language: "Behl",
    script_names: &["a.behl", "b.behl", "c.behl"],
    imports: &["const m = import(\"PATH\");\n", "let n = import(\"PATH\");\n", "module;\n"],
    pieces: &[
        "m.f();\n",
        "m.x = 1;\n",
        "export function f(p) {\n  m.x;\n}\n",
        "export { m };\n",
        "export const x = n.x;\n",
        "function f() { total = 1; }\n",
        "return { f = f };\n",
        "f(total);\n",
    ],
    scraps: &["m.", "{", "}"],
    settings: &[IGNORE_FILES, PLAIN_CONFIG],
};

const TURING: World = World {
    language: "Turing",
    script_names: &["main.t", "b.t", "m.tu", "other.inc"],
    imports: &[
        "import m in \"FILE\"\n",
        "import m\n",
        "include \"FILE\"\n",
        "include \"OTHER.inc\"\n",
        "unit module m import n in \"FILE\" export ~. f, x var x := 1 proc f end f end m\n",
        "module k import x export all include \"FILE\" end k\n",
    ],
    pieces: &[
        "var x := m.x\n",
        "proc f\n  m.x := x\nend f\n",
        "m.f\n",
        "f\n",
        "put k.x\n",
        "class c inherit m body f end f end c\n",
        "use strict;\n",
    ],
    scraps: &["m.", "loop ", "end loop\n"],
    settings: &[IGNORE_FILES, PLAIN_CONFIG],
};
