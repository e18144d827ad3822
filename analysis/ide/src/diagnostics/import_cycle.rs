//! `import-cycle`

use modlens_base::code::Code;
use modlens_base::files::{File, Location};
use modlens_base::project::Project;
use modlens_semantics::db::{Db, file_model};
use modlens_semantics::graph::{cycle_through, imported_file};
use modlens_semantics::model::{Anchor, Finding};
use modlens_syntax::TextRange;

/// A longer cycle is shown by its two ends, as every file on it repeats the list.
const LONGEST_SHOWN: usize = 50;

const HELP: &str =
    "move what these modules share into another, or import inside the function that needs it";

pub(super) fn check(db: &dyn Db, file: File) -> Vec<Finding> {
    let mut findings = Vec::new();
    for import in &file_model(db, file).imports {
        if import.at_load
            && let Some(target) = imported_file(db, file, &import.path)
            && let Some(cycle) = cycle_through(db, file, target)
        {
            findings.push(finding(db, file, import.range, &cycle));
        }
    }
    findings
}

/// `cycle` runs from the file that is imported at `range` back to `importer`.
fn finding(db: &dyn Db, importer: File, range: TextRange, cycle: &[File]) -> Finding {
    let message = format!("import cycle: {}", shown_cycle(db, importer, cycle));
    let mut finding = Finding::new(Code::ImportCycle, range, message).with_help(HELP);
    for step in cycle.windows(2).take(LONGEST_SHOWN) {
        if let Some(location) = import_between(db, step[0], step[1]) {
            let note = format!("imports {}", shown_path(db, step[1]));
            finding = finding.with_related(Anchor::Elsewhere(location), note);
        }
    }
    finding
}

fn shown_cycle(db: &dyn Db, importer: File, cycle: &[File]) -> String {
    let hidden = cycle.len().saturating_sub(LONGEST_SHOWN);
    let gap_start = (cycle.len() - hidden) / 2;
    let head = &cycle[..gap_start];
    let tail = &cycle[gap_start + hidden..];

    let mut names = vec![shown_path(db, importer)];
    names.extend(head.iter().map(|&file| shown_path(db, file)));
    if hidden > 0 {
        names.push(format!("({hidden} more)"));
    }
    names.extend(tail.iter().map(|&file| shown_path(db, file)));
    names.join(" -> ")
}

fn shown_path(db: &dyn Db, file: File) -> String {
    Project::of(db, file).display(db, file.path(db))
}

fn import_between(db: &dyn Db, importer: File, target: File) -> Option<Location> {
    let mut imports = file_model(db, importer).imports.iter();
    let import = imports.find(|import| {
        import.at_load && imported_file(db, importer, &import.path) == Some(target)
    })?;
    Some(Location { file: importer, range: import.range })
}
