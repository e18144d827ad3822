mod completion;
mod import_edits;
mod move_files;
mod path_completion;
mod rename;
