//! Running scripts from the editor.

use serde_json::{Value, json};

use super::{LIB, project_with};
use crate::support::{Editor, Project};

const EXECUTE: &str = "workspace/executeCommand";
const ENDLESS: &str = "print(\"started\"); loop {}";

#[test]
fn the_lenses_run_a_file_and_a_function_with_unsaved_imports() {
    let project = project_with(LIB);
    let mut editor = Editor::start(&project);
    editor.open_with("lib.rhai", "fn open() { \"unsaved 🍵\" }\nfn takes(x) {}");
    let main_lenses = editor.ask_about("codeLens", "main.rhai");
    let lib_lenses = editor.ask_about("codeLens", "lib.rhai");
    let titles: Vec<&Value> =
        lib_lenses.as_array().unwrap().iter().map(|it| &it["command"]["title"]).collect();
    assert_eq!(titles, ["Run", "Run open"]);
    for lens in [&main_lenses[0], &lib_lenses[1]] {
        let id = editor.server.request(EXECUTE, lens["command"].clone())["id"].take();
        assert_eq!(finished(&mut editor, &id)["exitCode"], 0);
        assert_eq!(output(&editor, &id), "unsaved 🍵\n");
    }
    let log = editor.server.received("window/logMessage");
    assert!(log.iter().any(|it| it["params"]["message"] == "unsaved 🍵"));
}

#[test]
fn the_server_answers_during_an_endless_run_and_stops_it() {
    let project = Project::new(&[("main.rhai", ENDLESS)]);
    let mut editor = Editor::start(&project);
    let id = run(&mut editor, &project, "main.rhai", json!({}));
    editor.server.wait_for("modlens/runOutput");
    assert!(editor.ask("hover", "main.rhai", "$0print", json!({})).is_object());
    let stop = json!({ "command": "modlens.stop", "arguments": [id] });
    assert_eq!(editor.server.request(EXECUTE, stop)["stopped"], 1);
    assert_eq!(finished(&mut editor, &id)["message"], "The run was stopped.");
}

#[test]
fn a_failure_is_a_diagnostic_until_the_next_edit() {
    for (name, text) in [
        ("a.rhai", "\nthrow \"boom\";"),
        #[cfg(feature = "luau-vm")]
        ("a.luau", "\nerror('boom')"),
        ("a.behl", "\nerror('boom');"),
        ("a.t", "var s : string get s\nError.Halt (s)"),
    ] {
        let project = Project::new(&[]);
        let mut editor = Editor::start(&project);
        editor.open_with(name, text);
        run(&mut editor, &project, name, json!({ "stdin": "boom" }));
        let failure = editor.expect_faults(name, &["runtime-error"]).remove(0);
        assert_eq!(failure.range.start.line, 1);
        assert_eq!(failure.message, "boom");
        editor.set_text(name, &format!("{text}\n"));
        editor.expect_faults(name, &[]);
    }
}

#[test]
fn limits_end_a_run() {
    let project = Project::new(&[
        ("endless.rhai", ENDLESS),
        ("flood.rhai", "loop { print(\"0123456789\") }"),
    ]);
    let params = json!({
        "rootUri": project.uri(""),
        "capabilities": {},
        "initializationOptions": { "run": { "maxOutput": 0.01 } },
    });
    let mut editor = Editor::with_params(&project, params);
    let id = run(&mut editor, &project, "flood.rhai", json!({}));
    assert_eq!(
        finished(&mut editor, &id)["message"],
        "The run was stopped at its limit of output."
    );
    assert_eq!(output(&editor, &id).len(), 10485);
    let id = run(&mut editor, &project, "endless.rhai", json!({ "timeout": 0.2 }));
    assert_eq!(finished(&mut editor, &id)["exitCode"], 1);
    assert!(output(&editor, &id).contains("time limit"));
}

#[test]
fn nothing_runs_where_running_is_turned_off() {
    let project = project_with(LIB);
    let mut editor = Editor::with_params(
        &project,
        json!({ "capabilities": {}, "initializationOptions": { "run": { "enabled": false } } }),
    );
    assert_eq!(editor.ask_about("codeLens", "main.rhai"), Value::Null);
    let command = json!({ "command": "modlens.run", "arguments": [project.uri("main.rhai")] });
    let refusal = editor.server.try_request(EXECUTE, command).unwrap_err();
    assert_eq!(refusal["message"], "running scripts is turned off");
}

#[test]
#[cfg(target_os = "linux")]
fn a_run_does_not_outlive_a_killed_server() {
    let project = Project::new(&[("a.t", "put Sys.GetPid loop end loop")]);
    let mut editor = Editor::start(&project);
    run(&mut editor, &project, "a.t", json!({ "timeout": 0 }));
    let printed = editor.server.wait_for("modlens/runOutput");
    let pid = printed["params"]["text"].as_str().unwrap().trim();
    let is_alive = || {
        std::fs::read_to_string(format!("/proc/{pid}/stat")).is_ok_and(|stat| !stat.contains(") Z"))
    };
    assert!(is_alive());
    drop(editor);
    crate::support::wait_until("the run's end", || !is_alive());
}

/// Returns the id of the run.
fn run(editor: &mut Editor, project: &Project, name: &str, options: Value) -> Value {
    let command = json!({ "command": "modlens.run", "arguments": [project.uri(name), options] });
    editor.server.request(EXECUTE, command)["id"].take()
}

fn finished(editor: &mut Editor, id: &Value) -> Value {
    let is_end = |message: &Value| {
        message["method"] == "modlens/runFinished" && message["params"]["id"] == *id
    };
    editor.server.wait_for_first("the run's end", is_end)["params"].take()
}

fn output(editor: &Editor, id: &Value) -> String {
    let messages = editor.server.received("modlens/runOutput");
    let own = messages.iter().filter(|message| message["params"]["id"] == *id);
    own.map(|message| message["params"]["text"].as_str().unwrap()).collect()
}
