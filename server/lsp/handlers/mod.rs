//! One function for each request: convert the question, ask the analysis, convert the answer.

pub(super) mod assistance;
pub(super) mod diagnostics;
pub(super) mod navigation;
pub(super) mod refactoring;
pub(super) mod structure;
