//! `modlens explain`, the page behind it, and shell completions.

use modlens_analysis::Code;

use super::assert_refused;
use crate::support::Project;

const PAGE: &str = include_str!("../../../docs/diagnostics.md");

#[test]
fn the_page_has_each_code_once_and_explain_prints_it() {
    let titles: Vec<&str> = PAGE.lines().filter_map(|line| line.strip_prefix("## ")).collect();
    assert_eq!(titles, Code::ALL.iter().map(|code| code.name()).collect::<Vec<_>>());
    let project = Project::new(&[]);
    assert!(project.modlens(&["explain"]).stdout.lines().all(|line| line.ends_with('.')));
    assert!(
        project.modlens(&["explain", "private-member"]).stdout.contains("\n    lib::secret();\n")
    );
    assert_refused(
        &project.modlens(&["explain", "private-membr"]),
        &["did you mean `private-member`"],
    );
}

/// Two of the examples are shell commands.
#[cfg(unix)]
#[test]
fn each_example_gives_its_code() {
    for section in PAGE.split("\n## ").skip(1) {
        let (code, text) = section.split_once('\n').unwrap();
        let project = project_of_examples(text);
        let (outcome, wanted) = match code {
            "runtime-error" => (project.modlens(&["run", "main.rhai"]), "main.rhai:2".to_owned()),
            _ => (project.modlens(&["check", "--hints"]), format!("[{code}]")),
        };
        let transcript = outcome.transcript();
        assert!(transcript.contains(&wanted), "{code}: {transcript}");
    }
}

/// Each code block is a file, whose name ends its first line. Shell scripts are run.
#[cfg(unix)]
fn project_of_examples(markdown: &str) -> Project {
    let project = Project::new(&[]);
    for block in markdown.split("```").skip(1).step_by(2) {
        let (language, text) = block.split_once('\n').unwrap();
        let first_line = text.lines().next().unwrap();
        let name = first_line.rsplit(' ').next().unwrap();
        project.write(name, text);
        if language == "sh" {
            let mut shell = std::process::Command::new("sh");
            shell.arg("example.sh").current_dir(project.path(""));
            assert!(shell.status().unwrap().success());
        }
    }
    project
}

#[test]
fn completions_know_the_commands_and_flags() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = Project::new(&[]).modlens(&["completions", shell]).stdout;
        assert!(script.contains("importers-of") && script.contains("deny-warnings"), "{shell}");
    }
}
