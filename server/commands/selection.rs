//! From paths on the command line, or standard input, to scripts and their settings.

use std::collections::BTreeSet;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};
use modlens_analysis::{
    CONFIG_FILE_NAME, File, MAX_FILE_SIZE, Severity, Snapshot, Source, Workspace,
};
use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::report::{self, Progress, Reporter};

/// What a command is asked to read.
pub(super) enum Input {
    /// Standard input, as if it were the file `name`.
    Stdin {
        name: PathBuf,
    },
    Paths(Vec<PathBuf>),
}

#[derive(Default)]
pub(super) struct Selection {
    /// Sorted by path.
    pub(super) scripts: Vec<File>,
    pub(super) configs: BTreeSet<File>,
    /// The text as it came, if the one script is standard input.
    pub(super) stdin: Option<Source>,
    skipped: BTreeSet<Skipped>,
    /// The real places of the arguments.
    named: Vec<PathBuf>,
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Skipped {
    path: PathBuf,
    reason: String,
}

impl Input {
    /// `-` or `--stdin-filename` asks for standard input. With `-` alone it gets `default_name`,
    /// if the command has one.
    pub(super) fn choose(
        paths: &[PathBuf],
        stdin_filename: Option<&Path>,
        default_name: Option<&Path>,
    ) -> anyhow::Result<Input> {
        let has_dash = paths.iter().any(|path| path == Path::new("-"));
        if !has_dash && stdin_filename.is_none() {
            let paths = if paths.is_empty() { vec![".".into()] } else { paths.to_vec() };
            return Ok(Input::Paths(paths));
        }
        let Some(name) = stdin_filename.or(default_name) else {
            bail!(
                "standard input needs `--stdin-filename`, which gives its language and its folder"
            );
        };
        let other_paths = paths.len() - usize::from(has_dash);
        if other_paths > 0 {
            bail!("give either standard input or paths");
        }
        Ok(Input::Stdin { name: name.to_owned() })
    }

    /// The paths, or the one that standard input stands for.
    pub(super) fn paths(&self) -> &[PathBuf] {
        match self {
            Input::Stdin { name } => std::slice::from_ref(name),
            Input::Paths(paths) => paths,
        }
    }

    pub(super) fn select(&self, workspace: &mut Workspace) -> anyhow::Result<Selection> {
        match self {
            Input::Stdin { name } => Selection::of_stdin(workspace, name),
            Input::Paths(paths) => Selection::of(&workspace.snapshot(), paths),
        }
    }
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

    fn of_stdin(workspace: &mut Workspace, name: &Path) -> anyhow::Result<Selection> {
        let source = read_stdin()?;
        let path = std::path::absolute(name)?;
        workspace.open(&path, source.text().into(), None);
        let file = super::script(&workspace.snapshot(), name, &path)?;
        let language = workspace.snapshot().language(file);
        workspace.open(&path, source.text().into(), language);
        let configs = workspace.snapshot().config_file(&path).into_iter().collect();
        Ok(Selection { scripts: vec![file], configs, stdin: Some(source), ..Selection::default() })
    }

    /// Says on standard error what was skipped, and what is wrong with the settings. Broken
    /// settings make it unusable.
    pub(super) fn is_usable(&self, snapshot: &Snapshot, reporter: &Reporter) -> bool {
        for Skipped { path, reason } in &self.skipped {
            let name = reporter.relative(path);
            report::complain("warning", &format!("skipped `{name}`: {reason}"));
        }
        !super::report_broken_configs(snapshot, reporter, self.configs.iter().copied())
    }

    /// The scripts that may be changed: those that are named, and those that a folder holds without
    /// the help of a link. Says on standard error which links were passed over.
    pub(super) fn writable(&self, snapshot: &Snapshot, reporter: &Reporter) -> Vec<File> {
        let mut links = FxHashMap::default();
        let mut own = FxHashSet::default();
        for path in &self.named {
            if !path.is_dir() {
                own.extend(snapshot.file(path));
                continue;
            }
            let linked: FxHashMap<File, PathBuf> =
                snapshot.only_linked_under(path).into_iter().map(|it| (it.file, it.link)).collect();
            let scripts = snapshot.scripts_under(path).files;
            own.extend(scripts.into_iter().filter(|file| !linked.contains_key(file)));
            links.extend(linked);
        }
        let mut writable = Vec::new();
        let mut passed_over = BTreeSet::new();
        for &file in &self.scripts {
            match links.get(&file) {
                Some(link) if !own.contains(&file) => _ = passed_over.insert(link),
                _ => writable.push(file),
            }
        }
        for link in passed_over {
            let name = reporter.relative(link);
            let reason = "it leads out of the project, or to a place that is left out";
            report::complain("note", &format!("passed over the link `{name}`: {reason}"));
        }
        writable
    }

    fn add(&mut self, snapshot: &Snapshot, argument: &Path) -> anyhow::Result<()> {
        let path = super::locate(argument)?;
        self.named.push(path.clone());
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
        for (path, reason) in found.faults {
            self.skipped.insert(Skipped { path, reason });
        }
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

fn read_stdin() -> anyhow::Result<Source> {
    let mut bytes = Vec::new();
    let mut stdin = io::stdin().take(MAX_FILE_SIZE + 1);
    stdin.read_to_end(&mut bytes).context("cannot read standard input")?;
    if bytes.len() as u64 > MAX_FILE_SIZE {
        bail!("standard input is larger than the limit of {} MiB", MAX_FILE_SIZE >> 20);
    }
    Ok(Source::decode(&bytes))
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
