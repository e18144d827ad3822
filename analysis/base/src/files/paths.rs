//! Paths as text. Nothing here asks the disk.

use std::path::{Component, Path, PathBuf};

/// Removes `.` and `..`.
pub fn normalize(path: &Path) -> PathBuf {
    let mut normal = PathBuf::with_capacity(path.as_os_str().len());
    for component in path.components() {
        match component {
            Component::CurDir => {}
            Component::ParentDir => {
                normal.pop();
            }
            other => normal.push(other),
        }
    }
    normal
}

/// The way from `folder` to `path`, with `/`. It ends in a name and never in `..`, as a module is
/// named by its last part.
pub fn relative(folder: &Path, path: &Path) -> Option<String> {
    let name = path.file_name()?;
    let way = pathdiff::diff_paths(path.parent()?, folder)?.join(name);
    // There is no way from one drive to another.
    if way.is_absolute() {
        return None;
    }
    let names: Option<Vec<&str>> = way.iter().map(|name| name.to_str()).collect();
    Some(names?.join("/"))
}

/// As [`relative`], if the way does not leave `folder`.
pub fn descending(folder: &Path, path: &Path) -> Option<String> {
    relative(folder, path).filter(|way| !way.starts_with("../"))
}

/// A relative path that starts with `./` or `../`.
pub fn dotted(path: &str) -> String {
    if path.starts_with("../") { path.to_owned() } else { format!("./{path}") }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_relative_path_ends_in_a_name() {
        let way = |folder: &str, path: &str| relative(folder.as_ref(), path.as_ref()).unwrap();
        assert_eq!(way("/a/b", "/a/b/c"), "c");
        assert_eq!(way("/a/b", "/a/c/d"), "../c/d");
        assert_eq!(way("/a/b", "/a/b"), "../b");
        assert_eq!(way("/a/b", "/a"), "../../a");
    }
}
