//! No edit may change what a program does: generated programs are edited in every way, and run
//! before and after on the real engines.

#[cfg(feature = "luau-vm")]
mod luau;
mod program;
mod proposals;
mod rhai;

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use similar::TextDiff;

use self::program::{Draft, Program};
use self::proposals::{Kind, Proposal, Session};
use crate::support::{Outcome, seeds};

/// For each language.
const PROGRAMS: usize = 12;

/// A generator that needs more tries than this for a program that runs cleanly is broken.
const MOST_DRAFTS: usize = 200;

/// The fewest edits of each kind that must be accepted, and change something, for every hundred
/// programs. Each is at most half of what is usual.
const FEWEST_ACCEPTED: &[(Kind, usize)] = &[
    (Kind::RenameToFreshName, 150),
    (Kind::RenameToPoolName, 150),
    (Kind::MoveFile, 90),
    (Kind::MoveFolder, 35),
    (Kind::CheckFix, 15),
    (Kind::OrganizeImports, 15),
    (Kind::QuickFix, 20),
    (Kind::FixOfInjectedFault, 8),
];

type Generate = fn(&mut Rng) -> Option<Draft>;

#[derive(Debug, Default)]
struct Count {
    asked: usize,
    accepted: usize,
}

/// The edits to the program of one seed.
struct Trial<'a> {
    seed: u64,
    rng: Rng,
    counts: &'a mut BTreeMap<Kind, Count>,
}

#[test]
fn no_edit_changes_what_a_rhai_program_does() {
    check(rhai::generate, rhai::NAMES);
}

#[cfg(feature = "luau-vm")]
#[test]
fn no_edit_changes_what_a_luau_program_does() {
    check(luau::generate, luau::NAMES);
}

fn check(generate: Generate, names: &[&str]) {
    let mut counts = BTreeMap::new();
    let mut programs = 0;
    for seed in seeds(PROGRAMS) {
        let mut trial = Trial { seed, rng: Rng::with_seed(seed), counts: &mut counts };
        let (Draft { program, faults }, outcome) = trial.clean_draft(generate);
        trial.edit(&program, &outcome, names);
        trial.inject_and_fix(program, &faults);
        programs += 1;
    }
    println!("{programs} programs: {counts:?}");
    for (kind, fewest) in FEWEST_ACCEPTED {
        let accepted = counts.get(kind).map_or(0, |count| count.accepted);
        assert!(accepted * 100 >= fewest * programs, "too few edits of the kind {kind:?}");
    }
}

impl Trial<'_> {
    fn clean_draft(&mut self, generate: Generate) -> (Draft, Outcome) {
        for _ in 0..MOST_DRAFTS {
            let Some(mut draft) = generate(&mut self.rng) else { continue };
            draft.program.hide_a_script(&mut self.rng);
            let outcome = draft.program.run();
            if outcome.status == 0 && can_be_compared(&outcome) {
                return (draft, outcome);
            }
        }
        panic!("no program of MODLENS_SEED={} runs cleanly", self.seed);
    }

    fn edit(&mut self, program: &Program, before: &Outcome, names: &[&str]) {
        let project = program.on_disk();
        let mut session = Session::start(program, &project);
        session.rename(&mut self.rng, names);
        session.move_files(&mut self.rng);
        session.check_fix();
        session.act_on_every_script();
        let is_kept = |_: &str, after: &Outcome| after.status == 0 && after.stdout == before.stdout;
        self.judge(program, before, session.finish(), is_kept);
    }

    fn inject_and_fix(&mut self, mut program: Program, faults: &[String]) {
        let Some(fault) = self.rng.choice(faults) else { return };
        *program.files.get_mut(&program.entry).unwrap() += &format!("\n{fault}\n");
        let before = program.run();
        if before.status == 0 || !can_be_compared(&before) {
            return;
        }
        let project = program.on_disk();
        let mut session = Session::start(&program, &project);
        session.fix_injected_fault();
        // A module that the fix imports may print earlier than it did, or have a fault of its own.
        let is_kept = |title: &str, after: &Outcome| {
            let lines: BTreeSet<&str> = after.stdout.lines().collect();
            let are_lines_kept = before.stdout.lines().all(|line| lines.contains(line));
            are_lines_kept || title.starts_with("Import ") && fails_in_a_module(after)
        };
        self.judge(&program, &before, session.finish(), is_kept);
    }

    fn judge(
        &mut self,
        program: &Program,
        before: &Outcome,
        proposals: Vec<Proposal>,
        is_kept: impl Fn(&str, &Outcome) -> bool,
    ) {
        let mut judged = BTreeSet::new();
        for Proposal { kind, title, result } in proposals {
            let count = self.counts.entry(kind).or_default();
            count.asked += 1;
            let Some(edited) = result.filter(|edited| edited != program) else { continue };
            count.accepted += 1;
            if !judged.insert(edited.clone()) {
                continue;
            }
            let after = edited.run();
            assert!(
                is_kept(&title, &after),
                "MODLENS_SEED={}: {title}\n\n{program}\n=== the edit\n{}\n=== the run\n{}",
                self.seed,
                difference(&program.to_string(), &edited.to_string()),
                difference(&before.transcript(), &after.transcript()),
            );
        }
    }
}

/// An address differs from run to run, and a Rhai pointer is printed with its function's name.
fn can_be_compared(outcome: &Outcome) -> bool {
    let output = &outcome.stdout;
    !output.is_empty() && !output.contains("0x") && !output.contains("Fn(")
}

fn fails_in_a_module(outcome: &Outcome) -> bool {
    outcome.stderr.contains("imported here") || outcome.stderr.contains("required here")
}

fn difference(before: &str, after: &str) -> String {
    TextDiff::from_lines(before, after).unified_diff().context_radius(0).to_string()
}
