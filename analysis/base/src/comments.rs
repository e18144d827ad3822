//! Comments as text: which stand above a declaration, and what they say.

use modlens_syntax::TextSize;

use crate::markdown;

/// In a comment, it turns off the diagnostics whose codes follow.
pub const ALLOW_MARKER: &str = "modlens: allow ";

/// How a language writes comments.
pub struct CommentStyle {
    pub line: &'static str,
    pub block_start: &'static str,
    pub block_end: &'static str,
    /// How the ones that document a declaration start. Without any such, all that stand above it
    /// do.
    pub documenting: &'static [&'static str],
    /// How the ones that are written in Markdown start. All others are plain text.
    pub markdown: &'static [&'static str],
}

/// What the comments about a declaration or a file say.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Doc {
    pub text: String,
    pub is_markdown: bool,
}

impl Doc {
    /// To be shown among other parts, on which it has no effect.
    pub fn to_markdown(&self) -> String {
        if self.is_markdown {
            markdown::contained(&self.text)
        } else {
            markdown::literal(&self.text)
        }
    }
}

/// A comment with nothing before it on its line.
pub struct Comment<'a> {
    pub line_start: TextSize,
    pub text: &'a str,
}

impl CommentStyle {
    /// The comments that end `before` with no blank line among them, the last first.
    pub fn comments_above<'a>(&self, mut before: &'a str) -> Vec<Comment<'a>> {
        let mut found = Vec::new();
        while let Some(comment) = self.last_comment(before) {
            before = &before[..comment.line_start.into()];
            found.push(comment);
        }
        found
    }

    /// The documentation of what follows `before`.
    pub fn doc_above(&self, before: &str) -> Doc {
        let mut found = self.comments_above(before);
        let documents = |comment: &Comment<'_>| {
            self.documenting.iter().any(|start| comment.text.starts_with(start))
        };
        if found.iter().any(documents) {
            found.retain(documents);
        }
        found.retain(|comment| !comment.text.contains(ALLOW_MARKER));
        self.doc_of(found.iter().rev().map(|comment| comment.text))
    }

    /// It is Markdown only if every comment that says something is.
    pub fn doc_of<'a>(&self, comments: impl Iterator<Item = &'a str> + Clone) -> Doc {
        let is_blank = |comment| self.without_marks(std::iter::once(comment)).is_empty();
        let is_markdown = comments.clone().all(|it| self.is_markdown(it) || is_blank(it));
        Doc { text: self.without_marks(comments), is_markdown }
    }

    /// What some comments say.
    pub fn without_marks<'a>(&self, comments: impl Iterator<Item = &'a str>) -> String {
        let mut lines = Vec::new();
        for comment in comments {
            let mut inside = comment;
            let mut marks = self.line;
            if let Some(rest) = comment.strip_prefix(self.block_start) {
                inside = rest.strip_suffix(self.block_end).unwrap_or(rest);
                marks = "*";
            }
            for line in inside.lines() {
                let text = line.trim().trim_start_matches(|it| marks.contains(it) || it == '!');
                lines.push(text.strip_prefix(' ').unwrap_or(text));
            }
        }
        lines.join("\n").trim().to_owned()
    }

    /// As `//!` and `--!strict` are.
    pub fn is_about_file(&self, comment: &str) -> bool {
        comment.strip_prefix(self.line).is_some_and(|rest| rest.starts_with('!'))
    }

    /// With one mark more, as in `////`, a comment is plain again.
    fn is_markdown(&self, comment: &str) -> bool {
        self.markdown.iter().any(|start| {
            let rest = comment.strip_prefix(start);
            rest.is_some_and(|rest| !rest.starts_with(|next| start.ends_with(next)))
        })
    }

    fn last_comment<'a>(&self, before: &'a str) -> Option<Comment<'a>> {
        let text = before.trim_end();
        let line_breaks = before[text.len()..].matches('\n').count();
        let block_start =
            text.strip_suffix(self.block_end).and_then(|inside| inside.rfind(self.block_start));
        let earlier = &text[..block_start.unwrap_or(text.len())];
        let line_start = earlier.rfind('\n').map_or(0, |line_break| line_break + 1);
        let comment = text[line_start..].trim_start();
        let is_comment = match block_start {
            Some(block_start) => text[line_start..block_start].trim().is_empty(),
            None => line_breaks == 1 && comment.starts_with(self.line),
        };
        if !is_comment || line_breaks > 1 || self.is_about_file(comment) {
            return None;
        }
        Some(Comment { line_start: TextSize::new(line_start as u32), text: comment })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const SLASHES: CommentStyle = CommentStyle {
        line: "//",
        block_start: "/*",
        block_end: "*/",
        documenting: &["///", "/**"],
        markdown: &["///", "/**"],
    };

    #[test]
    fn only_the_comment_that_touches_a_declaration_counts() {
        let above = |text| SLASHES.doc_above(text).text;
        assert_eq!(above("// far\n\n// one\r\n//   two\n"), "one\n  two");
        assert_eq!(above("// note\n/// Doc.\n/* aside */ "), "Doc.");
        assert_eq!(above("/**\n * Block.\n */\n"), "Block.");
        assert_eq!(above("let a = 1; // of a\n"), "");
        assert_eq!(above("//! Of the module.\n"), "");
    }

    #[test]
    fn only_a_doc_comment_is_markdown() {
        for text in ["/// a\n", "/** a */\n", "// a\n/// b\n", "////////\n/// a\n"] {
            assert!(SLASHES.doc_above(text).is_markdown, "{text}");
        }
        for text in ["// a\n", "/* a */\n", "//// a\n", "/*** a */\n"] {
            assert!(!SLASHES.doc_above(text).is_markdown, "{text}");
        }
    }
}
