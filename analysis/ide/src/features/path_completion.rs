//! Completion inside an import's path.

use std::path::Path;

use modlens_base::files::{File, FolderItem, Position, listing};
use modlens_base::project::Project;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::db::{file_model, language_of};
use modlens_syntax::{TextRange, TextSize};

use super::completion::{Completion, CompletionKind, Completions};

const QUOTES: [char; 3] = ['"', '\'', '`'];

pub(super) fn completions(db: &dyn AssistDb, position: Position) -> Option<Completions> {
    let Position { file, offset } = position;
    let text = file.text(db);
    let language = language_of(db, file)?;
    let literal = file_model(db, file).import_at(offset)?.range;
    let before_cursor = text.get(literal.start().into()..offset.into())?;
    let (_, typed) = before_cursor.split_once(QUOTES)?;
    if typed.contains(QUOTES) {
        return None;
    }
    let name_start = typed.rfind('/').map_or(0, |slash| slash + 1);
    let (typed_folder, typed_name) = typed.split_at(name_start);

    let config = Project::of(db, file).config(db);
    let folders = db.assists(language).import_folders(db, file, typed_folder);
    let mut items = Vec::new();
    for (index, path) in folders.iter().enumerate() {
        let Some(folder) = File::existing_folder(db, path) else { continue };
        let rank = u8::try_from(index).unwrap_or(u8::MAX);
        for FolderItem { name, is_folder } in listing(db, folder) {
            if name.starts_with('.') {
                continue;
            }
            if *is_folder {
                items.push(Completion::bare(&format!("{name}/"), CompletionKind::Folder, rank));
                continue;
            }
            let is_module = config.language_of(Path::new(name)) == Some(language);
            let is_itself = folder.path(db).join(name) == file.path(db);
            if is_module && !is_itself {
                items.push(Completion::bare(module_label(name), CompletionKind::File, rank));
            }
        }
    }
    items.sort_by(|a, b| a.label.cmp(&b.label));
    items.dedup_by(|later, earlier| later.label == earlier.label);
    let replace = TextRange::new(offset - TextSize::of(typed_name), offset);
    Some(Completions { replace, items, is_partial: false })
}

/// With a dot left in it, the name needs its extension to be read rightly.
fn module_label(file_name: &str) -> &str {
    match file_name.rsplit_once('.') {
        Some((stem, _)) if !stem.contains('.') => stem,
        _ => file_name,
    }
}
