//! `modlens fmt`

use expect_test::expect;

use super::assert_refused;
use crate::support::{Outcome, Project};

#[test]
fn only_valid_rhai_is_changed_and_only_when_asked() {
    let files = [
        ("a.rhai", "let a=1;"),
        ("api.d.rhai", "fn f(a:int);\n"),
        ("bad.rhai", "\nlet  = ;"),
        ("fine.rhai", "1\n"),
        ("b.luau", "local  b=1"),
    ];
    let project = Project::new(&files);
    let dry_runs = ["--check", "--diff"].map(|flag| project.modlens(&["fmt", flag]).transcript());
    expect![[r#"
        exit 1
        --- stdout
        a.rhai
        api.d.rhai
        --- stderr
        error: cannot format `bad.rhai`: it has a syntax error on line 2: expected a name, found `=`
        note: would change 2 of 4 Rhai files
        exit 1
        --- stdout
        --- a/a.rhai
        +++ b/a.rhai
        @@ -1 +1 @@
        -let a=1;
        \ No newline at end of file
        +let a = 1;
        --- a/api.d.rhai
        +++ b/api.d.rhai
        @@ -1 +1 @@
        -fn f(a:int);
        +fn f(a: int);
        --- stderr
        error: cannot format `bad.rhai`: it has a syntax error on line 2: expected a name, found `=`
        note: would change 2 of 4 Rhai files
    "#]]
    .assert_eq(&dry_runs.concat());
    assert!(files.iter().all(|(name, text)| project.read(name) == *text));
    assert_eq!(project.modlens(&["fmt"]).status, 1);
    assert_eq!(
        files.map(|(name, _)| project.read(name)),
        ["let a = 1;\n", "fn f(a: int);\n", "\nlet  = ;", "1\n", "local  b=1"]
    );
    assert_eq!(project.modlens(&["fmt", "--check", "a.rhai"]).status, 0);
    assert_refused(&project.modlens(&["fmt", "b.luau"]), &["only Rhai"]);
}

#[test]
fn standard_input_takes_the_settings_of_its_name() {
    let project =
        Project::new(&[("narrow/modlens.toml", "[format]\nwidth = 20\nindent = \"tab\"")]);
    let run = |arguments: &[&str], text| Outcome::of(&mut project.command(arguments), text);
    assert_eq!(run(&["fmt", "-"], "send(message,recipient)").stdout, "send(message, recipient)\n");
    assert_eq!(
        run(&["fmt", "--stdin-filename", "narrow/a.rhai"], "send(message,recipient)").stdout,
        "send(\n\tmessage,\n\trecipient,\n)\n"
    );
    let refused = run(&["fmt", "-"], "send(");
    assert_eq!(refused.status, 1);
    assert_eq!(refused.stdout, "");
    assert!(refused.stderr.contains("syntax error on line 1"));
    project.write("modlens.toml", "[format]\nwidth = 0");
    assert_refused(&project.modlens(&["fmt"]), &["from 20 to 1000"]);
}
