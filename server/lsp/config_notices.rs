//! Tells a client that may show no diagnostics of faults in `modlens.toml`. Such a fault changes
//! every answer, so it must not go unseen.

use modlens_analysis::{Code, Diagnostic, File};
use rustc_hash::FxHashMap;
use tower_lsp::lsp_types::{MessageType, ShowMessageParams};

use super::to_lsp;
use super::view::View;

#[derive(Default)]
pub(super) struct ConfigNotices {
    /// The fault that the user was last told of, for each file that still has one.
    told: FxHashMap<File, String>,
}

impl ConfigNotices {
    /// Calls `tell` with what has changed. `configs` are all that are in use.
    pub(super) fn update(
        &mut self,
        view: &View,
        configs: &[File],
        mut tell: impl FnMut(ShowMessageParams),
    ) {
        let mut files = configs.to_vec();
        files.extend(self.told.keys().filter(|file| !configs.contains(file)));
        for file in files {
            let path = view.snapshot.path(file).display();
            if !configs.contains(&file) {
                self.told.remove(&file);
                // One that has only gone out of use is no better than it was.
                if view.snapshot.file(view.snapshot.path(file)).is_none() {
                    tell(notice(MessageType::INFO, format!("{path} has been removed")));
                }
                continue;
            }
            let Some(fault) = first_fault(view, file) else {
                if self.told.remove(&file).is_some() {
                    tell(notice(MessageType::INFO, format!("{path} is valid again")));
                }
                continue;
            };
            if self.told.get(&file) != Some(&fault.message) {
                let line = to_lsp::position(view, file, fault.range.start()).line + 1;
                tell(notice(MessageType::ERROR, format!("{path}:{line}: {}", fault.message)));
                self.told.insert(file, fault.message);
            }
        }
    }
}

fn first_fault(view: &View, file: File) -> Option<Diagnostic> {
    view.snapshot.diagnostics(file).into_iter().find(|it| it.code == Code::InvalidConfig)
}

fn notice(typ: MessageType, message: String) -> ShowMessageParams {
    ShowMessageParams { typ, message }
}
