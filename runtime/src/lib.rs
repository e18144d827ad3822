//! The interpreters that modlens runs scripts on.
