//! The pages, as a Markdown parser sees them.

use std::collections::HashSet;
use std::sync::LazyLock;

use meter_maps_codegen::emit;
use proptest::prelude::*;
use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::{all_specs, seeded, spec_with, text_of};

const HOSTILE: &[&str] = &[
    "`",
    "``",
    "```",
    "*",
    "**",
    "_",
    "__",
    "~~",
    "~~~",
    "|",
    "\\",
    "\\|",
    "[",
    "]",
    "(",
    ")",
    "!",
    "[a](b)",
    "[a]: b",
    "[^1]",
    "[ ] ",
    "[!NOTE]",
    "<",
    ">",
    "<b>",
    "<script>",
    "<!--",
    "-->",
    "&",
    "&amp;",
    "&#60;",
    "#",
    "# ",
    " #",
    "-",
    "- ",
    "---",
    "+ ",
    "=",
    "1. ",
    "2) ",
    ": ",
    "$",
    "$$",
    "http://a.b",
    "www.a.b",
    " ",
    "    ",
    "\n",
    "\t",
    "a",
    "7",
    "{",
    "}",
    "{}",
    "\"",
    "é",
];

/// Text in every place where a spec can put it on a page.
const EVERYWHERE: &str = "
format: 1
name: m
protocol: modbus
title: TEXT
manual: TEXT
about: [TEXT]
errors: { 1: TEXT }
settings:
  s: { values: [TEXT, other], description: TEXT }
points:
  - { at: 0, name: a, type: u16, section: TEXT, description: TEXT, note: TEXT }
  - { at: 1, type: reserved, section: TEXT, note: TEXT }
  - { at: 2, name: b, type: u16, values: [TEXT, a_label_so_long_that_the_enum_gets_a_table_of_its_own] }
  - { at: 3, name: c, fields: [{ name: d, type: u16, description: TEXT }] }
  - { at: 4, name: e, type: u16, note: TEXT }
notes: [{ title: TEXT, text: [TEXT], table: [[TEXT, TEXT], [TEXT, TEXT]] }]
errata: [{ where: TEXT, printed: TEXT, used: TEXT, why: TEXT }]
assumptions: [TEXT, TEXT]
";

static PLAIN: LazyLock<(Vec<String>, Vec<String>)> = LazyLock::new(|| rendered("PLAIN"));

fn parse(page: &str) -> Parser<'_> {
    let github = Options::ENABLE_TABLES
        | Options::ENABLE_FOOTNOTES
        | Options::ENABLE_STRIKETHROUGH
        | Options::ENABLE_TASKLISTS
        | Options::ENABLE_MATH
        | Options::ENABLE_GFM;
    Parser::new_ext(page, github)
}

/// All of a page but its text, and the text of each block or cell.
fn rendered(text: &str) -> (Vec<String>, Vec<String>) {
    let page = emit::markdown(&spec_with(EVERYWHERE, text), "a test");
    let (mut structure, mut blocks) = (Vec::new(), vec![String::new()]);
    for event in parse(&page) {
        match event {
            Event::Text(text) | Event::Code(text) => *blocks.last_mut().unwrap() += &text,
            Event::Start(Tag::Link { dest_url, .. }) if dest_url.starts_with('#') => {
                structure.push("a link within the page".into());
            }
            other => {
                structure.push(format!("{other:?}"));
                blocks.push(String::new());
            }
        }
    }
    (structure, blocks)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn text_stays_text(text in text_of(HOSTILE)) {
        prop_assume!(!text.contains("\n\n"));
        let (plain_structure, plain_blocks) = &*PLAIN;
        let (structure, blocks) = rendered(&text);
        prop_assert_eq!(&structure, plain_structure);
        // Backticks may become code, and a sentence may have had its full stop.
        let bare = |text: &str| text.replace(['`', ' ', '\n', '\t', '.'], "");
        for (block, plain) in blocks.iter().zip(plain_blocks) {
            if plain.contains("PLAIN") && !plain.contains("meter-maps read") {
                prop_assert_eq!(bare(block), bare(&plain.replace("PLAIN", &text)));
            }
        }
    }
}

#[test]
fn an_empty_line_starts_a_paragraph() {
    let page = emit::markdown(&spec_with(EVERYWHERE, "one\ntwo\n\nthree"), "a test");
    assert!(page.contains("\n\none two\n\nthree\n\n"), "{page}");
}

#[test]
fn every_point_has_a_row_and_every_link_a_heading() {
    for spec in all_specs() {
        let page = emit::markdown(&spec, "a test");
        let (mut anchors, mut links, mut cells) = (HashSet::new(), Vec::new(), HashSet::new());
        let mut text = String::new();
        for event in parse(&page) {
            match event {
                Event::Start(Tag::Heading { .. } | Tag::TableCell) => text.clear(),
                Event::Text(piece) | Event::Code(piece) => text += &piece,
                Event::Start(Tag::Link { dest_url, .. }) => links.push(dest_url),
                Event::End(TagEnd::TableCell) => _ = cells.insert(text.clone()),
                Event::End(TagEnd::Heading(_)) => {
                    text.retain(|c| c.is_alphanumeric() || " -_".contains(c));
                    anchors.insert(format!("#{}", text.to_lowercase().replace(' ', "-")));
                }
                _ => {}
            }
        }
        for link in links.iter().filter(|link| link.starts_with('#')) {
            assert!(anchors.contains(link.as_ref()), "{}: {link}", spec.name());
        }
        for point in spec.map().points {
            assert!(cells.contains(point.name), "{}: {}", spec.name(), point.name);
        }
    }
}
