//! What rename refuses, and moving files. Renames that succeed are in `tests/cases`.

use std::fs;

use expect_test::expect;
use serde_json::json;

use super::{capable_client, files_in, first_name, project_of};
use crate::support::Editor;

#[test]
fn a_rename_that_would_change_the_program_is_refused_with_the_reason() {
    let cases = [
        ("--- a.rhai\nlet a = 1;", "$0a", "while"),
        ("--- a.rhai\nlet a = 1;", "$0a", "2b"),
        ("--- a.rhai\nprint(1);", "$0print", "say"),
        ("--- a.rhai\nfrom_host(1);", "$0from", "say"),
        ("--- a.rhai\nlet a = 1;\nlet b = 2;", "$0a", "b"),
        ("--- a.rhai\nlet a = 1;\n{ let b = 2; a + b }", "$0b", "a"),
        ("--- a.rhai\nlet a = 1;\nrequest + a", "$0a", "request"),
        ("--- a.rhai\nfn size(x) { len(x) }", "$0size", "len"),
        ("--- a.rhai\nfn a(x) {}\nfn b(y) {}", "$0a", "b"),
        ("--- a.luau\nlocal out = 1\nprint(out)", "$0out", "print"),
        ("--- a.luau\nlocal t = { a = 1, b = 2 }", "$0a =", "b"),
        (
            "--- a.luau\nlocal t = { size = 1 }\nlocal function f(x) return x.size end\nf(t)",
            "$0size",
            "n",
        ),
        ("--- a.behl\nlet a = 1;\nb = a;", "$0a", "b"),
        ("--- a.t\nvar a := 1", "$0a :=", "sqrt"),
    ];
    let mut reasons = String::new();
    for (files, at, new_name) in cases {
        let project = project_of(files);
        let mut editor = Editor::start(&project);
        let mut params = editor.at(first_name(files), at);
        params["newName"] = new_name.into();
        let refusal = editor.server.try_request("textDocument/rename", params).expect_err(files);
        reasons += refusal["message"].as_str().unwrap();
        reasons.push('\n');
    }
    expect![[r#"
        Cannot rename: `while` is reserved in Rhai
        Cannot rename: `2b` is not a valid name in Rhai
        Cannot rename: `print` is built in or comes from the host
        Cannot rename: `from_host` is not declared in any script
        Cannot rename: `b` is already declared at a.rhai:2
        Cannot rename: `a` at a.rhai:2 would then name something else
        Cannot rename: `request` at a.rhai:2 would then name something else
        Cannot rename: `len` at a.rhai:1 would then name something else
        Cannot rename: the new name would cause a fault at a.rhai:2: `b` with 1 parameter is already defined
        Cannot rename: `print` at a.luau:2 would then name something else
        Cannot rename: `b` is already declared at a.luau:1
        Cannot rename: modlens cannot tell whether `size` at a.luau:2 is this one (and 1 more)
        Cannot rename: `b` is already declared in a.behl
        Cannot rename: the new name would cause a fault at a.t:1: `sqrt` is predefined
    "#]]
    .assert_eq(&reasons);
}

#[test]
fn prepare_gives_the_name_or_the_reason() {
    let project = project_of("--- a.rhai\n/* 🍵 */ let cups = 1; print(cups);");
    let main = "a.rhai";
    let mut editor = Editor::with_capabilities(&project, capable_client());
    let range = editor.ask("prepareRename", main, "(cu$0ps", json!({}));
    assert_eq!(editor.show(main, &range), "1 `cups`");
    let params = editor.at(main, "$0print");
    let refusal = editor.server.try_request("textDocument/prepareRename", params).unwrap_err();
    assert_eq!(refusal["message"], "Cannot rename: `print` is built in or comes from the host");
}

#[test]
fn overloads_that_one_pointer_names_are_renamed_together() {
    let project = project_of("--- a.rhai\nfn f() {} fn f(x) {} Fn(\"f\"); f(1);");
    let main = "a.rhai";
    let mut editor = Editor::start(&project);
    let edit = editor.ask("rename", main, "fn $0f()", json!({ "newName": "g" }));
    editor.apply(&edit);
    assert_eq!(editor.text(main), "fn g() {} fn g(x) {} Fn(\"g\"); g(1);");
}

#[test]
fn a_renamed_unit_is_still_found_in_its_file() {
    let project =
        project_of("--- a.t\nimport M\nM.f\n--- M.tu\nunit module M export f proc f end f end M");
    let main = "a.t";
    let mut editor = Editor::start(&project);
    let edit = editor.ask("rename", main, "$0M.f", json!({ "newName": "Long" }));
    editor.apply(&edit);
    assert_eq!(editor.text(main), "import Long in \"M\"\nLong.f\n");
}

#[test]
fn moving_a_file_or_folder_rewrites_the_imports_to_it_and_its_own() {
    let cases = [
        (
            "--- a.rhai\nimport \"lib/m\"; import \"./lib/m.rhai\";\n\
             --- lib/m.rhai\nimport \"n\";\n\
             --- lib/n.rhai\n",
            "lib/m.rhai",
            "deep/er/k.rhai",
        ),
        (
            "--- x/a.rhai\nimport \"lib/m\";\n--- lib/m.rhai\nimport \"n\";\n--- lib/n.rhai\n",
            "lib",
            "shared",
        ),
        (
            "--- a.luau\nrequire('@lib/m') require('./lib/m')\n\
             --- .luaurc\n{\"aliases\":{\"lib\":\"lib\"}}\n\
             --- lib/m.luau\nrequire('./n')\n\
             --- lib/n.luau\n",
            "lib/m.luau",
            "lib/k/init.luau",
        ),
        (
            "--- a.behl\nimport(\"m\");\n\
             --- lib/m.behl\nimport(\"./n\"); import(\"math\");\n\
             --- lib/n.behl\n",
            "lib/m.behl",
            "lib/x/m.behl",
        ),
        (
            "--- a.t\nimport M\ninclude \"PART.t\"\n--- M.tu\nunit module M end M\n--- part.t\n",
            "a.t",
            "src/a.t",
        ),
    ];
    let changes = cases.map(|(files, from, to)| changes_for_move(files, from, to));
    expect![[r#"
        --- a.rhai
        import "deep/er/k"; import "./deep/er/k.rhai";
        --- lib/m.rhai
        import "lib/n";
        --- x/a.rhai
        import "shared/m";
        --- a.luau
        require('@lib/k') require('./lib/k')
        --- a.behl
        import("x/m");
        --- lib/m.behl
        import("../n"); import("math");
        --- a.t
        import M in "../M"
        include "../part.t"
    "#]]
    .assert_eq(&changes.concat());
}

/// Also makes the changes and the move, after which nothing but hints may be left.
fn changes_for_move(files: &str, from: &str, to: &str) -> String {
    let project = project_of(files);
    let mut editor = Editor::start(&project);
    let moved = json!({ "files": [{ "oldUri": project.uri(from), "newUri": project.uri(to) }] });
    let edit = editor.server.request("workspace/willRenameFiles", moved);
    editor.apply(&edit);

    let changes = editor.changes();
    for (name, text) in files_in(&changes) {
        project.write(name, text);
    }
    fs::create_dir_all(project.path(to).parent().unwrap()).unwrap();
    fs::rename(project.path(from), project.path(to)).unwrap();
    let findings = project.check();
    assert!(findings.iter().all(|finding| finding.contains(" hint ")), "{changes}{findings:?}");
    changes
}

#[test]
fn a_client_with_change_annotations_is_asked_about_what_is_doubtful() {
    let mut capabilities = capable_client();
    capabilities["workspace"]["workspaceEdit"]["changeAnnotationSupport"] = json!({});
    let mut shown = String::new();
    for files in
        ["--- a.rhai\nfn tick() {}\nevery(\"tick\");", "--- a.rhai\nfn tick() {}\neval(code);"]
    {
        let project = project_of(files);
        let mut editor = Editor::with_capabilities(&project, capabilities.clone());
        let answer = editor.ask("rename", "a.rhai", "$0tick", json!({ "newName": "step" }));
        for edit in answer["documentChanges"][0]["edits"].as_array().unwrap() {
            shown += &editor.show("a.rhai", &edit["range"]);
            if let Some(id) = edit["annotationId"].as_str() {
                let annotation = &answer["changeAnnotations"][id];
                assert_eq!(annotation["needsConfirmation"], true);
                shown += &format!(" if confirmed: {}", annotation["label"].as_str().unwrap());
            }
            shown.push('\n');
        }
    }
    expect![[r#"
        1 `tick`
        2 `tick` if confirmed: `every` is given "tick", and may call it by that name (a.rhai:2)
        1 `tick` if confirmed: `eval` runs code that may use `tick` (a.rhai:2)
    "#]]
    .assert_eq(&shown);
}

#[test]
fn a_refused_fix_is_shown_with_its_reason_to_a_client_that_can() {
    let project = project_of("--- a.rhai\nlib::f();\n--- lib.rhai\nimport \"a\"; fn f() {}");
    let start = json!({ "line": 0, "character": 0 });
    let request = json!({
        "textDocument": { "uri": project.uri("a.rhai") },
        "range": { "start": start, "end": start },
        "context": { "diagnostics": [] },
    });
    let mut capabilities = capable_client();
    let mut editor = Editor::with_capabilities(&project, capabilities.clone());
    assert_eq!(editor.server.request("textDocument/codeAction", request.clone()), json!([]));

    capabilities["textDocument"]["codeAction"]["disabledSupport"] = true.into();
    let mut editor = Editor::with_capabilities(&project, capabilities);
    let actions = editor.server.request("textDocument/codeAction", request);
    let reason = "lib.rhai loads a.rhai, so this would be an import cycle";
    assert_eq!(actions[0]["disabled"]["reason"], reason);
    assert!(actions[0]["edit"].is_null());
}

#[test]
fn a_move_that_may_break_an_import_gives_a_warning() {
    let project = project_of("--- a.rhai\nimport name as m;\n--- m.rhai\n");
    let mut editor = Editor::start(&project);
    let moved = json!({ "oldUri": project.uri("m.rhai"), "newUri": project.uri("n.rhai") });
    editor.server.request("workspace/willRenameFiles", json!({ "files": [moved] }));
    let shown = editor.server.wait_for("window/showMessage").to_string();
    let reason = "the import at a.rhai:1 cannot be followed, and may name m.rhai";
    assert!(shown.contains(reason), "{shown}");
}
