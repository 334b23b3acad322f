//! Results as Markdown, ready for the docs.

/// Prints the head of a table. Its rows follow as they are measured.
pub fn head(columns: &[&str]) {
    println!("| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

/// Prints a target below a table, with the figure that decides it.
pub fn verdict(target: &str, figure: String, met: bool) {
    println!("\n{}: {target}: {figure}.\n", if met { "Met" } else { "MISSED" });
}
