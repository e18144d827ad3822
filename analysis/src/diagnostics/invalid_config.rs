//! `invalid-config`

use modlens_syntax::{TextRange, TextSize};

use crate::code::Code;
use crate::db::Db;
use crate::files::File;
use crate::language::Language;
use crate::model::Finding;
use crate::project::{Project, parse_config};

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
