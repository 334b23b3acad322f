//! Every relative link in the README and the manual leads to a file, and to a heading in it.

use std::collections::HashSet;
use std::fs;
use std::path::{Path, PathBuf};

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use crate::root;

#[derive(Default)]
struct Page {
    anchors: HashSet<String>,
    links: Vec<String>,
}

impl Page {
    fn read(path: &Path) -> Self {
        let (mut page, mut heading) = (Self::default(), String::new());
        for event in Parser::new_ext(&fs::read_to_string(path).unwrap(), Options::ENABLE_TABLES) {
            match event {
                Event::Start(Tag::Heading { .. }) => heading.clear(),
                Event::Text(piece) | Event::Code(piece) => heading += &piece,
                Event::End(TagEnd::Heading(_)) => page.add_anchor(&heading),
                Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) => {
                    page.links.push(dest_url.into_string());
                }
                _ => {}
            }
        }
        page
    }

    /// As GitHub makes them, which numbers a heading that comes again.
    fn add_anchor(&mut self, heading: &str) {
        let kept = heading.chars().filter(|&c| c.is_alphanumeric() || " -_".contains(c));
        let plain = kept.collect::<String>().to_lowercase().replace(' ', "-");
        let mut names = [plain.clone()].into_iter().chain((1..).map(|n| format!("{plain}-{n}")));
        self.anchors.extend(names.find(|name| !self.anchors.contains(name)));
    }
}

fn pages_in(folder: &str) -> impl Iterator<Item = PathBuf> {
    let paths = fs::read_dir(root().join(folder)).unwrap().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension() == Some("md".as_ref()))
}

fn resolves(from: &Path, page: &Page, link: &str) -> bool {
    let target = |file| from.with_file_name(file);
    match link.split_once('#') {
        None => target(link).exists(),
        Some(("", anchor)) => page.anchors.contains(anchor),
        Some((file, anchor)) => {
            target(file).is_file() && Page::read(&target(file)).anchors.contains(anchor)
        }
    }
}

#[test]
fn every_relative_link_resolves() {
    let (mut checked, mut broken) = (0, Vec::new());
    let manual = pages_in("docs").chain(pages_in("docs/devices"));
    for path in manual.chain([root().join("README.md")]) {
        let page = Page::read(&path);
        for link in page.links.iter().filter(|link| !link.contains("://")) {
            checked += 1;
            if !resolves(&path, &page, link) {
                broken.push(format!("{}: {link}", path.display()));
            }
        }
    }
    assert!(checked > 100, "only {checked} links were found");
    assert!(broken.is_empty(), "{broken:#?}");
}
