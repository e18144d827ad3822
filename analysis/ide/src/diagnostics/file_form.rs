//! `unreadable-file` and `file-encoding`

use modlens_base::code::Code;
use modlens_base::files::{File, Form, source};
use modlens_semantics::db::{Db, language_of};
use modlens_semantics::model::Finding;
use modlens_syntax::TextRange;

pub(super) fn check(db: &dyn Db, file: File) -> Option<Finding> {
    let source = source(db, file);
    let language = language_of(db, file)?;
    let start = TextRange::default();
    let form = match &source.form {
        Form::Unreadable(reason) => {
            let message = format!("cannot read this file: {reason}");
            return Some(Finding::new(Code::UnreadableFile, start, message));
        }
        Form::Marked(encoding) if *encoding != encoding_rs::UTF_8 => {
            format!("is in {}", encoding.name())
        }
        Form::Legacy => "is not valid UTF-8".to_owned(),
        Form::Utf8 if !source.text().starts_with('\u{feff}') => return None,
        Form::Marked(_) | Form::Utf8 => "starts with a byte order mark".to_owned(),
    };
    if !db.frontend(language).needs_plain_utf8() {
        return None;
    }
    let message = format!("this file {form}, which {} refuses", language.name());
    let finding = Finding::new(Code::FileEncoding, start, message);
    Some(finding.with_help("save it as UTF-8 with no byte order mark"))
}
