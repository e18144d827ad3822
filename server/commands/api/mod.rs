//! `modlens api`

mod changes;
mod listing;
mod render;
mod revision;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use anyhow::Context;
use modlens_analysis::Snapshot;

use self::listing::Listing;
use self::revision::Revision;
use super::Status;
use super::selection::{Selection, for_each_file};
use crate::disk::RealDisk;
use crate::report;

#[derive(clap::Args)]
pub(crate) struct Api {
    /// Files and folders
    #[arg(value_name = "PATH", default_value = ".")]
    paths: Vec<PathBuf>,
    /// How to print it
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    /// List the changes since this git revision, and fail if one breaks the modules' users
    #[arg(long, value_name = "REV", group = "mode")]
    since: Option<String>,
    /// As --since, but compare with the saved output of `--format json`
    #[arg(long, value_name = "FILE", group = "mode")]
    baseline: Option<PathBuf>,
    /// List only the exports that no script in the workspace uses; a host may still call them
    #[arg(long, group = "mode")]
    unused: bool,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Format {
    Text,
    Markdown,
    Json,
}

impl Api {
    pub(super) fn execute(mut self) -> anyhow::Result<Status> {
        let old = match (self.since.clone(), &self.baseline) {
            (Some(name), _) => Some(self.at_revision(&name)?),
            (_, Some(path)) => Some(
                Listing::read(path).with_context(|| format!("cannot read `{}`", path.display()))?,
            ),
            _ => None,
        };
        let (workspace, reporter) = super::open_workspace()?;
        let snapshot = workspace.snapshot();
        let selection = Selection::of(&snapshot, &self.paths)?;
        if !selection.is_usable(&snapshot, &reporter) {
            return Ok(Status::BadUsage);
        }
        listing::warn_of_broken(&snapshot, &reporter, &selection.scripts);
        let used = self.unused.then(|| {
            let mut users = [
                snapshot.all_scripts(selection.scripts.first().copied()),
                selection.scripts.clone(),
            ]
            .concat();
            users.sort_unstable();
            users.dedup();
            for_each_file(&snapshot, &users, Snapshot::declarations_used)
                .into_iter()
                .flatten()
                .collect()
        });
        let mut listing = Listing::of(&snapshot, &reporter, &selection.scripts, used.as_ref());
        let changes = old.map(|old| changes::between(&old, &listing));
        listing.modules.retain(|module| module.is_library);
        report::to_stdout(|out| match (&changes, self.format) {
            (Some(changes), Format::Json) => {
                out.json(&serde_json::json!({ "version": listing::VERSION, "changes": changes }))
            }
            (Some(changes), format) => render::changes(changes, format == Format::Markdown, out),
            (None, Format::Json) => out.json(&listing),
            (None, Format::Markdown) => render::listing_as_markdown(&listing, out),
            (None, Format::Text) if listing.modules.is_empty() => {
                writeln!(out, "Found no {}exports", if self.unused { "unused " } else { "" })
            }
            (None, Format::Text) => render::listing_as_text(&listing, out),
        })
        .context("cannot write the report")?;
        Ok(Status::of(!changes.iter().flatten().any(|change| change.breaking)))
    }

    /// A path may be on one side only. Those that the work tree has lost are dropped from `self.paths`.
    fn at_revision(&mut self, name: &str) -> anyhow::Result<Listing> {
        let here = super::working_folder()?;
        let revision = Revision::unpack(name, &here)?;
        let counterpart = |path: &Path| {
            revision.counterpart(&super::locate(path).unwrap_or_else(|_| here.join(path)))
        };
        let mut old_paths =
            self.paths.iter().map(|path| counterpart(path)).collect::<anyhow::Result<Vec<_>>>()?;
        let mut existed = old_paths.iter().map(|path| path.exists());
        self.paths.retain(|path| existed.next() != Some(true) || path.exists());
        old_paths.retain(|path| path.exists());
        let (workspace, reporter) =
            super::workspace_on(Arc::new(RealDisk), revision.counterpart(&here)?);
        let snapshot = workspace.snapshot();
        let selection =
            Selection::of(&snapshot, &old_paths).with_context(|| format!("at `{name}`"))?;
        Ok(Listing::of(&snapshot, &reporter, &selection.scripts, None))
    }
}
