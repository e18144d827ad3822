//! Which folder is searched for the neighbours of a file.

use std::path::PathBuf;

use super::fixture::Fixture;

const AT_THE_TOP: &str = "
    --- /lone.rhai
    --- /beside.rhai
    --- /far/away.rhai
    1";

fn neighbours(fixture: &Fixture) -> Vec<String> {
    let snapshot = fixture.snapshot();
    let lone = snapshot.file(&top().join("lone.rhai"));
    snapshot.all_scripts(lone).into_iter().map(|file| snapshot.display_name(file)).collect()
}

fn top() -> PathBuf {
    std::path::absolute("/").unwrap()
}

#[test]
fn a_file_at_the_top_does_not_make_the_whole_disk_a_project() {
    assert_eq!(neighbours(&Fixture::new(AT_THE_TOP)), ["beside.rhai", "lone.rhai"]);
}

#[test]
fn the_top_can_be_a_root_on_purpose() {
    let all = ["beside.rhai", "far/away.rhai", "lone.rhai"];
    let mut opened = Fixture::new(AT_THE_TOP);
    opened.workspace.set_roots(&[top()]);
    assert_eq!(neighbours(&opened), all);
    let marked = Fixture::new(&format!("{AT_THE_TOP}\n    --- /modlens.toml"));
    assert_eq!(neighbours(&marked), all);
}
