//! Generated files are written whole, or not at all.

use std::fs;

use meter_maps_codegen::Files;

#[test]
fn one_file_that_cannot_be_written_leaves_all_untouched() {
    let folder = tempfile::tempdir().unwrap();
    let (first, blocked) = (folder.path().join("a.rs"), folder.path().join("b.md"));
    fs::write(&first, "old").unwrap();
    fs::create_dir(&blocked).unwrap();
    let mut files = Files::default();
    files.add(&first, "new".into());
    files.add(&blocked, "new".into());

    assert!(files.write().unwrap_err().to_string().contains("b.md"));
    assert_eq!(fs::read_to_string(&first).unwrap(), "old");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 2);

    fs::remove_dir(&blocked).unwrap();
    assert_eq!(files.write().unwrap(), [&first, &blocked]);
    assert_eq!(fs::read_to_string(&first).unwrap(), "new");
    assert!(files.outdated().is_empty() && files.write().unwrap().is_empty());
}
