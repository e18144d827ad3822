//! Files as people save them, and files that no one should have saved.

use super::{LIBRARIES, replace_in};
use crate::support::Project;

type Saver = fn(&str) -> Vec<u8>;

const FORMS: &[(&str, Saver)] = &[
    ("CRLF", |text| text.replace('\n', "\r\n").into()),
    ("no final newline", |text| text.trim_end().into()),
    ("a byte order mark", |text| format!("\u{feff}{text}").into()),
    ("UTF-16LE", |text| {
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect()
    }),
    ("UTF-16BE", |text| {
        format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect()
    }),
    ("Windows-1252", |text| text.chars().map(|it| it as u8).collect()),
];

#[test]
fn every_form_of_scripts_settings_and_definitions_gives_the_same_places() {
    let changed = [
        ("modlens.toml", "# café\n[rhai]\nstrict = true\n"),
        (".luaurc", "// café\n{ \"aliases\": { \"here\": \".\" } }\n"),
        ("host.d.rhai", "/// café\nfn brew(cups: int);\n"),
        ("main.rhai", "import \"lib\" as lib;\n/* é */ brew(1); lib::secret();\n"),
        ("main.luau", "local lib = require(\"@here/lib\")\n--[[é]] lib.gone()\n"),
        ("main.behl", "const lib = import(\"./lib\");\n/* é */ lib.gone();\n"),
        ("main.t", "import Lib in \"lib.tu\"\n/* é */ Lib.gone\n"),
    ];
    let report = |save: Saver| {
        let project = Project::new(&[]);
        for (name, text) in LIBRARIES.iter().chain(&changed) {
            project.write(&format!("mes données/{name}"), save(text));
        }
        project.modlens(&["check", "--format", "short"]).stdout
    };
    let plain = report(|text| text.into());
    assert_eq!(plain.lines().count(), 4, "{plain}");
    assert_eq!(plain.matches("-member]").count(), 4, "{plain}");
    for (form, save) in FORMS {
        let report = report(*save);
        let (warnings, rest): (Vec<_>, Vec<_>) =
            report.lines().partition(|line| line.contains("warning[file-encoding]"));
        assert_eq!(rest, plain.lines().collect::<Vec<_>>(), "{form}");
        let is_refused = !matches!(*form, "CRLF" | "no final newline");
        let rhai_warnings = warnings.iter().filter(|line| line.contains("main.rhai")).count();
        assert_eq!(rhai_warnings, usize::from(is_refused), "{form}");
    }
}

#[cfg(unix)]
#[test]
fn pipes_link_loops_and_huge_files_are_one_message_each() {
    use std::os::unix::fs::symlink;
    let project = Project::new(LIBRARIES);
    replace_in(&project, "main.rhai", "open(1)", "secret()");
    let mkfifo = std::process::Command::new("mkfifo").arg(project.path("pipe.rhai")).status();
    assert!(mkfifo.unwrap().success());
    symlink("self.luau", project.path("self.luau")).unwrap();
    symlink(".", project.path("again")).unwrap();
    symlink("main.rhai", project.path("alias.rhai")).unwrap();
    std::fs::File::create(project.path("huge.behl")).unwrap().set_len(1 << 30).unwrap();
    expect_test::expect![[r#"
        exit 1
        --- stdout
        huge.behl:1:1: error[unreadable-file]: cannot read this file: it is larger than the limit of 16 MiB
        main.rhai:2:6: error[private-member]: `secret` is private to `lib`
        pipe.rhai:1:1: error[unreadable-file]: cannot read this file: it is not a regular file
        self.luau:1:1: error[unreadable-file]: cannot read this file: Too many levels of symbolic links (os error 40)
        --- stderr
        warning: skipped `again`: it links to a folder that holds it
    "#]]
    .assert_eq(&project.modlens(&["check", "--format", "short"]).transcript());
}

/// The cap is on data, since threads reserve far more address space than they use.
#[cfg(target_os = "linux")]
#[test]
fn deep_and_long_code_is_refused_by_every_command_within_a_memory_cap() {
    use std::process::{Command, Stdio};

    use crate::support::Outcome;

    let project = Project::new(&[]);
    let starts =
        [("rhai", "let a = "), ("luau", "local a = "), ("behl", "let a = "), ("t", "var a := ")];
    let repeats =
        [("deep", "(", 1_000_000), ("sum", "a + ", 100_000), ("calls", "a (1).", 100_000)];
    for (extension, start) in starts {
        for (name, piece, count) in repeats {
            let text = format!("{start}{}a", piece.repeat(count));
            project.write(&format!("{name}.{extension}"), text);
        }
    }
    let capped = |command: &str| {
        let script = format!("ulimit -d 4000000 && exec \"$0\" {command}");
        let mut shell = Command::new("sh");
        shell.args(["-c", &script, env!("CARGO_BIN_EXE_modlens")]);
        shell.env("RAYON_NUM_THREADS", "2").current_dir(project.path(""));
        shell.stdin(Stdio::piped()).stdout(Stdio::piped());
        Outcome::of(&mut shell, "")
    };
    assert_eq!(capped("check --format short").stdout.matches("the limit is").count(), 12);
    assert_eq!(capped("fmt").stderr.matches("the limit is").count(), 3);
    assert_eq!(capped("api").status, 0);
    assert_eq!(capped("graph").status, 0);
}

#[test]
fn code_just_within_the_limits_is_checked_and_formatted() {
    let nested = format!("{}1{};", "[f(".repeat(60), ")]".repeat(60));
    let sum = "a + ".repeat(1900);
    let calls = ".f()".repeat(1900);
    let text = format!("let a = 1;\n{sum}a;\na{calls};\n{nested}");
    let project = Project::new(&[("main.rhai", &text)]);
    assert_eq!(project.modlens(&["fmt"]).status, 0);
    assert!(project.read("main.rhai").lines().count() > 3800);
    assert!(project.check().is_empty());
}

#[test]
fn a_long_chain_of_imports_overflows_nothing() {
    let project = Project::new(&[("m3000.rhai", "fn f() {}")]);
    for n in 0..3000 {
        let text = format!("import \"m{}\" as next; fn f() {{ next::f() }}", n + 1);
        project.write(&format!("m{n}.rhai"), text);
    }
    assert_eq!(project.modlens(&["check"]).stdout, "Checked 3001 files: no errors\n");
    assert!(project.modlens(&["graph"]).stdout.ends_with("└── m3000.rhai\n"));
}
