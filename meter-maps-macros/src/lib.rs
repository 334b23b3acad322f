//! The derive macros of `meter-maps`.
