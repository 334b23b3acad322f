use crate::support::run;

#[test]
fn a_good_spec_is_summed_up() {
    let ran = run("check my-meter.yaml").ok();
    assert_eq!((&*ran.stdout, &*ran.stderr), ("my-meter.yaml: ok, 4 points, 0 examples\n", ""));
}

#[test]
fn every_map_is_checked_even_after_a_bad_one() {
    run("check overlap.yaml missing.yaml my-meter.yaml")
        .exits(1)
        .says("overlap.yaml:6")
        .says("missing.yaml")
        .prints("my-meter.yaml: ok");
}

#[test]
fn every_listed_map_passes() {
    for map in run("list --format json").ok().json() {
        let (name, points) = (map["name"].as_str().unwrap(), &map["points"]);
        run(&format!("check {name}")).ok().prints(&format!("{name}: ok, {points} points"));
    }
}
