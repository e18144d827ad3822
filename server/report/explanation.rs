//! What each diagnostic code means. The manual's page is the one source.

use modlens_analysis::Code;

const PAGE: &str = include_str!("../../docs/diagnostics.md");

pub(crate) fn markdown(code: Code) -> &'static str {
    let mut sections = PAGE.split("\n## ").filter_map(|section| section.split_once('\n'));
    sections.find(|(title, _)| title.trim() == code.name()).map_or("", |(_, text)| text.trim())
}

/// Its first line, which is a sentence.
pub(crate) fn summary(code: Code) -> &'static str {
    markdown(code).lines().next().unwrap_or_default()
}
