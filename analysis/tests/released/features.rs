//! What the questions of a `Snapshot` return.

use std::fmt::Debug;
use std::hash::Hash;
use std::ops::Range;

use modlens_analysis::{
    Caller, Calls, Completion, CompletionKind, Completions, DeclarationId, Definition, Dependency,
    Edit, Export, File, Fold, FoldKind, Hover, HoverPart, Imported, Indent, InlayHint, InlayKind,
    Location, ModuleApi, NameToken, Occurrence, OutlineItem, Overload, Role, SignatureHelp,
    SymbolKind, Target, TextRange, TextSize,
};

use crate::pins::Auto;

plain_variants! { SymbolKind {
    Variable, Constant, Parameter, Function, Method, Property, Field, Module, Class, Type,
    EnumValue,
}}
implements!(SymbolKind: Clone + Copy + Debug + Eq + Hash + Auto);
const _: fn(SymbolKind) -> &'static str = SymbolKind::name;

fields!(ModuleApi { doc: String, exports: Vec<Export>, is_complete: bool });
implements!(ModuleApi: Clone + Debug + Default + Auto);

fields! { Export {
    name: String,
    within: Vec<String>,
    kind: SymbolKind,
    namespace: &'static str,
    signature: String,
    doc: String,
    arity: Option<usize>,
    receiver: Option<String>,
    is_writable: bool,
    is_opaque: bool,
    is_unqualified: bool,
    is_complete: bool,
    id: DeclarationId,
}}
implements!(Export: Clone + Debug + Auto);

implements!(DeclarationId: Clone + Copy + Debug + Eq + Hash + Auto);

same_type!(Caller, OutlineItem);
same_type!(Calls, Vec<(OutlineItem, Vec<TextRange>)>);
same_type!(Indent, modlens_syntax::rhai::Indent);

fields!(Completions { replace: TextRange, items: Vec<Completion>, is_partial: bool });
implements!(Completions: Clone + Debug + Eq + Auto);

fields! { Completion {
    label: String,
    kind: CompletionKind,
    detail: Option<String>,
    documentation: Option<String>,
    rank: u8,
    arguments: Option<Vec<String>>,
    import: Option<(String, Vec<Edit>)>,
}}
implements!(Completion: Clone + Debug + Eq + Auto);

variants!(CompletionKind { Symbol(SymbolKind), Keyword, File, Folder });
implements!(CompletionKind: Clone + Copy + Debug + Eq + Auto);

fields!(Definition { origin: TextRange, targets: Vec<Target> });
implements!(Definition: Clone + Debug + Eq + Auto);

fields!(Target { file: File, name: TextRange, whole: TextRange });
implements!(Target: Clone + Copy + Debug + Eq + Auto);

fields!(Dependency { target: Imported, is_on_cycle: bool });
implements!(Dependency: Clone + Debug + Eq + Auto);

variants!(Imported { File(File), External(String), Missing(String) });
implements!(Imported: Clone + Debug + Eq + Hash + Auto);

fields!(Fold { first_line: u32, last_line: u32, kind: FoldKind });
implements!(Fold: Clone + Copy + Debug + Eq + Auto);

plain_variants!(FoldKind { Code, Comment, Imports });
implements!(FoldKind: Clone + Copy + Debug + Eq + Ord + Auto);

fields! { NameToken {
    range: TextRange,
    kind: SymbolKind,
    is_declaration: bool,
    is_readonly: bool,
    is_built_in: bool,
    is_exported: bool,
}}
implements!(NameToken: Clone + Copy + Debug + Eq + Auto);

fields!(Hover { range: TextRange, parts: Vec<HoverPart> });
implements!(Hover: Clone + Debug + Eq + Auto);

variants!(HoverPart { Code(String), Markdown(String) });
implements!(HoverPart: Clone + Debug + Eq + Auto);

fields!(InlayHint { offset: TextSize, kind: InlayKind, text: String });
implements!(InlayHint: Clone + Debug + Eq + Auto);

plain_variants!(InlayKind { Parameter, Type });
implements!(InlayKind: Clone + Copy + Debug + Eq + Auto);

fields! { OutlineItem {
    file: File,
    name: String,
    kind: SymbolKind,
    detail: Option<String>,
    name_range: TextRange,
    whole: TextRange,
    parent: Option<usize>,
}}
implements!(OutlineItem: Clone + Debug + Eq + Auto);

fields!(Occurrence { location: Location, role: Role });
implements!(Occurrence: Clone + Copy + Debug + Eq + Auto);

plain_variants!(Role { Declaration, Write, Read });
implements!(Role: Clone + Copy + Debug + Eq + Ord + Auto);

fields!(SignatureHelp { overloads: Vec<Overload>, active: usize });
implements!(SignatureHelp: Clone + Debug + Eq + Auto);

fields! { Overload {
    label: String,
    documentation: String,
    parameters: Vec<Range<usize>>,
    active_parameter: usize,
}}
implements!(Overload: Clone + Debug + Eq + Auto);
