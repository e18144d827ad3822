//! The random steps of one seed.

use std::collections::BTreeMap;
use std::path::Path;

use fastrand::Rng;

use super::ROOT;
use super::worlds::{FOLDERS, WORLDS, World};

const SCRIPT_COUNT: usize = 7;
const SEEDS_OF_ONE_LENGTH: u64 = 8;
/// A folder that only a move fills.
const SPARE: &str = "spare";

/// It does not look at the disk, so some of its steps cannot be taken, and do nothing.
/// A failing test prints what has happened.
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
            steps.push(self.write(name.clone(), text));
            // Its folder stays, and it is looked for there in vain.
            if self.random.u8(..3) == 0 {
                steps.push(DiskStep::Remove { name });
            }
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

    /// Answers are compared after each chapter. Later seeds have more chapters.
    pub(super) fn chapters(&mut self) -> Vec<Vec<Step>> {
        let mut chapters = Vec::new();
        for _ in 0..=self.seed / SEEDS_OF_ONE_LENGTH % 3 {
            let mut first = self.mixed_steps();
            let last_keystroke = self.toggle_cycle(&mut first);
            chapters.push(first);
            chapters.push(vec![last_keystroke]);
            let mut third = self.mixed_steps();
            third.extend(self.folder_change().into_iter().map(Step::Disk));
            chapters.push(third);
            chapters.push(self.rewrite_scripts());
        }
        chapters
    }

    /// Adds a line to what a failure prints.
    pub(super) fn note(&mut self, line: impl Into<String>) {
        self.told.push(line.into());
    }

    /// Every script that may exist, and every other file that has been given a text.
    pub(super) fn names(&self) -> impl Iterator<Item = &String> {
        self.texts.keys()
    }

    fn mixed_steps(&mut self) -> Vec<Step> {
        let mut steps = Vec::new();
        for _ in 0..self.random.u8(1..8) {
            match self.random.u8(..10) {
                0..3 => steps.push(self.typing()),
                3 => steps.extend(self.closing()),
                4..8 => steps.extend(self.file_change().into_iter().map(Step::Disk)),
                _ => steps.extend(self.folder_change().into_iter().map(Step::Disk)),
            }
        }
        steps
    }

    /// Adds the steps that prepare a cycle, and returns the edit that closes or breaks it. Any
    /// other kind of step would empty the cache of cycles.
    fn toggle_cycle(&mut self, steps: &mut Vec<Step>) -> Step {
        let edited = pick(&mut self.random, &self.scripts).clone();
        let other = pick(&mut self.random, &self.scripts).clone();
        let text = self.import_of(&other, &edited) + self.texts[&other].as_str();
        steps.push(self.type_in(other.clone(), text));
        let plain = self.script_text(&edited);
        let mut texts = [self.import_of(&edited, &other) + plain.as_str(), plain];
        self.random.shuffle(&mut texts);
        let [before, after] = texts;
        steps.push(self.type_in(edited.clone(), before));
        self.type_in(edited, after)
    }

    /// It shows whether every place is still watched, those of missing files too.
    fn rewrite_scripts(&mut self) -> Vec<Step> {
        let mut steps = Vec::new();
        for name in self.scripts.clone() {
            let text = self.script_text(&name);
            steps.push(Step::Disk(self.write(name, text)));
        }
        steps
    }

    fn typing(&mut self) -> Step {
        let (name, text) = self.some_edit();
        self.type_in(name, text)
    }

    fn type_in(&mut self, name: String, text: String) -> Step {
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
        let target = pick(&mut self.random, &self.scripts).clone();
        self.import_of(importer, &target)
    }

    fn import_of(&mut self, importer: &str, target: &str) -> String {
        let target = Path::new(target);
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
