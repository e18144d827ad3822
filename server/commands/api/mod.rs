//! `modlens api`

mod changes;
mod listing;
mod render;
mod revision;

use std::io::{self, Write};
use std::path::PathBuf;
use std::sync::Arc;

use anyhow::Context;
use modlens_analysis::{DeclarationId, File, Snapshot};
use rustc_hash::FxHashSet;

use self::changes::Change;
use self::listing::Listing;
use self::render::Markup;
use self::revision::Revision;
use super::selection::{Selection, for_each_file};
use crate::disk::RealDisk;
use crate::report::{self, Output};
use crate::status::Status;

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
        let old = self.old_listing()?;
        let (workspace, reporter) = super::open_workspace(&self.paths)?;
        let snapshot = workspace.snapshot();
        let selection = Selection::of(&snapshot, &self.paths)?;
        if !selection.is_usable(&snapshot, &reporter) {
            return Ok(Status::BadUsage);
        }
        listing::warn_of_broken(&snapshot, &reporter, &selection.scripts);
        let used = self.unused.then(|| declarations_used(&snapshot, &selection.scripts));
        let mut listing = Listing::of(&snapshot, &reporter, &selection.scripts, used.as_ref());
        let changes = old.map(|old| changes::between(&old, &listing));
        listing.modules.retain(|module| module.has_an_api);
        report::to_stdout(|out| match &changes {
            Some(changes) => self.write_changes(changes, out),
            None => self.write_listing(&listing, out),
        })
        .context("cannot write the report")?;
        let breaks_users = changes.iter().flatten().any(|change| change.breaking);
        Ok(Status::of(!breaks_users))
    }

    fn write_changes(&self, changes: &[Change], out: &mut Output) -> io::Result<()> {
        match self.format {
            Format::Text => render::changes(changes, Markup::Plain, out),
            Format::Markdown => render::changes(changes, Markup::Markdown, out),
            Format::Json => {
                out.json(&serde_json::json!({ "version": listing::VERSION, "changes": changes }))
            }
        }
    }

    fn write_listing(&self, listing: &Listing, out: &mut Output) -> io::Result<()> {
        match self.format {
            Format::Text if !listing.modules.is_empty() => render::listing_as_text(listing, out),
            Format::Text if self.unused => writeln!(out, "Found no unused exports"),
            Format::Text => writeln!(out, "Found no exports"),
            Format::Markdown => render::listing_as_markdown(listing, out),
            Format::Json => out.json(listing),
        }
    }

    /// The one to compare with, if any.
    fn old_listing(&mut self) -> anyhow::Result<Option<Listing>> {
        if let Some(name) = self.since.clone() {
            return self.at_revision(&name).map(Some);
        }
        let Some(path) = &self.baseline else { return Ok(None) };
        let listing =
            Listing::read(path).with_context(|| format!("cannot read `{}`", path.display()))?;
        Ok(Some(listing))
    }

    /// A path may be on one side only. Those that the work tree has lost are dropped from
    /// `self.paths`.
    fn at_revision(&mut self, name: &str) -> anyhow::Result<Listing> {
        let here = super::working_folder()?;
        let revision = Revision::unpack(name, &here)?;
        let mut old_paths = Vec::new();
        for path in std::mem::take(&mut self.paths) {
            let absolute = super::locate(&path).unwrap_or_else(|_| here.join(&path));
            let old_path = revision.counterpart(&absolute)?;
            let existed = old_path.exists();
            if existed {
                old_paths.push(old_path);
            }
            let is_lost = existed && !path.exists();
            if !is_lost {
                self.paths.push(path);
            }
        }
        let (workspace, reporter) =
            super::workspace_on(Arc::new(RealDisk), revision.counterpart(&here)?);
        let snapshot = workspace.snapshot();
        let selection =
            Selection::of(&snapshot, &old_paths).with_context(|| format!("at `{name}`"))?;
        Ok(Listing::of(&snapshot, &reporter, &selection.scripts, None))
    }
}

/// By `scripts`, or by any other script in their workspace.
fn declarations_used(snapshot: &Snapshot, scripts: &[File]) -> FxHashSet<DeclarationId> {
    let mut users = snapshot.all_scripts(scripts.first().copied());
    users.extend_from_slice(scripts);
    users.sort_unstable();
    users.dedup();
    let by_user = for_each_file(snapshot, &users, Snapshot::declarations_used);
    by_user.into_iter().flatten().collect()
}
