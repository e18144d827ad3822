//! The random steps of one seed.

use std::collections::BTreeMap;
use std::path::Path;

use fastrand::Rng;

use super::ROOT;
use super::worlds::{FOLDERS, WORLDS, World};

const SCRIPT_COUNT: usize = 7;
/// A folder that only a move fills.
const SPARE: &str = "spare";

/// It does not look at the disk, so some of its steps cannot be taken, and do nothing.
/// A failing test prints them all.
pub(super) struct Story {
    seed: u64,
    random: Rng,
    world: &'static World,
    scripts: Vec<String>,
    /// The latest text of each file, saved or not.
    texts: BTreeMap<String, String>,
    open: Vec<String>,
    told: Vec<String>,
}

#[derive(Clone, Debug)]
pub(super) enum Step {
    /// It opens the file if need be.
    Type {
        name: String,
        text: String,
    },
    Close {
        name: String,
    },
    Disk(DiskStep),
}

#[derive(Clone, Debug)]
pub(super) enum DiskStep {
    Write { name: String, text: String },
    Remove { name: String },
    Move { from: String, to: String },
    Link { name: String, target: String },
}

impl Story {
    /// Four seeds in a row cover the four languages.
    pub(super) fn new(seed: u64) -> Story {
        let mut random = Rng::with_seed(seed);
        let world = &WORLDS[seed as usize % WORLDS.len()];
        let mut scripts = Vec::new();
        for _ in 0..SCRIPT_COUNT {
            let folder = pick(&mut random, FOLDERS);
            scripts.push(format!("{folder}/{}", pick(&mut random, world.script_names)));
        }
        Story {
            seed,
            random,
            world,
            scripts,
            texts: BTreeMap::new(),
            open: Vec::new(),
            told: Vec::new(),
        }
    }

    /// The files that are there from the start.
    pub(super) fn opening(&mut self) -> Vec<DiskStep> {
        let mut steps = Vec::new();
        for name in self.scripts.clone() {
            let text = self.script_text(&name);
            steps.push(self.write(name, text));
        }
        for _ in 1..self.world.settings.len() {
            let (name, text) = self.some_settings();
            steps.push(self.write(name, text));
        }
        for step in &steps {
            self.note(format!("{step:?}"));
        }
        self.note("the analysis starts");
        steps
    }

    /// One thing that a user or a tool does.
    pub(super) fn next_steps(&mut self) -> Vec<Step> {
        let steps = match self.random.u8(..10) {
            0..3 => vec![self.typing()],
            3 => self.closing(),
            4..8 => self.file_change().into_iter().map(Step::Disk).collect(),
            _ => self.folder_change().into_iter().map(Step::Disk).collect(),
        };
        for step in &steps {
            self.note(format!("{step:?}"));
        }
        steps
    }

    /// Adds a line to what a failure prints.
    pub(super) fn note(&mut self, line: impl Into<String>) {
        self.told.push(line.into());
    }

    /// Every script that may exist, and every other file that has been given a text.
    pub(super) fn names(&self) -> impl Iterator<Item = &String> {
        self.texts.keys()
    }

    fn typing(&mut self) -> Step {
        let (name, text) = self.some_edit();
        self.texts.insert(name.clone(), text.clone());
        if !self.open.contains(&name) {
            self.open.push(name.clone());
        }
        Step::Type { name, text }
    }

    fn closing(&mut self) -> Vec<Step> {
        if self.open.is_empty() {
            return vec![self.typing()];
        }
        let name = self.open.remove(self.random.usize(..self.open.len()));
        let mut steps = Vec::new();
        if self.random.bool() {
            steps.push(Step::Disk(self.restore(name.clone())));
        }
        steps.push(Step::Close { name });
        steps
    }

    fn file_change(&mut self) -> Vec<DiskStep> {
        let name = self.some_file();
        let removal = DiskStep::Remove { name: name.clone() };
        match self.random.u8(..12) {
            0..4 => {
                let (name, text) = self.some_edit();
                vec![self.write(name, text)]
            }
            4..7 => vec![self.restore(name)],
            7..9 => vec![removal],
            9 => vec![removal, self.restore(name)],
            10 => vec![removal, DiskStep::Move { from: self.some_file(), to: name }],
            _ => vec![removal, DiskStep::Link { name, target: self.some_file() }],
        }
    }

