//! `import-cycle`

use modlens_base::code::Code;
use modlens_base::files::{File, Location};
use modlens_base::project::Project;
use modlens_semantics::db::{Db, file_model};
use modlens_semantics::graph::{cycle_through, imported_file};
use modlens_semantics::model::{Anchor, Finding};

/// A longer cycle is shown by its two ends, as every file on it repeats the list.
const LONGEST_SHOWN: usize = 50;

pub(super) fn check(db: &dyn Db, file: File) -> Vec<Finding> {
    let imports = file_model(db, file).imports.iter().filter(|import| import.at_load);
    let on_cycle = imports.filter_map(|import| {
        let cycle = cycle_through(db, file, imported_file(db, file, &import.path)?)?;
        let name = |file: &File| Project::of(db, *file).display(db, file.path(db));
        let hidden = cycle.len().saturating_sub(LONGEST_SHOWN);
        let (head, tail) = (&cycle[..(cycle.len() - hidden) / 2], &cycle[(cycle.len() - hidden) / 2 + hidden..]);
        let gap = (hidden > 0).then(|| format!("({hidden} more)"));
        let names: Vec<String> =
            [&file].into_iter().chain(head).map(name).chain(gap).chain(tail.iter().map(name)).collect();
        let mut finding =
            Finding::new(Code::ImportCycle, import.range, format!("import cycle: {}", names.join(" -> ")))
                .with_help("move what these modules share into another, or import inside the function that needs it");
        for step in cycle.windows(2).take(LONGEST_SHOWN) {
            if let Some(location) = import_between(db, step[0], step[1]) {
                finding = finding.with_related(Anchor::Elsewhere(location), format!("imports {}", name(&step[1])));
            }
        }
        Some(finding)
    });
    on_cycle.collect()
}

fn import_between(db: &dyn Db, importer: File, target: File) -> Option<Location> {
    let mut imports = file_model(db, importer).imports.iter();
    let import = imports.find(|import| {
        import.at_load && imported_file(db, importer, &import.path) == Some(target)
    })?;
    Some(Location { file: importer, range: import.range })
}
