//! `check --fix` and `check --diff`

use std::fs;

use expect_test::expect;

use super::LIBRARIES;
use crate::support::Project;

const MENDABLE: &[(&str, &str)] = &[
    (
        "a.rhai",
        "import \"lib\" as idle;\nimport \"loud\" as kept;\nlet a = 1; let b = 2;\nexport a, b;\n",
    ),
    ("entry.rhai", "import \"lib\" as spare;\nprint(1);\n"),
    ("loud.rhai", "print(1);\n"),
    ("a.luau", "export limit = 1\n"),
    ("a.behl", "const math = import(\"math\");\nprint(1);\n"),
    ("a.t", "import Quiet in \"quiet.tu\"\nput 1\n"),
    ("quiet.tu", "unit\nmodule Quiet\n    export x\n    const x := 1\nend Quiet\n"),
];

#[test]
fn a_diff_shows_what_fix_then_writes() {
    let project = Project::new(&[LIBRARIES, MENDABLE].concat());
    expect![[r#"
        exit 1
        --- stdout
        --- a/a.behl
        +++ b/a.behl
        @@ -1,2 +1 @@
        -const math = import("math");
         print(1);
        --- a/a.luau
        +++ b/a.luau
        @@ -1 +1 @@
        -export limit = 1
        +export const limit = 1
        --- a/a.rhai
        +++ b/a.rhai
        @@ -1,4 +1,4 @@
         import "lib" as idle;
         import "loud" as kept;
         let a = 1; let b = 2;
        -export a, b;
        +export a; export b;
        --- a/a.t
        +++ b/a.t
        @@ -1,2 +1 @@
        -import Quiet in "quiet.tu"
         put 1
        --- a/entry.rhai
        +++ b/entry.rhai
        @@ -1,2 +1 @@
        -import "lib" as spare;
         print(1);
    "#]]
    .assert_eq(&project.modlens(&["check", "--diff"]).transcript());
    assert!(MENDABLE.iter().all(|(name, text)| project.read(name) == *text));
    expect![[r#"
        exit 0
        --- stdout
        Checked 15 files: no errors, 3 hints (shown by --hints)
        --- stderr
        note: fixed 5 files
    "#]]
    .assert_eq(&project.modlens(&["check", "--fix"]).transcript());
    assert_eq!(project.modlens(&["check", "--diff"]).transcript(), "exit 0\n");
}

#[test]
fn the_encoding_and_the_line_ends_are_kept() {
    let old = "import \"lib\" as idle;\r\nprint(\"é\");";
    let new = "print(\"é\");";
    let forms: [fn(&str) -> Vec<u8>; 4] = [
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|it| it as u8).collect(),
    ];
    let project = Project::new(&[("lib.rhai", "fn f() {}")]);
    for encode in forms {
        project.write("main.rhai", encode(&format!("1;\r\n{old}")));
        assert!(project.modlens(&["check", "--fix"]).stdout.contains("file-encoding"));
        assert_eq!(fs::read(project.path("main.rhai")).unwrap(), encode(&format!("1;\r\n{new}")));
    }
    let damaged = [&b"\xef\xbb\xbfimport \"lib\" as idle; print(1); // "[..], b"\xff"].concat();
    project.write("main.rhai", &damaged);
    let outcome = project.modlens(&["check", "--fix"]);
    assert!(outcome.status == 1 && outcome.stderr.contains("would be lost"), "{outcome:?}");
    assert_eq!(fs::read(project.path("main.rhai")).unwrap(), damaged);
}

#[cfg(unix)]
#[test]
fn the_mode_and_a_link_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let project = Project::new(&[("real/a.luau", "export limit = 1\n")]);
    fs::set_permissions(project.path("real/a.luau"), fs::Permissions::from_mode(0o751)).unwrap();
    symlink("real/a.luau", project.path("link.luau")).unwrap();
    project.modlens(&["check", "--fix", "link.luau"]);
    assert!(project.path("link.luau").is_symlink());
    assert!(project.read("link.luau").starts_with("export const"));
    let mode = fs::metadata(project.path("link.luau")).unwrap().permissions().mode();
    assert_eq!(mode & 0o777, 0o751);
    assert_eq!(fs::read_dir(project.path("real")).unwrap().count(), 1);
}
