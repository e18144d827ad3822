//! The incremental analysis of modlens.
