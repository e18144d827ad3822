//! How to write the path from one file to another. Spellings are proposed here, and the language's resolver picks.

use std::path::{Path, PathBuf};

use crate::db::Db;
use crate::files::File;
use crate::graph::resolve_path;
use crate::model::ImportTarget;
use crate::project::Project;

/// The plainest path by which `importer` reaches `target`. `like` is a path whose style to keep.
pub(super) fn path_to(db: &dyn Db, importer: File, target: File, like: &str) -> Option<String> {
    let (folder, root) = (importer.folder(db), Project::of(db, importer).folder(db));
    let mut spellings = Vec::new();
    for module in module_paths(target.path(db), like) {
        let near = relative(folder, &module)?;
        let dotted = |path: &str| {
            if path.starts_with("../") { path.to_owned() } else { format!("./{path}") }
        };
        spellings.extend(like.starts_with('.').then(|| dotted(&near)));
        spellings.extend(
            [Some(near.clone()), relative(root, &module)]
                .into_iter()
                .flatten()
                .filter(|it| !it.starts_with("../")),
        );
        spellings.extend(
            [dotted(&near), format!("@self/{near}")]
                .into_iter()
                .filter(|it| !it.contains("@self/..")),
        );
        // An init file stands for its folder.
        spellings.extend(
            folder.parent().and_then(|above| relative(above, &module)).map(|it| dotted(&it)),
        );
    }
    spellings.into_iter().find(|path| resolve_path(db, importer, path).file() == Some(target))
}

/// `old` with a new ending, if that reaches `target` by the same rule: an alias, a prefix or a search folder is kept.
pub(super) fn path_by_same_rule(
    db: &dyn Db,
    importer: File,
    target: File,
    old: &str,
    old_target: &Path,
    rule: &'static str,
) -> Option<String> {
    let mut spellings = vec![old.to_owned()];
    for (mut base, module) in module_paths(old_target, old).zip(module_paths(target.path(db), old))
    {
        let mut head = old;
        while let (rest, last) =
            head.split_at(head.trim_end_matches('/').rfind('/').map_or(0, |slash| slash + 1))
            && base
                .file_name()
                .is_some_and(|name| name.eq_ignore_ascii_case(last.trim_end_matches('/')))
        {
            (head, _) = (rest, base.pop());
            spellings.extend(
                relative(&base, &module)
                    .filter(|tail| !tail.starts_with("../"))
                    .map(|tail| format!("{head}{tail}")),
            );
        }
    }
    spellings
        .into_iter()
        .find(|path| resolve_path(db, importer, path) == ImportTarget::File { file: target, rule })
}

/// What a path could call the file, in the order to try.
fn module_paths(file: &Path, like: &str) -> impl Iterator<Item = PathBuf> {
    let is_init = file.file_stem() == Some("init".as_ref());
    let folder =
        file.parent().filter(|_| is_init).map_or_else(|| file.with_extension(""), Path::to_owned);
    let mut paths = [folder, file.with_extension(""), file.to_owned()];
    if Path::new(like).extension().is_some() {
        paths.reverse();
    }
    paths.into_iter()
}

/// With `/`. The path never ends in `..`, as a module is named by its last part.
fn relative(folder: &Path, path: &Path) -> Option<String> {
    let rest_below = |(up, ancestor)| {
        Some((up, path.strip_prefix(ancestor).ok().filter(|rest| rest.file_name().is_some())?))
    };
    let (up, rest) = folder.ancestors().enumerate().find_map(rest_below)?;
    let names: Option<Vec<&str>> =
        std::iter::repeat_n(Some(".."), up).chain(rest.iter().map(|name| name.to_str())).collect();
    Some(names?.join("/"))
}
