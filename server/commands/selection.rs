//! From paths on the command line to scripts and their settings.

use std::collections::BTreeSet;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use modlens_analysis::{
    CONFIG_FILE_NAME, File, MAX_FILE_SIZE, Severity, Snapshot, Source, Workspace,
};
use rayon::prelude::*;

use crate::report::{self, Progress, Reporter};

#[derive(Default)]
pub(super) struct Selection {
    /// Sorted by path.
    pub(super) scripts: Vec<File>,
    pub(super) configs: BTreeSet<File>,
    faults: BTreeSet<(PathBuf, String)>,
}

impl Selection {
    pub(super) fn of(snapshot: &Snapshot, arguments: &[PathBuf]) -> anyhow::Result<Selection> {
        let mut selection = Selection::default();
        for argument in arguments {
            selection.add(snapshot, argument)?;
        }
        selection.scripts.sort_by_key(|&file| snapshot.path(file).as_os_str());
        selection.scripts.dedup();
        Ok(selection)
    }

    /// Standard input, as if it were the file `name`. Also gives the text as it came.
    pub(super) fn of_input(
        workspace: &mut Workspace,
        name: &Path,
    ) -> anyhow::Result<(Selection, Source)> {
        let mut bytes = Vec::new();
        io::stdin()
            .take(MAX_FILE_SIZE + 1)
            .read_to_end(&mut bytes)
            .context("cannot read standard input")?;
        if bytes.len() as u64 > MAX_FILE_SIZE {
            bail!("standard input is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20);
        }
        let (source, path) = (Source::decode(&bytes), std::path::absolute(name)?);
        workspace.open(&path, source.text().into(), None);
        let file = super::script(&workspace.snapshot(), name, &path)?;
        let language = workspace.snapshot().language(file);
        workspace.open(&path, source.text().into(), language);
        let configs = workspace.snapshot().config_file(&path).into_iter().collect();
        Ok((Selection { scripts: vec![file], configs, faults: BTreeSet::new() }, source))
    }

    /// Says on standard error what was skipped, and what is wrong with the settings. Broken settings make it unusable.
    pub(super) fn is_usable(&self, snapshot: &Snapshot, reporter: &Reporter) -> bool {
        for (path, reason) in &self.faults {
            report::complain(
                "warning",
                &format!("skipped `{}`: {reason}", reporter.relative(path)),
            );
        }
        !super::report_broken_configs(snapshot, reporter, self.configs.iter().copied())
    }

    fn add(&mut self, snapshot: &Snapshot, argument: &Path) -> anyhow::Result<()> {
        let path = super::locate(argument)?;
        self.configs.extend(snapshot.config_file(&path));
        if path.is_dir() {
            return self.add_folder(snapshot, argument, &path);
        }
        if path.ends_with(CONFIG_FILE_NAME) {
            self.configs.extend(snapshot.file(&path));
            return Ok(());
        }
        match super::script(snapshot, argument, &path) {
            Ok(file) => self.scripts.push(file),
            // A broken configuration may be why the extension is unknown, and is the fault to show.
            Err(_) if self.configs.iter().any(|&config| has_errors(snapshot, config)) => {}
            Err(error) => return Err(error),
        }
        Ok(())
    }

    fn add_folder(
        &mut self,
        snapshot: &Snapshot,
        argument: &Path,
        folder: &Path,
    ) -> anyhow::Result<()> {
        let found = snapshot.scripts_under(folder);
        if let Some((_, reason)) = found.faults.iter().find(|(path, _)| path == folder) {
            bail!("cannot open `{}`: {reason}", argument.display());
        }
        self.faults.extend(found.faults.iter().cloned());
        for &file in &found.files {
            let path = snapshot.path(file);
            if path.ends_with(CONFIG_FILE_NAME) {
                self.configs.extend(snapshot.config_file(path));
            } else {
                self.scripts.push(file);
            }
        }
        Ok(())
    }
}

/// Works on every core, and keeps the order.
pub(super) fn for_each_file<T: Send>(
    snapshot: &Snapshot,
    files: &[File],
    work: impl Fn(&Snapshot, File) -> T + Sync,
) -> Vec<T> {
    Progress::during(files.len() * 2, |progress| {
        // Loaded first, so that no thread waits for a module that another is parsing.
        files.par_iter().for_each_with(snapshot.clone(), |snapshot, &file| {
            progress.step(|| snapshot.load(file))
        });
        files
            .par_iter()
            .map_with(snapshot.clone(), |snapshot, &file| progress.step(|| work(snapshot, file)))
            .collect()
    })
}

fn has_errors(snapshot: &Snapshot, file: File) -> bool {
    snapshot.diagnostics(file).iter().any(|diagnostic| diagnostic.severity == Severity::Error)
}
