//! Which Rust files may belong to the host.

use std::path::{Path, PathBuf};

use modlens_base::files::{File, read_once, walk};
use modlens_base::project::Project;
use modlens_semantics::db::Db;
use rustc_hash::FxHashMap;

const MANIFEST: &str = "Cargo.toml";

/// Tests, mocks and examples come last, so that the real thing is what a definition leads to first.
pub(super) fn rust_files(db: &dyn Db, root: File) -> Vec<File> {
    let project = Project::at(db, root.path(db));
    let paths: Vec<PathBuf> = match &project.config(db).rhai.host {
        Some(listed) => listed
            .iter()
            .map(|path| project.join(db, path))
            .flat_map(|path| match File::existing_folder(db, &path) {
                Some(folder) => walk(db, folder).files.clone(),
                None => vec![path],
            })
            .collect(),
        None => {
            // Scripts are often kept, and opened, in a folder of their crate.
            let mut above = root
                .path(db)
                .ancestors()
                .filter_map(|folder| File::existing(db, &folder.join(MANIFEST)));
            let own_crate = above.next().filter(|&manifest| depends_on_rhai(db, manifest));
            files_of_crates(
                db,
                own_crate.map_or(root, |manifest| File::at(db, manifest.folder(db))),
            )
        }
    };
    let mut files: Vec<File> = paths
        .iter()
        .filter(|path| is_rust(path))
        .filter_map(|path| File::existing(db, path))
        .collect();
    files.sort_by_cached_key(|file| {
        let path = project.display(db, file.path(db));
        (["test", "mock", "example", "bench"].iter().any(|word| path.contains(word)), path)
    });
    files.dedup();
    files
}

fn is_rust(path: &Path) -> bool {
    path.extension() == Some("rs".as_ref())
}

fn files_of_crates(db: &dyn Db, folder: File) -> Vec<PathBuf> {
    let files = &walk(db, folder).files;
    let manifests = files.iter().filter(|path| path.ends_with(MANIFEST));
    let crates: FxHashMap<&Path, bool> = manifests
        .filter_map(|path| Some((path.parent()?, depends_on_rhai(db, File::at(db, path)))))
        .collect();
    files
        .iter()
        .filter(|path| {
            is_rust(path) && path.ancestors().find_map(|folder| crates.get(folder)) == Some(&true)
        })
        .cloned()
        .collect()
}

#[salsa::tracked(returns(copy))]
fn depends_on_rhai(db: &dyn Db, manifest: File) -> bool {
    let source = read_once(db, manifest);
    let Some(manifest) =
        source.text().contains("rhai").then(|| source.text().parse::<toml::Table>().ok()).flatten()
    else {
        return false;
    };
    let targets = manifest
        .get("target")
        .and_then(|it| it.as_table())
        .into_iter()
        .flat_map(|it| it.values())
        .filter_map(|it| it.as_table());
    let lists = targets.chain([&manifest]).flat_map(|table| {
        ["dependencies", "dev-dependencies", "build-dependencies"].map(|key| table.get(key))
    });
    let mut dependencies = lists.flatten().filter_map(|list| list.as_table()).flatten();
    dependencies.any(|(name, entry)| {
        entry.get("package").and_then(|it| it.as_str()).unwrap_or(name) == "rhai"
    })
}
