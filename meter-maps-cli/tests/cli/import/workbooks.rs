//! XLSX, from workbooks that are written here part by part.

use std::io::{Cursor, Write};

use zip::write::SimpleFileOptions;

use super::*;

const RELATIONSHIPS: &str = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
/// Style 1 is a date.
const STYLES: &str =
    r#"<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>"#;

/// A cell that starts with `<` is XML already.
fn sheet(rows: &[&[&str]], after: &str) -> String {
    let cell = |text: &&str| match text.parse::<f64>() {
        _ if text.starts_with('<') => text.to_string(),
        Ok(_) => format!("<c><v>{text}</v></c>"),
        Err(_) => format!(r#"<c t="inlineStr"><is><t>{text}</t></is></c>"#),
    };
    let row = |cells: &&[&str]| format!("<row>{}</row>", String::from_iter(cells.iter().map(cell)));
    format!(
        "<worksheet><sheetData>{}</sheetData>{after}</worksheet>",
        String::from_iter(rows.iter().map(row))
    )
}

fn workbook(sheets: &[(&str, String)], styles: &str) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let mut part = |name: &str, content: &str| {
        zip.start_file(name, SimpleFileOptions::default().compression_level(Some(1))).unwrap();
        zip.write_all(content.as_bytes()).unwrap();
    };
    let link = |id: &str, kind: &str, target: &str| {
        format!(r#"<Relationship Id="{id}" Type="{RELATIONSHIPS}/{kind}" Target="{target}"/>"#)
    };
    let (mut listed, mut links) = (String::new(), String::new());
    for (name, content) in sheets {
        part(&format!("xl/worksheets/{name}.xml"), content);
        listed += &format!(r#"<sheet name="{name}" r:id="{name}"/>"#);
        links += &link(name, "worksheet", &format!("worksheets/{name}.xml"));
    }
    let root = link("book", "officeDocument", "xl/workbook.xml");
    part("_rels/.rels", &format!("<Relationships>{root}</Relationships>"));
    part("xl/_rels/workbook.xml.rels", &format!("<Relationships>{links}</Relationships>"));
    part(
        "xl/workbook.xml",
        &format!(r#"<workbook xmlns:r="{RELATIONSHIPS}"><sheets>{listed}</sheets></workbook>"#),
    );
    part("xl/styles.xml", styles);
    zip.finish().unwrap().into_inner()
}

const HEADER: &[&str] = &["Address", "Name", "Type", "Scale"];

fn with_scale(scale: &str, after: &str) -> Vec<u8> {
    workbook(
        &[("Map", sheet(&[HEADER, &["0", "a", "u16", scale], &["1", "b", "u16"]], after))],
        STYLES,
    )
}

#[test]
fn numbers_are_as_the_spreadsheet_shows_them() {
    let row = |scale| {
        rows(with_scale(scale, ""), &with_columns(&[("Scale", Role::Multiplier)])).remove(0)
    };
    assert!(row("0.010000000000000002").ends_with("scale: 0.01"));
    assert!(row("1.125").ends_with("scale: 1.125"));
    assert!(row("<c><f>1/10</f><v>0.1</v></c>").ends_with("scale: 0.1"));
}

#[test]
fn a_cell_without_a_usable_value_is_not_an_empty_one() {
    for (cell, cause) in [
        (r#"<c s="1"><v>46032</v></c>"#, "a date"),
        (r#"<c t="e"><v>#REF!</v></c>"#, "the error #REF!"),
        ("<c><f>1/10</f></c>", "a formula with no saved result"),
        ("<c><f>1/10</f><v></v></c>", "a formula with no saved result"),
    ] {
        refuses(
            with_scale(cell, ""),
            &wire(),
            &format!("row 2: the cell under `Scale` is {cause}"),
        );
    }
}

#[test]
fn a_merged_cell_speaks_for_each_row() {
    let merged = with_scale("0.1", r#"<mergeCells><mergeCell ref="D2:D3"/></mergeCells>"#);
    assert_eq!(rows(merged, &wire())[1], "at: 1, name: b, type: u16, scale: 0.1");
}

#[test]
fn one_of_several_tables_must_be_chosen() {
    let table = |name| sheet(&[HEADER, &["0", name, "u16"]], "");
    let cover = ("Cover", sheet(&[&["Register map"]], ""));
    let one = workbook(&[cover.clone(), ("One", table("a"))], STYLES);
    assert_eq!(rows(one, &wire()), ["at: 0, name: a, type: u16"]);
    let two = workbook(&[cover, ("One", table("a")), ("Two", table("b"))], STYLES);
    refuses(&two, &wire(), "several sheets: `One`, `Two`");
    let choosing = |name: &str| Options { sheet: Some(name.into()), ..wire() };
    assert_eq!(rows(&two, &choosing("two")), ["at: 0, name: b, type: u16"]);
    refuses(&two, &choosing("Three"), "no sheet `Three`");
}

#[test]
fn a_small_workbook_cannot_become_a_huge_one() {
    let far = |at| with_scale(&format!(r#"<c r="{at}"><v>1</v></c>"#), "");
    refuses(far("XFD1048576"), &wire(), "limit of 1024 columns");
    refuses(far("AMJ1048576"), &wire(), "row 1048576: ");
    assert!(!errors(far("ZZZZZZZZZ99999999999"), &wire()).is_empty());
    let merged = with_scale("0.1", r#"<mergeCells><mergeCell ref="D2:XFD1048576"/></mergeCells>"#);
    refuses(merged, &wire(), "limit of 250000 rows");
    refuses(with_scale("0.1", &" ".repeat(64 << 20)), &wire(), "unpacks to more than the limit");
    let font = format!(r#"<fonts><font><name val="{}"/></font></fonts>"#, "x".repeat(100_000));
    let styles = format!(
        "<styleSheet>{font}<cellXfs>{}</cellXfs></styleSheet>",
        r#"<xf fontId="0"/>"#.repeat(1000)
    );
    refuses(workbook(&[], &styles), &wire(), "styles expand");
}
