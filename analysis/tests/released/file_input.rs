//! `File`, with all that `#[salsa::input]` makes public. Its fields show in its builder and in
//! its `Configuration`, so they cannot change either.

use std::fmt::{self, Debug, Formatter};
use std::hash::Hash;
use std::path::Path;
use std::sync::Arc;

use modlens_analysis::{File, Language};
use salsa::plumbing::input::{Configuration, HasBuilder, IngredientImpl};
use salsa::plumbing::{AsId, FromId, HasJar, Runtime, SalsaStructInDb, SalsaValue, Zalsa};
use salsa::{Database, Durability};

use crate::pins::Auto;

type Builder = <File as HasBuilder>::Builder;

/// No path leads to this type, but `File`'s fields do.
type Library = <<File as Configuration>::Fields as Fields>::Library;

/// Implemented only for the released fields.
trait Fields {
    type Library;
}

impl<L> Fields for (Arc<Path>, Option<L>, Option<Arc<str>>, bool, Option<Language>, u64, u64) {
    type Library = L;
}

implements!(Library: Clone + Copy + Debug + Auto);

implements!(File: Clone + Copy + Debug + Eq + Hash + Ord + Auto);
implements!(File: AsId + Configuration + FromId + HasJar + SalsaStructInDb + SalsaValue);
const _: fn(Arc<Path>) -> Builder = File::builder;
const _: fn(File, &mut Formatter<'_>) -> fmt::Result = File::default_debug_fmt;
const _: fn(&dyn Database) -> &IngredientImpl<File> = File::ingredient;
const _: fn(&mut Zalsa) -> (&mut IngredientImpl<File>, &mut Runtime) = File::ingredient_mut;

fn _new<Db: Database + ?Sized>() {
    let _: fn(&Db, Arc<Path>) -> File = File::new::<Db>;
    let _: fn(Builder, &Db) -> File = Builder::new::<Db>;
}

implements!(Builder: Auto);
const _: fn(Builder, Option<Library>) -> Builder = Builder::library;
const _: fn(Builder, Option<Arc<str>>) -> Builder = Builder::buffer;
const _: fn(Builder, bool) -> Builder = Builder::is_open;
const _: fn(Builder, Option<Language>) -> Builder = Builder::editor_language;
const _: fn(Builder, u64) -> Builder = Builder::revision;
const _: fn(Builder, u64) -> Builder = Builder::tree_revision;
const _: fn(Builder, Durability) -> Builder = Builder::durability;
const _: fn(Builder, Durability) -> Builder = Builder::path_durability;
const _: fn(Builder, Durability) -> Builder = Builder::library_durability;
const _: fn(Builder, Durability) -> Builder = Builder::buffer_durability;
const _: fn(Builder, Durability) -> Builder = Builder::is_open_durability;
const _: fn(Builder, Durability) -> Builder = Builder::editor_language_durability;
const _: fn(Builder, Durability) -> Builder = Builder::revision_durability;
const _: fn(Builder, Durability) -> Builder = Builder::tree_revision_durability;
