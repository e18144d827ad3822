//! Stories played to a `Workspace`, whose news of the disk comes late, while threads question it.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::thread::{self, Scope, ScopedJoinHandle};
use std::{fs, io};

use fastrand::Rng;
use modlens_analysis::{Disk, Entry, File, Snapshot, Walk, Workspace};

use super::ROOT;
use super::folder::{Folder, as_reported};
use super::questions::{Answers, Interview, difference};
use super::story::{Step, Story};
use crate::support::{Project, seeds};

const STORIES: usize = 8;
const THREADS: usize = 3;

#[test]
fn a_workspace_answers_as_a_fresh_one_would() {
    for seed in seeds(STORIES) {
        let project = Project::secluded();
        let mut run = Run::start(seed, &project);
        for chapter in run.story.chapters() {
            for step in chapter {
                run.go_on(step);
            }
            run.compare();
        }
    }
}

struct Run<'a> {
    story: Story,
    random: Rng,
    folder: Folder<'a>,
    workspace: Workspace,
    buffers: Vec<Buffer>,
    /// The changed paths that the workspace has not heard of.
    untold: Vec<PathBuf>,
}

struct Buffer {
    file: File,
    path: PathBuf,
    text: String,
}

impl<'a> Run<'a> {
    fn start(seed: u64, project: &'a Project) -> Run<'a> {
        let mut story = Story::new(seed);
        let folder = Folder::at_start_of(&mut story, project);
        let workspace = workspace_in(&folder);
        let random = Rng::with_seed(!seed);
        Run { story, random, folder, workspace, buffers: Vec::new(), untold: Vec::new() }
    }

    fn go_on(&mut self, step: Step) {
        let paths = self.paths();
        thread::scope(|scope| {
            for _ in 0..self.random.usize(..THREADS) {
                let snapshot = self.workspace.snapshot();
                let path = self.random.choice(&paths).unwrap();
                let seed = self.random.u64(..);
                let thread = spawn(scope, move || {
                    _ = snapshot.catch(|it| Interview::new(it).ask_about_file(path, seed));
                });
                // The others are overtaken by the step.
                if self.random.u8(..3) == 0 {
                    self.story.note(format!("questions about {}", path.display()));
                    thread.join().unwrap();
                }
            }
            self.take(step);
            if self.random.bool() {
                self.tell();
            }
        });
    }

    fn take(&mut self, step: Step) {
        self.story.note(format!("{step:?}"));
        match step {
            Step::Type { name, text } => self.type_in(&name, text),
            Step::Close { name } => {
                if let Some(index) = self.buffer_of(&name) {
                    self.workspace.close(self.buffers.remove(index).file);
                }
            }
            Step::Disk(step) => {
                let links = self.folder.links();
                let events = as_reported(&self.folder.take(&step), &mut self.random);
                self.untold.extend(events.into_iter().map(|event| event.path));
                // A link changes with its target, which only the disk can know.
                for (link, target) in self.folder.links() {
                    if links.get(&link) != Some(&target) {
                        self.untold.push(link);
                    }
                }
            }
        }
    }

    fn type_in(&mut self, name: &str, text: String) {
        if let Some(index) = self.buffer_of(name) {
            self.workspace.edit(self.buffers[index].file, text.as_str().into());
            self.buffers[index].text = text;
            return;
        }
        let file = self.workspace.open(&self.folder.project.path(name), text.as_str().into(), None);
        let path = self.workspace.snapshot().path(file).to_owned();
        self.buffers.retain(|buffer| buffer.file != file);
        self.buffers.push(Buffer { file, path, text });
    }

    fn buffer_of(&self, name: &str) -> Option<usize> {
        let file = self.workspace.snapshot().file(&self.folder.project.path(name))?;
        self.buffers.iter().position(|buffer| buffer.file == file)
    }

    fn tell(&mut self) {
        if self.untold.is_empty() {
            return;
        }
        self.story.note(format!("news of {:?}", self.untold));
        self.workspace.disk_changed(&std::mem::take(&mut self.untold));
        // A buffer whose path now leads elsewhere is the server's to move.
        for buffer in std::mem::take(&mut self.buffers) {
            if self.workspace.snapshot().file(&buffer.path) == Some(buffer.file) {
                self.buffers.push(buffer);
            } else {
                self.workspace.close(buffer.file);
            }
        }
    }

    fn compare(&mut self) {
        self.tell();
        self.story.note("comparison");
        let mut fresh = workspace_in(&self.folder);
        for buffer in &self.buffers {
            fresh.open(&buffer.path, buffer.text.as_str().into(), None);
        }
        let seed = self.random.u64(..);
        let expected = self.answers(&fresh, 1, seed);
        let answers = self.answers(&self.workspace, THREADS, seed);
        if let Some(difference) = difference(&answers, &expected) {
            panic!("{difference}");
        }
    }

    fn answers(&self, workspace: &Workspace, thread_count: usize, seed: u64) -> Answers {
        let paths = &self.paths();
        let root = &self.folder.project.path(ROOT);
        let interview = |snapshot: Snapshot, number: usize| {
            let mut interview = Interview::new(&snapshot);
            for (index, path) in paths.iter().enumerate().skip(number).step_by(thread_count) {
                interview.ask_about_file(path, seed ^ index as u64);
            }
            if number == 0 {
                interview.ask_about_folder(root);
            }
            interview.finish(paths)
        };
        thread::scope(|scope| {
            let mut threads = Vec::new();
            for number in 0..thread_count {
                let snapshot = workspace.snapshot();
                threads.push(spawn(scope, move || interview(snapshot, number)));
            }
            threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
        })
    }

    /// All that are files, or have been.
    fn paths(&self) -> Vec<PathBuf> {
        let mut paths: BTreeSet<PathBuf> = self.folder.files().cloned().collect();
        paths.extend(self.story.names().map(|name| self.folder.project.path(name)));
        paths.extend(self.buffers.iter().map(|buffer| buffer.path.clone()));
        paths.into_iter().collect()
    }
}

fn workspace_in(folder: &Folder) -> Workspace {
    let mut workspace = Workspace::new(Arc::new(PlainDisk));
    workspace.set_roots(&[folder.project.path(ROOT)]);
    workspace
}

fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    work: impl FnOnce() -> T + Send + 'scope,
) -> ScopedJoinHandle<'scope, T> {
    thread::Builder::new().stack_size(Snapshot::STACK_SIZE).spawn_scoped(scope, work).unwrap()
}

