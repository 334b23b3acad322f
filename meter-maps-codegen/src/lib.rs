//! Checks specs and generates code from them.
