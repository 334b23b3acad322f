//! Files as people save them give the same spec as a clean one.

use super::*;

const CLEAN: &str = "\
Register,Name,Type,Scale,Unit,Access
40001,Voltage L1-N,UINT32,0.1,V,R
40003,Température,INT16,0.01,°C,R
40004,Unit address,UINT16,1,,R/W
";

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn the_clean_file() {
    let expected = "\
format: 1
name: my-meter
protocol: modbus
numbering: modicon
points:
  - { at: 40001, name: voltage_l1_n, type: u32, scale: 0.1, unit: V, description: Voltage L1-N }
  - { at: 40003, name: temperature, type: i16, scale: 0.01, unit: degC, description: Température }
  - { at: 40004, name: unit_address, type: u16, access: rw, description: Unit address }
";
    assert_eq!(spec(CLEAN, &modicon()), expected);
}

#[test]
fn encodings() {
    let marked = format!("\u{FEFF}{CLEAN}");
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked.replace(',', "\t").replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(CLEAN, u16::to_le_bytes),
        CLEAN.chars().map(|latin| latin as u8).collect(),
    ] {
        assert_eq!(spec(bytes, &modicon()), spec(CLEAN, &modicon()));
    }
}

#[test]
fn dialects_and_layouts() {
    let (header, data) = CLEAN.split_once('\n').unwrap();
    let each_line = |change: fn(&str) -> String| CLEAN.lines().map(change).collect::<String>();
    let markdown = each_line(|line| format!("| {} |\n", line.replace(',', " | ")));
    for text in [
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.replace(',', ";").replace('.', ","),
        format!("sep=;\n{}", CLEAN.replace(',', ";")),
        CLEAN.replace(',', "\u{A0}, "),
        each_line(|line| format!("\"{}\"\n", line.replace(',', "\", \""))),
        each_line(|line| format!(",{line},,\n")),
        CLEAN.replace("40001", "=\"40001\"").replace("40003", "\"40,003\""),
        CLEAN.replace("40001", "40001.0").replace("0.01", "０．０１"),
        CLEAN.replace("Unit address", "<b>Unit address</b>&nbsp;"),
        CLEAN.replace("Unit address", "\"Unit\naddress\""),
        format!("{}\n{}", header.to_uppercase(), data.replace("INT", "int").replace("R/W", "r/w")),
        CLEAN.replace('\n', "\n\n,,,,,\n"),
        format!("Meter 3000; register map, rev. 2\n\n{CLEAN}"),
        CLEAN.replace("40004", &format!("Page 2 of 2\n\u{C}{}\n40004", header.to_lowercase())),
        markdown.replacen('\n', "\n|:--|--:|---|---|---|---|\n", 1).replace("Name", "**Name**"),
        format!(
            "# Registers\n\nAll of them, in order.\n\n{}",
            markdown.replace("40001", "`40001`")
        ),
        CLEAN.replace(',', " | "),
    ] {
        assert_eq!(spec(&text, &modicon()), spec(CLEAN, &modicon()), "{text}");
    }
}

#[test]
fn other_files_are_named_for_what_they_are() {
    refuses([CLEAN.as_bytes(), b"40005,\xE9"].concat(), &modicon(), "UTF-8 in it, but line 5");
    refuses(b"%PDF-1.7", &wire(), "a PDF");
    refuses(b"\xD0\xCF\x11\xE0\xA1\xB1", &wire(), "Office file");
    refuses(b"PK\x03\x04 and no more", &wire(), "no readable XLSX");
}

#[test]
fn limits() {
    refuses(vec![b' '; (16 << 20) + 1], &wire(), "limit of 16 MiB");
    refuses("x".repeat((1 << 20) + 1), &wire(), "bytes in a cell");
    refuses(format!("{CLEAN}{}x", ",".repeat(1024)), &wire(), "limit of 1024 columns");
    refuses(format!("{CLEAN}{}", "1\n".repeat(250_000)), &wire(), "limit of 250000 rows");
}
