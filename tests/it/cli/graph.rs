//! `modlens graph`. `tests/editors/formats.test.js` gives its diagrams to Graphviz and Mermaid.

use expect_test::expect;

use super::LIBRARIES;
use crate::support::Project;

const TANGLE: &[(&str, &str)] = &[
    ("main.rhai", "import \"a\" as a; import \"c\" as c; import \"./gone\" as g;"),
    ("a.rhai", "import \"b\" as b; import \"c\" as c;"),
    ("b.rhai", "import \"a\" as a;"),
    ("c.rhai", "fn later() { import \"main\" as m; }"),
    ("ring.behl", "const math = import(\"math\"); import(\"./ring\");"),
];

#[test]
fn every_language_has_its_edges() {
    expect![[r#"
        exit 0
        --- stdout
        main.behl
        └── lib.behl
        main.luau
        └── lib.luau
        main.rhai
        └── lib.rhai
        main.t
        └── lib.tu
    "#]]
    .assert_eq(&Project::new(LIBRARIES).modlens(&["graph"]).transcript());
}

#[test]
fn only_imports_at_load_time_make_a_cycle() {
    let project = Project::new(TANGLE);
    let drawn = ["tree", "mermaid", "dot"]
        .map(|format| project.modlens(&["graph", "--format", format]).stdout);
    expect![[r##"
        a.rhai
        ├── b.rhai (cycle)
        │   └── a.rhai (cycle)
        └── c.rhai
            └── main.rhai
                ├── a.rhai (shown already)
                ├── c.rhai (shown already)
                └── ./gone (missing)
        ring.behl
        ├── math (external)
        └── ring.behl (cycle)

        flowchart LR
            n0(["#46;/gone (missing)"])
            n1["a.rhai"]
            n2["b.rhai"]
            n3["c.rhai"]
            n4["main.rhai"]
            n5(["math (external)"])
            n6["ring.behl"]
            n1 ==>|cycle| n2
            n1 --> n3
            n2 ==>|cycle| n1
            n3 --> n4
            n4 --> n1
            n4 --> n3
            n4 --> n0
            n6 --> n5
            n6 ==>|cycle| n6

        digraph imports {
            rankdir=LR;
            node [shape=box];
            n0 [label="./gone (missing)", style=dashed];
            n1 [label="a.rhai"];
            n2 [label="b.rhai"];
            n3 [label="c.rhai"];
            n4 [label="main.rhai"];
            n5 [label="math (external)", style=dashed];
            n6 [label="ring.behl"];
            n1 -> n2 [label="cycle", color=red];
            n1 -> n3;
            n2 -> n1 [label="cycle", color=red];
            n3 -> n4;
            n4 -> n1;
            n4 -> n3;
            n4 -> n0;
            n6 -> n5;
            n6 -> n6 [label="cycle", color=red];
        }
    "##]]
    .assert_eq(&drawn.join("\n"));
}

#[test]
fn importers_are_followed_and_nothing_else_is_shown() {
    let project = Project::new(&[LIBRARIES, &[("top.rhai", "import \"main\" as m;")]].concat());
    assert_eq!(
        project.modlens(&["graph", "--importers-of", "lib.rhai"]).stdout,
        "lib.rhai\n└── main.rhai\n    └── top.rhai\n"
    );
    let json = project.modlens(&["graph", "--importers-of", "lib.tu", "--format", "json"]).stdout;
    let expected = serde_json::json!({
        "version": 1,
        "nodes": [{ "name": "lib.tu", "kind": "file" }, { "name": "main.t", "kind": "file" }],
        "edges": [{ "from": 1, "to": 0, "cycle": false }],
    });
    assert_eq!(serde_json::from_str::<serde_json::Value>(&json).unwrap(), expected);
}

#[cfg(unix)]
#[test]
fn a_name_stays_text() {
    let project = Project::new(&[(super::AWKWARD, "")]);
    let drawn = ["tree", "mermaid", "dot"]
        .map(|format| project.modlens(&["graph", "--format", format]).stdout);
    expect![[r#"
        a"b␊::c%,-->␛[0m`<i>\&.rhai

        flowchart LR
            n0["a#34;b#9226;#58;#58;c#37;#44;#45;#45;#62;#9243;#91;0m#96;#60;i#62;#92;#38;#46;rhai"]

        digraph imports {
            rankdir=LR;
            node [shape=box];
            n0 [label="a\"b␊::c%,-->␛[0m`<i>\\&amp;.rhai"];
        }
    "#]]
    .assert_eq(&drawn.join("\n"));
}