/// The real one, but that its lists and walks follow no links.
struct PlainDisk;

impl Disk for PlainDisk {
    fn entry(&self, path: &Path) -> Entry {
        let Ok(metadata) = path.symlink_metadata() else { return Entry::Missing };
        if metadata.is_symlink() {
            return dunce::canonicalize(path).map_or(Entry::File, Entry::Link);
        }
        if metadata.is_dir() { Entry::Folder } else { Entry::File }
    }

    fn read(&self, path: &Path) -> io::Result<Vec<u8>> {
        // Why a link leads nowhere can change with no change to the link.
        fs::read(path).map_err(|_| io::ErrorKind::NotFound.into())
    }

    fn list(&self, folder: &Path) -> Vec<(String, bool)> {
        let describe = |entry: fs::DirEntry| {
            Some((entry.file_name().into_string().ok()?, entry.file_type().ok()?.is_dir()))
        };
        fs::read_dir(folder).into_iter().flatten().flatten().filter_map(describe).collect()
    }

    fn walk(&self, folder: &Path) -> Walk {
        let mut walker = ignore::WalkBuilder::new(folder);
        walker.require_git(false).git_global(false).git_exclude(false);
        let mut walk = Walk::default();
        for entry in walker.build().flatten() {
            if entry.file_type().is_some_and(|kind| !kind.is_dir()) {
                walk.files.push(entry.into_path());
            }
        }
        walk
    }
}
