//! A spec means the same however an editor saved it.

use meter_maps_codegen::compile;

use crate::spec_text;

#[test]
fn encodings_and_line_ends() {
    let text = spec_text(
        "modbus",
        "points:\n  - { at: 1, name: temperature, type: i16, description: Température €}",
    );
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
        text.encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let marked = format!("\u{FEFF}{}", text.replace('\n', "\r\n"));
    let forms = [
        marked.clone().into_bytes(),
        text.replace('\n', "\r").into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
        utf16(&text, u16::to_le_bytes),
        text.chars()
            .map(|character| if character == '€' { 0x80 } else { character as u8 })
            .collect(),
    ];
    let plain = compile("test.yaml", text.as_bytes()).unwrap();
    assert_eq!(plain.map().points[0].description, "Température €");
    for form in forms {
        assert_eq!(compile("test.yaml", &form).unwrap().map(), plain.map());
    }
}

#[test]
fn what_is_not_text_is_refused() {
    for (bytes, reason) in [
        (&b"PK\x03\x04\x00\x00"[..], "NUL"),
        (b"\xFF\xFEa", "UTF-16"),
        (b"", "empty"),
        (b"# only this", "empty"),
    ] {
        let report = compile("test.yaml", bytes).unwrap_err().to_string();
        assert!(report.contains(reason) && report.contains("test.yaml"), "{report}");
    }
}

#[test]
fn a_truth_value_has_each_of_yamls_spellings() {
    for (word, alone) in [("True", true), ("TRUE", true), ("False", false), ("FALSE", false)] {
        let row = format!("points: [{{ at: 1, name: a, type: u16, alone: {word} }}]");
        let spec = compile("test.yaml", spec_text("modbus", &row).as_bytes()).unwrap();
        assert_eq!(spec.map().points[0].shape.alone, alone);
    }
}

#[test]
fn what_pasting_brings_along_is_named() {
    for (bytes, cause) in [
        (&b"```yaml\nformat: 1\n```"[..], "Markdown fence in line 1"),
        ("format:\u{A0}1\nname: x".as_bytes(), "line 1 has a no-break space"),
        (b"format: 1\nunit: %", "in line 2, write `\"%\"`"),
        (b"title: \xC2\xB0C\nabout: \xE9", "UTF-8 in it, but line 2 is not"),
    ] {
        let report = compile("test.yaml", bytes).unwrap_err().to_string();
        assert!(report.contains(cause), "{report}");
    }
}
