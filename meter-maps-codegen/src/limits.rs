//! Bounds on a spec, all far above real use. Past one, a spec is refused before it costs much.

/// The size of a file, in bytes.
pub const FILE_BYTES: usize = 16 << 20;
/// How deep YAML, blocks, groups and named types may nest.
pub(crate) const NESTING: usize = 32;
/// The YAML values in a file, with each alias counted as all that it stands for.
pub(crate) const NODES: usize = 4_000_000;
/// The points in a map, with repeats expanded.
pub const POINTS: usize = 200_000;
/// The rows, passes of repeats and parts of types that resolving may go through.
pub(crate) const STEPS: usize = 2_000_000;
/// Going over a long value once more is a step for each so many bytes.
pub(crate) const STEP_BYTES: usize = 256;
/// What a YAML value counts for beyond its text, wherever bytes are counted.
pub(crate) const VALUE_BYTES: usize = 16;
/// The bytes of text that variables may be put into or that types may be made from, in all.
pub(crate) const EXPANDED_BYTES: usize = 64 << 20;
/// The length of a name or label.
pub(crate) const NAME_BYTES: usize = 128;
/// The labels of one enum, and the fields of one record.
pub(crate) const LABELS: usize = 1024;
/// How deep records, lists and choices may nest within a type.
pub(crate) const TYPE_NESTING: usize = 8;
/// The values that one point holds, with its lists and records expanded.
pub(crate) const TYPE_PARTS: usize = 4096;
/// How deep an expression may nest, with its formulas expanded.
pub(crate) const EXPRESSION_DEPTH: usize = 32;
/// The terms of an expression, with its formulas expanded.
pub(crate) const EXPRESSION_TERMS: usize = 1000;
/// The problems that are reported for one spec.
pub(crate) const PROBLEMS: usize = 1000;
/// The memory that the points take once each is written out with its labels and fields.
pub(crate) const FLAT_BYTES: usize = 192 << 20;
