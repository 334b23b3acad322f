//! What a spec says for people alone.

use crate::diagnostic::Problems;
use crate::model::{Erratum, Note, Prose};
use crate::syntax::{Kind, Node, Table, keys};

fn items(node: Option<&Node>) -> &[Node] {
    node.map(Node::items).unwrap_or_default()
}

fn lines(node: Option<&Node>, problems: &mut Problems) -> Vec<String> {
    items(node).iter().map(|item| problems.prose(Some(item))).collect()
}

/// Each item of a list is a paragraph, and so is each run of lines up to an empty one.
fn paragraphs(node: Option<&Node>, problems: &mut Problems) -> Vec<String> {
    let mut paragraphs = Vec::new();
    for item in items(node) {
        for paragraph in problems.text(item).unwrap_or_default().split("\n\n") {
            paragraphs
                .push(problems.prose(Some(&Node::new(item.span, Kind::Text(paragraph.into())))));
        }
    }
    paragraphs.retain(|paragraph| !paragraph.is_empty());
    paragraphs
}

fn required(table: &Table, key: &str, example: &str, problems: &mut Problems) -> String {
    let node = table.require(key, example, problems);
    problems.prose(node)
}

pub(super) fn read(top: &Table, problems: &mut Problems) -> Prose {
    Prose {
        manual: problems.prose(top.get("manual")),
        about: paragraphs(top.get("about"), problems),
        notes: items(top.get("notes")).iter().map(|node| note(node, problems)).collect(),
        errata: items(top.get("errata")).iter().map(|node| erratum(node, problems)).collect(),
        assumptions: lines(top.get("assumptions"), problems),
    }
}

fn note(node: &Node, problems: &mut Problems) -> Note {
    let note = problems.table(node, &[keys::NOTE]);
    let rows = items(note.get("table"));
    for row in rows.iter().filter(|row| row.items().len() != rows[0].items().len()) {
        let error =
            problems.error(row.span, "this row has another number of cells than the headings");
        error.hint("quote a cell that has a comma in it");
    }
    Note {
        title: required(&note, "title", "Link parameters", problems),
        paragraphs: paragraphs(note.get("text"), problems),
        table: rows.iter().map(|row| lines(Some(row), problems)).collect(),
    }
}

fn erratum(node: &Node, problems: &mut Problems) -> Erratum {
    let erratum = problems.table(node, &[keys::ERRATUM]);
    Erratum {
        place: problems.prose(erratum.get("where")),
        printed: required(&erratum, "printed", "4319-4222", problems),
        used: required(&erratum, "used", "4319-4322", problems),
        why: required(&erratum, "why", "The value takes four registers.", problems),
    }
}
