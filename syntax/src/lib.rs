//! Lossless parsers for the languages of modlens.
