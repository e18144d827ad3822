//! What `fmt` and `check --fix` write when a project holds links.

use std::os::unix::fs::symlink;

use crate::support::{Outcome, Project};

/// Both commands would change it.
const UNTIDY: &str = "let a=1; let b=2;\nexport a, b;\n";
const SCRIPTS: [&str; 6] = [
    "outside/theirs.rhai",
    "p/.cache/hidden.rhai",
    "p/generated/made.rhai",
    "p/lib/shared.rhai",
    "p/src/own.rhai",
    "p/vendor/kept.rhai",
];
const OWN: [&str; 2] = ["p/lib/shared.rhai", "p/src/own.rhai"];
const WRITERS: [&[&str]; 2] = [&["fmt"], &["check", "--fix"]];

/// The project is in `p`.
fn project_with_link(link: &str, target: &str) -> Project {
    let project = Project::new(&SCRIPTS.map(|name| (name, UNTIDY)));
    project.write("p/modlens.toml", r#"exclude = ["vendor", "src/off/**", "off.rhai"]"#);
    project.write("p/.gitignore", "generated");
    project.write("outside/modlens.toml", "");
    symlink(project.path(target), project.path(link)).unwrap();
    project
}

fn run(project: &Project, command: &[&str], paths: &[&str]) -> Outcome {
    let outcome = project.modlens_in("p", &[command, paths].concat());
    assert_eq!(outcome.status, 0, "{outcome:?}");
    outcome
}

fn changed(project: &Project) -> Vec<&'static str> {
    SCRIPTS.into_iter().filter(|name| project.read(name) != UNTIDY).collect()
}

#[test]
fn nothing_is_written_outside_or_in_a_place_that_is_left_out() {
    let links = [
        ("src/link", "outside"),
        ("src/link.rhai", "outside/theirs.rhai"),
        ("src/link.rhai", "p/vendor/kept.rhai"),
        ("src/link", "p/generated"),
        ("src/link", "p/.cache"),
    ];
    for command in WRITERS {
        for (link, target) in links {
            let project = project_with_link(&format!("p/{link}"), target);
            let outcome = run(&project, command, &[]);
            assert_eq!(changed(&project), OWN, "{command:?} with a link to {target}");
            let note = format!("passed over the link `{link}`");
            assert_eq!(outcome.stderr.matches(&note).count(), 1, "{outcome:?}");
            // What only looks agrees with what writes.
            run(&project, &[command[0], "--diff"], &[]);
        }
    }
}

#[test]
fn what_is_excluded_is_not_even_read_through_a_link() {
    let links = [
        ("p/src/vendor", "outside"),
        ("p/src/off", "outside"),
        ("p/off.rhai", "outside/theirs.rhai"),
        ("p/vendor/link", "outside"),
        ("p/src/link", "p/vendor"),
    ];
    for command in WRITERS {
        for (link, target) in links {
            let project = project_with_link(link, target);
            let outcome = run(&project, command, &[]);
            assert_eq!(changed(&project), OWN, "{command:?} with {link}");
            assert!(!outcome.stderr.contains("passed over"), "{outcome:?}");
            assert!(run(&project, &["check"], &[]).stdout.contains("Checked 2 files"));
        }
    }
}

#[test]
fn a_link_to_another_part_of_the_project_is_followed() {
    for command in WRITERS {
        let project = project_with_link("p/src/link", "p/lib");
        run(&project, command, &["src"]);
        assert_eq!(changed(&project), OWN);
    }
}

#[test]
fn a_path_that_is_named_is_written_wherever_it_leads() {
    let cases = [
        ("p/src/link", "outside", "src/link"),
        ("p/src/off", "outside", "src/off"),
        ("p/src/off", "outside", "src/off/theirs.rhai"),
        ("p/src/link.rhai", "outside/theirs.rhai", "src/link.rhai"),
    ];
    for command in WRITERS {
        for (link, target, named) in cases {
            let project = project_with_link(link, target);
            let outcome = run(&project, command, &["src", named]);
            assert_eq!(changed(&project), ["outside/theirs.rhai", "p/src/own.rhai"], "{named}");
            assert!(!outcome.stderr.contains("passed over"), "{outcome:?}");
        }
    }
}
