//! Which file a `require` names.

use std::path::{Path, PathBuf};

use modlens_base::files::{File, descending, dotted, normalize, relative};
use modlens_base::project::Project;
use modlens_semantics::db::Db;
use modlens_semantics::model::ImportTarget;

use super::aliases::{self, Alias};

/// The aliases that well-known runtimes bring.
const HOST_ALIASES: &[&str] = &["@lune", "@lute", "@std", "@game"];
/// An alias may lead to another.
const LONGEST_ALIAS_CHAIN: usize = 20;

pub(super) fn resolve(db: &dyn Db, importer: File, path: &str) -> ImportTarget {
    let target = match module_path(db, importer, path) {
        Ok(module) => file_of(db, &module, path),
        Err(target) => target,
    };
    let config = Project::of(db, importer).config(db);
    let configured = config.luau.modules.iter().map(String::as_str);
    let mut host_prefixes = configured.chain(HOST_ALIASES.iter().copied());
    if target.file().is_none() && host_prefixes.any(|prefix| is_below(path, prefix)) {
        return ImportTarget::Unknown("the host supplies this module");
    }
    target
}

/// Whether `path` is `prefix` or lies under it, whatever the case of its letters.
fn is_below(path: &str, prefix: &str) -> bool {
    let prefix = prefix.trim_end_matches('/');
    let Some((start, rest)) = path.split_at_checked(prefix.len()) else { return false };
    start.eq_ignore_ascii_case(prefix) && (rest.is_empty() || rest.starts_with('/'))
}

pub(super) fn folders(db: &dyn Db, importer: File, typed: &str) -> Vec<PathBuf> {
    module_path(db, importer, typed).into_iter().collect()
}

pub(super) fn is_init(file: &Path) -> bool {
    file.file_stem() == Some("init".as_ref())
}

/// The ways to a module that only an init file in `folder` has: there `./` starts a folder higher.
pub(super) fn spellings_from_init(folder: &Path, module: &Path) -> Vec<String> {
    let mut spellings = Vec::new();
    if let Some(inside) = descending(folder, module) {
        spellings.push(format!("@self/{inside}"));
    }
    if let Some(above) = folder.parent()
        && let Some(path) = relative(above, module)
    {
        spellings.push(dotted(&path));
    }
    spellings
}

/// Where a path leads, with no extension and no `init`.
fn module_path(db: &dyn Db, importer: File, path: &str) -> Result<PathBuf, ImportTarget> {
    let file = importer.path(db);
    let own = if is_init(file) { importer.folder(db).to_owned() } else { file.with_extension("") };
    let mut base = own.parent().unwrap_or(&own).to_owned();
    let mut path = path.replace('\\', "/");
    if !path.starts_with("./") && !path.starts_with("../") && !path.starts_with('@') {
        return Err(ImportTarget::refused("a path must start with `./`, `../` or `@`"));
    }
    for _ in 0..LONGEST_ALIAS_CHAIN {
        let Some(aliased) = path.strip_prefix('@') else { return Ok(normalize(&base.join(path))) };
        let (name, rest) = aliased.split_once('/').unwrap_or((aliased, ""));
        if name.eq_ignore_ascii_case("self") {
            return Ok(normalize(&own.join(rest)));
        }
        match aliases::find(db, &base, name) {
            Alias::Defined { target, .. } if target.starts_with('~') => {
                return Err(ImportTarget::Unknown("its alias leads into a home folder"));
            }
            Alias::Defined { folder, target } => {
                base = folder;
                path = format!("{target}/{rest}");
            }
            Alias::Unreadable => {
                let reason = "a configuration file that may define its alias cannot be read";
                return Err(ImportTarget::Unknown(reason));
            }
            Alias::Undefined => {
                let reason = format!("no .luaurc defines the alias `{name}`");
                return Err(ImportTarget::refused(&reason));
            }
        }
    }
    Err(ImportTarget::refused("its aliases go round in a circle"))
}

fn file_of(db: &dyn Db, module: &Path, written: &str) -> ImportTarget {
    let with_suffix = |suffix: &str| {
        let mut path = module.as_os_str().to_owned();
        path.push(suffix);
        normalize(Path::new(&path))
    };
    if module.ends_with("init") {
        return ImportTarget::refused("an init file is required by the name of its folder");
    }
    let tried = [".luau", ".lua", "/init.luau", "/init.lua"].map(with_suffix);
    let rule =
        if written.starts_with('@') { "through its alias" } else { "from the requiring module" };
    let found: Vec<File> = tried.iter().filter_map(|path| File::existing(db, path)).collect();
    match found[..] {
        [file] => ImportTarget::File { file, rule },
        [first, second, ..] => {
            let name = |file: File| Project::of(db, file).display(db, file.path(db));
            ImportTarget::refused(&format!("it could be {} or {}", name(first), name(second)))
        }
        [] if File::existing(db, module).is_some() => {
            ImportTarget::refused("a path takes no extension")
        }
        [] => ImportTarget::missing(tried.into()),
    }
}
