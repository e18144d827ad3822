//! Completion inside an import's path.

use std::path::Path;

use modlens_base::files::{File, FolderItem, Position, listing};
use modlens_base::project::Project;
use modlens_semantics::assists::AssistDb;
use modlens_semantics::db::{file_model, language_of};
use modlens_syntax::{TextRange, TextSize};

use super::completion::{Completion, CompletionKind, Completions};

pub(super) fn completions(
    db: &dyn AssistDb,
    Position { file, offset }: Position,
) -> Option<Completions> {
    let (text, language) = (file.text(db), language_of(db, file)?);
    let literal = file_model(db, file).import_at(offset)?.range;
    let (_, typed) =
        text.get(literal.start().into()..offset.into())?.split_once(['"', '\'', '`'])?;
    if typed.contains(['"', '\'', '`']) {
        return None;
    }
    let (folder, name) = typed.split_at(typed.rfind('/').map_or(0, |slash| slash + 1));
    let config = Project::of(db, file).config(db);
    let mut items: Vec<Completion> = Vec::new();
    for (rank, folder) in db.assists(language).import_folders(db, file, folder).iter().enumerate() {
        let Some(folder) = File::existing_folder(db, folder) else { continue };
        let entries =
            listing(db, folder).iter().filter(|FolderItem { name, .. }| !name.starts_with('.'));
        items.extend(entries.filter_map(|FolderItem { name, is_folder }| {
            let rank = rank.min(u8::MAX.into()) as u8;
            if *is_folder {
                return Some(Completion::bare(&format!("{name}/"), CompletionKind::Folder, rank));
            }
            let is_module = config.language_of(Path::new(name)) == Some(language);
            // With a dot left in it, the name needs its extension to be read rightly.
            let label = name
                .rsplit_once('.')
                .map(|(stem, _)| stem)
                .filter(|stem| !stem.contains('.'))
                .unwrap_or(name);
            let is_itself = folder.path(db).join(name) == file.path(db);
            (is_module && !is_itself).then(|| Completion::bare(label, CompletionKind::File, rank))
        }));
    }
    items.sort_by(|a, b| a.label.cmp(&b.label));
    items.dedup_by(|later, earlier| later.label == earlier.label);
    Some(Completions {
        replace: TextRange::new(offset - TextSize::of(name), offset),
        items,
        is_partial: false,
    })
}
