use crate::tests::fixture::labels;

#[test]
fn modules_and_folders_are_offered() {
    let others =
        "--- app/near.rhai\n--- app/notes.txt\n--- lib/far.rhai\n--- lib/a.v2.rhai\n--- top.rhai";
    assert_eq!(
        labels(&format!("--- app/main.rhai\nimport \"$0\";\n{others}")),
        ["app/", "lib/", "near", "top"]
    );
    assert_eq!(
        labels(&format!("--- app/main.rhai\nimport \"lib/f$0\n{others}")),
        ["a.v2.rhai", "far"]
    );
}
