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
        let repository =
            dunce::canonicalize(output(git(folder).args(["rev-parse", "--show-toplevel"]))?)?;
        let tree = output(git(&repository).args([
            "rev-parse",
            "--verify",
            "--quiet",
            "--end-of-options",
            &format!("{name}^{{tree}}"),
        ]))
        .ok()
        .with_context(|| {
            format!("git knows no revision `{name}` here; a shallow clone may lack it")
        })?;
        let scratch =
            TempDir::with_prefix("modlens-").context("cannot create a temporary folder")?;
        let copy = dunce::canonicalize(scratch.path())?.join("tree");
        std::fs::create_dir(&copy)?;
        let mut prefix = std::ffi::OsString::from("--prefix=");
        prefix.extend([copy.as_os_str(), "/".as_ref()]);
        let index = scratch.path().join("index");
        output(git(&repository).env("GIT_INDEX_FILE", &index).args(["read-tree", &tree]))?;
        output(
            git(&repository)
                .env("GIT_INDEX_FILE", &index)
                .args(["checkout-index", "--all"])
                .arg(prefix),
        )?;
        Ok(Revision { repository, copy, _scratch: scratch })
    }

    /// Where an absolute path of the work tree lies in the copy.
    pub(super) fn counterpart(&self, path: &Path) -> anyhow::Result<PathBuf> {
        let inside = path.strip_prefix(&self.repository).ok();
        Ok(self.copy.join(
            inside
                .with_context(|| format!("`{}` is outside the git repository", path.display()))?,
        ))
    }
}

fn git(folder: &Path) -> Command {
    let mut command = Command::new("git");
    let settings = [
        "core.splitIndex=false",
        "core.sparseCheckout=false",
        "core.fsmonitor=false",
        "core.hooksPath=/dev/null",
    ];
    command
        .current_dir(folder)
        .env("GIT_LFS_SKIP_SMUDGE", "1")
        .args(settings.iter().flat_map(|it| ["-c", it]));
    command
}

fn output(command: &mut Command) -> anyhow::Result<String> {
    let output = command.output().context("cannot start `git`")?;
    if !output.status.success() {
        bail!("git failed: {}", String::from_utf8_lossy(&output.stderr).trim());
    }
    Ok(String::from_utf8_lossy(&output.stdout).trim_end_matches(['\r', '\n']).to_owned())
}
