//! How to write the path from one file to another. Spellings are proposed here, and the language's
//! resolver picks.

use std::path::{Path, PathBuf};

use modlens_base::files::{File, descending, dotted, relative};
use modlens_base::project::Project;
use modlens_semantics::assists::Assists;
use modlens_semantics::db::Db;
use modlens_semantics::model::ImportTarget;

/// An import whose path is to be written.
pub(super) struct PathWriter<'db> {
    pub(super) db: &'db dyn Db,
    pub(super) assists: &'static dyn Assists,
    pub(super) importer: File,
    pub(super) target: File,
}

impl PathWriter<'_> {
    /// The plainest path. `like` is one whose style to keep.
    pub(super) fn plainest(&self, like: &str) -> Option<String> {
        let folder = self.importer.folder(self.db);
        let root = Project::of(self.db, self.importer).folder(self.db);
        let mut spellings = Vec::new();
        for module in self.module_paths(self.target.path(self.db), like) {
            let near = relative(folder, &module)?;
            if like.starts_with('.') {
                spellings.push(dotted(&near));
            }
            spellings.extend(descending(folder, &module));
            spellings.extend(descending(root, &module));
            spellings.push(dotted(&near));
            spellings.extend(self.assists.own_spellings(self.db, self.importer, &module));
        }
        spellings.into_iter().find(|path| self.resolve(path).file() == Some(self.target))
    }

    /// `old` with a new ending, if that reaches the target by the same rule: an alias, a prefix or
    /// a search folder is kept.
    pub(super) fn by_same_rule(
        &self,
        old: &str,
        old_target: &Path,
        rule: &'static str,
    ) -> Option<String> {
        let old_modules = self.module_paths(old_target, old);
        let new_modules = self.module_paths(self.target.path(self.db), old);
        let mut spellings = vec![old.to_owned()];
        for (old_module, new_module) in old_modules.into_iter().zip(new_modules) {
            spellings.extend(with_new_endings(old, old_module, &new_module));
        }
        let wanted = ImportTarget::File { file: self.target, rule };
        spellings.into_iter().find(|path| self.resolve(path) == wanted)
    }

    fn resolve(&self, path: &str) -> ImportTarget {
        self.assists.resolve_import(self.db, self.importer, path)
    }

    /// What a path could call the file, in the order to try.
    fn module_paths(&self, file: &Path, like: &str) -> [PathBuf; 3] {
        let mut paths = [self.assists.module_path(file), file.with_extension(""), file.to_owned()];
        if Path::new(like).extension().is_some() {
            paths.reverse();
        }
        paths
    }
}

/// `written` leads to `old_module`. Each result keeps less of its start than the one before, and
/// goes on from there to `new_module`.
fn with_new_endings(written: &str, old_module: PathBuf, new_module: &Path) -> Vec<String> {
    let mut spellings = Vec::new();
    let mut kept = written;
    let mut kept_leads_to = old_module;
    loop {
        let last_start = kept.trim_end_matches('/').rfind('/').map_or(0, |slash| slash + 1);
        let last = kept[last_start..].trim_end_matches('/');
        if !kept_leads_to.file_name().is_some_and(|name| name.eq_ignore_ascii_case(last)) {
            return spellings;
        }
        kept = &kept[..last_start];
        kept_leads_to.pop();
        if let Some(ending) = descending(&kept_leads_to, new_module) {
            spellings.push(format!("{kept}{ending}"));
        }
    }
}
