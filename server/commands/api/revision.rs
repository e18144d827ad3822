//! A git revision, unpacked into a temporary folder. The work tree and its index are not touched.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, bail};
use tempfile::TempDir;

pub(super) struct Revision {
    /// The repository's root.
    repository: PathBuf,
    /// The root of the copy.
    copy: PathBuf,
    _scratch: TempDir,
}

impl Revision {
    /// Of the repository that holds `folder`.
    pub(super) fn unpack(name: &str, folder: &Path) -> anyhow::Result<Revision> {
        let top_level = output(git(folder).args(["rev-parse", "--show-toplevel"]))?;
        let repository = dunce::canonicalize(top_level)?;
        let tree = find_tree(&repository, name)?;
        let scratch =
            TempDir::with_prefix("modlens-").context("cannot create a temporary folder")?;
        let copy = dunce::canonicalize(scratch.path())?.join("tree");
        std::fs::create_dir(&copy)?;
        let index = scratch.path().join("index");
        output(git(&repository).env("GIT_INDEX_FILE", &index).args(["read-tree", &tree]))?;

        let mut prefix = std::ffi::OsString::from("--prefix=");
        prefix.push(&copy);
        prefix.push("/");
        let mut checkout = git(&repository);
        checkout.env("GIT_INDEX_FILE", &index).args(["checkout-index", "--all"]).arg(prefix);
        output(&mut checkout)?;
        Ok(Revision { repository, copy, _scratch: scratch })
    }

    /// Where an absolute path of the work tree lies in the copy.
    pub(super) fn counterpart(&self, path: &Path) -> anyhow::Result<PathBuf> {
        let Ok(inside) = path.strip_prefix(&self.repository) else {
            bail!("`{}` is outside the git repository", path.display());
        };
        Ok(self.copy.join(inside))
    }
}

/// The id of a revision's tree.
fn find_tree(repository: &Path, name: &str) -> anyhow::Result<String> {
    let mut command = git(repository);
    command.args(["rev-parse", "--verify", "--quiet", "--end-of-options"]);
    command.arg(format!("{name}^{{tree}}"));
    let Ok(tree) = output(&mut command) else {
        bail!("git knows no revision `{name}` here; a shallow clone may lack it");
    };
    Ok(tree)
}

fn git(folder: &Path) -> Command {
    let mut command = Command::new("git");
    let settings = [
        "core.splitIndex=false",
        "core.sparseCheckout=false",
        "core.fsmonitor=false",
        "core.hooksPath=/dev/null",
    ];
    command.current_dir(folder).env("GIT_LFS_SKIP_SMUDGE", "1");
    for setting in settings {
        command.args(["-c", setting]);
    }
    command
}

fn output(command: &mut Command) -> anyhow::Result<String> {
    let output = command.output().context("cannot start `git`")?;
    if !output.status.success() {
        bail!("git failed: {}", String::from_utf8_lossy(&output.stderr).trim());
    }
    Ok(String::from_utf8_lossy(&output.stdout).trim_end_matches(['\r', '\n']).to_owned())
}
