//! Nothing is guessed, and no row or column goes without a word.

use std::io::Write;
use std::process::Stdio;

use tempfile::TempDir;

use super::*;
use crate::support::{Ran, command, run};

#[test]
fn the_numbering_comes_from_a_flag_or_a_heading_that_says_so() {
    let open = Options { numbering: None, ..wire() };
    let table = |heading| format!("{heading},Name,Type\n40001,x,u16\n");
    refuses(table("Register"), &open, "row 1: the heading `Register` does not say how");
    assert!(spec(table("Modicon address"), &open).contains("numbering: modicon\n"));
    assert!(spec(table("Address (1-based)"), &open).contains("numbering: one-based\n"));
    refuses(table("PDU address"), &modicon(), "says wire numbering, not modicon");
    assert_eq!(
        warnings(table("Address"), &wire()),
        ["row 2: the address looks like a modicon number"]
    );
    refuses("Address,Name,Type\n100,x,u16", &modicon(), "row 2: `100` is not a modicon address");
}

#[test]
fn every_problem_is_reported_in_one_run() {
    let table = "Address,Name,Type,Scale,Unit\n\n0,a,u32,,V\n1,b,u16,,V\n2,c,N4,,Volz\n,d,u16,,\n4,e,u16,0,1,V\n5,f,N4,,\n6";
    assert_eq!(
        errors(table, &wire()),
        [
            "row 4: `b` overlaps `a` (see row 3)",
            "row 5: unknown type `N4` (also row 8)",
            "row 5: unknown unit `Volz`",
            "row 6: the row has no address",
            "row 7: column 6 holds something, but has no heading",
            "row 7: the scale `0` is not above zero",
            "row 9: the row has no type",
            "row 9: the row has no name or description",
        ]
    );
}

#[test]
fn a_row_is_never_lost_in_silence() {
    let header = "Address,Name,Type\n";
    refuses(format!("0,a,u16\n{header}1,b,u16"), &wire(), "row 1: this looks like data above");
    refuses(format!("{header}0,\"a,u16\n1,b,u16\n2,c\",u16"), &wire(), "row 2: a quotation mark");
    refuses(format!("{header}0,a,u16\n4001 b u16"), &wire(), "row 3: `4001 b u16` is all in one");
    refuses(header, &wire(), "no points");
    refuses("", &wire(), "empty");
    let titled = format!("{header}Energies\n0,a,u16");
    assert_eq!(
        warnings(titled, &wire()),
        ["row 2: `Energies` has no address, and is left out as a title"]
    );
    let skipping = Options { skip: vec![3..=3], ..wire() };
    assert_eq!(rows(format!("{header}0,a,u16\n?,b,u16"), &skipping).len(), 1);
}

#[test]
fn a_column_is_never_lost_in_silence() {
    let table = "Adresse,Bezeichnung,Type,Faktor,Bemerkung\n0,x,u16,0.1,nur lesen";
    refuses(table, &wire(), "row 1: no heading for the address among `Adresse`");
    let mut columns = vec![("Adresse", Role::Address), ("#2", Role::Name)];
    refuses(table, &with_columns(&columns), "the unknown column `Faktor` might change the values");
    columns.push(("faktor", Role::Scale));
    assert_eq!(rows(table, &with_columns(&columns)), ["at: 0, name: x, type: u16, scale: 0.1"]);
    assert_eq!(
        warnings(table, &with_columns(&columns)),
        ["row 1: the unknown column `Bemerkung` is left out"]
    );
    columns.push(("Bemerkungen", Role::Note));
    refuses(table, &with_columns(&columns), "`--column` names `Bemerkungen`");
    refuses("Register,Address,Name,Type\n1,0,x,u16", &wire(), "the same kind of fact");
    let noted = "Address,Name,Type,Notes\n0,x,u16,value x10";
    assert_eq!(
        warnings(noted, &wire()),
        ["row 2: `value x10` speaks of a factor, but the row has no scale"]
    );
}

#[test]
fn a_later_table_has_its_own_columns() {
    let table = "Address,Name,Type\n0,a,u16\nName,Type,Unit,Address\nb,i16,V,1\n";
    assert_eq!(rows(table, &wire())[1], "at: 1, name: b, type: i16, unit: V");
}

#[test]
fn reserved_rows_become_gaps() {
    let table =
        "Address,Name,Type\n0,Reserved power,u16\n1-4,Reserved,\n5,Not used,UINT32\n7,,reserved";
    assert_eq!(
        rows(table, &wire())[1..],
        ["at: 1-4", "at: 5-6", "at: 7"].map(|at| format!("{at}, type: reserved"))
    );
}

#[test]
fn an_unstated_word_order_is_a_warning_and_an_assumption() {
    let folder = TempDir::new().unwrap();
    let mut child = command("import - --name my-meter --numbering modicon");
    child.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = child.spawn().unwrap();
    let table =
        "Register,Name,Type,Scale,Unit\n40001,Energy,UINT32,0.01,kWh\n40003,Count,UINT16,1,";
    child.stdin.take().unwrap().write_all(table.as_bytes()).unwrap();
    let imported = Ran::from(child.wait_with_output().unwrap())
        .ok()
        .says("row 2: the table gives no word order");
    assert!(imported.stdout.contains("assumptions:\n  - The table gives no word order."));
    let path = folder.path().join("my-meter.yaml");
    std::fs::write(&path, imported.stdout).unwrap();
    let decode = |rest: &str| run(&format!("decode '{}' --at {rest}", path.display()));
    decode("holding:0 000EBAB4").ok().prints("9653");
    decode("holding:2 0102").ok().prints("258");
}

#[test]
fn a_failed_import_prints_no_spec() {
    assert_eq!(run("import my-meter.yaml --name x --numbering wire").exits(1).stdout, "");
    run("import missing.csv --name x").exits(1).says("missing.csv: ");
    run("import t.csv --name x --column Gain=divsor").exits(2).says("did you mean `divisor`?");
    refuses("Address,Name,Type\n0,x,u16", &Options { name: "../x".into(), ..wire() }, "name");
}