    fn folder_change(&mut self) -> Vec<DiskStep> {
        let name = self.some_folder();
        let other = self.some_folder();
        let removal = DiskStep::Remove { name: name.clone() };
        let move_aside = [
            DiskStep::Remove { name: SPARE.to_owned() },
            DiskStep::Move { from: name.clone(), to: SPARE.to_owned() },
        ];
        // The editor's own folder always comes back, or little would be left to compare.
        let choice = if name == ROOT { self.random.u8(..2) } else { self.random.u8(..7) };
        match choice {
            0 => [vec![removal], self.restore_all_in(&name)].concat(),
            1 => [move_aside.to_vec(), self.restore_all_in(&name)].concat(),
            2 => vec![removal],
            3 => self.restore_all_in(&name),
            4 => vec![DiskStep::Move { from: name, to: format!("{other}/moved") }],
            5 => vec![removal, DiskStep::Link { name, target: other }],
            _ => {
                let link = DiskStep::Link { name, target: SPARE.to_owned() };
                [move_aside.to_vec(), vec![link]].concat()
            }
        }
    }

    fn write(&mut self, name: String, text: String) -> DiskStep {
        self.texts.insert(name.clone(), text.clone());
        DiskStep::Write { name, text }
    }

    fn restore(&self, name: String) -> DiskStep {
        DiskStep::Write { text: self.texts[&name].clone(), name }
    }

    fn restore_all_in(&self, folder: &str) -> Vec<DiskStep> {
        let inside = self.names().filter(|name| Path::new(name).starts_with(folder));
        inside.map(|name| self.restore(name.clone())).collect()
    }

    fn some_file(&mut self) -> String {
        self.random.choice(self.texts.keys()).unwrap().clone()
    }

    /// One on the way to a file.
    fn some_folder(&mut self) -> String {
        let file = self.some_file();
        let ends: Vec<usize> = file.match_indices('/').map(|(end, _)| end).collect();
        let deep_ends = if ends.len() > 1 && file.starts_with(ROOT) { &ends[1..] } else { &ends };
        match self.random.choice(deep_ends) {
            Some(&end) => file[..end].to_owned(),
            None => SPARE.to_owned(),
        }
    }

    /// A file with its new text.
    fn some_edit(&mut self) -> (String, String) {
        if self.random.u8(..3) == 0 {
            return self.some_settings();
        }
        let mut name = pick(&mut self.random, &self.scripts).clone();
        // Typing mostly goes on where it was.
        if let Some(last) = self.open.last()
            && self.scripts.contains(last)
            && self.random.bool()
        {
            name = last.clone();
        }
        let mut lines: Vec<String> =
            self.texts[&name].split_inclusive('\n').map(String::from).collect();
        let place = self.random.usize(..=lines.len());
        match self.random.u8(..8) {
            0..2 => lines.insert(0, self.import(&name)),
            2..4 => lines.insert(place, (*pick(&mut self.random, self.world.pieces)).to_owned()),
            4 => lines.insert(place, (*pick(&mut self.random, self.world.scraps)).to_owned()),
            5..7 if place < lines.len() => _ = lines.remove(place),
            _ => lines = vec![self.script_text(&name)],
        }
        (name, lines.concat())
    }

    fn some_settings(&mut self) -> (String, String) {
        let settings = pick(&mut self.random, self.world.settings);
        let name = (*pick(&mut self.random, settings.names)).to_owned();
        let mut text = String::new();
        for part in settings.parts {
            if self.random.bool() {
                text += part;
            }
        }
        if self.random.u8(..10) == 0 {
            text += "oops";
        }
        (name, text)
    }

    fn script_text(&mut self, name: &str) -> String {
        let mut text = String::new();
        for _ in 0..self.random.u8(..3) {
            text += &self.import(name);
        }
        for _ in 0..self.random.u8(1..4) {
            text += *pick(&mut self.random, self.world.pieces);
        }
        text
    }

    fn import(&mut self, importer: &str) -> String {
        let target = Path::new(pick(&mut self.random, &self.scripts));
        let mut way = pathdiff::diff_paths(target, Path::new(importer).parent().unwrap()).unwrap();
        if self.random.u8(..5) == 0 {
            way = target.file_name().unwrap().into();
        } else if !way.starts_with("..") {
            way = Path::new(".").join(way);
        }
        let spelled = |path: &Path| path.to_str().unwrap().replace('\\', "/");
        let import = pick(&mut self.random, self.world.imports);
        import.replace("FILE", &spelled(&way)).replace("PATH", &spelled(&way.with_extension("")))
    }
}

impl Drop for Story {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("{}", self.told.join("\n"));
            eprintln!(
                "to repeat this story in {}: MODLENS_SEED={}",
                self.world.language, self.seed
            );
        }
    }
}

pub(super) fn pick<'a, T>(random: &mut Rng, items: &'a [T]) -> &'a T {
    &items[random.usize(..items.len())]
}
