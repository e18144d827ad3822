//! What each diagnostic code means. The manual's page is the one source.

use modlens_analysis::Code;

const PAGE: &str = include_str!("../../docs/diagnostics.md");

pub(crate) fn markdown(code: Code) -> &'static str {
    for section in PAGE.split("\n## ") {
        if let Some((title, text)) = section.split_once('\n')
            && title.trim() == code.name()
        {
            return text.trim();
        }
    }
    ""
}

/// Its first line, which is a sentence.
pub(crate) fn summary(code: Code) -> &'static str {
    markdown(code).lines().next().unwrap_or_default()
}
