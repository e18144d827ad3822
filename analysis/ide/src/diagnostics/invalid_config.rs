//! `invalid-config`

use modlens_base::code::Code;
use modlens_base::files::File;
use modlens_base::language::Language;
use modlens_base::project::{Project, parse_config};
use modlens_semantics::db::Db;
use modlens_semantics::model::Finding;
use modlens_syntax::{TextRange, TextSize};

pub(super) fn check(db: &dyn Db, file: File) -> Vec<Finding> {
    let mut findings = Vec::new();
    if let Err(fault) = parse_config(db, file) {
        findings.push(Finding::new(Code::InvalidConfig, fault.range, &fault.message));
    }
    for &language in Language::ALL {
        for fault in db.frontend(language).check_settings(db, Project::of(db, file)) {
            let range = match file.text(db).find(&fault.value) {
                Some(start) => {
                    TextRange::at(TextSize::new(start as u32), TextSize::of(&fault.value))
                }
                None => TextRange::default(),
            };
            findings.push(Finding::new(Code::InvalidConfig, range, fault.message));
        }
    }
    findings
}
