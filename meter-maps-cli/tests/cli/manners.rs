use std::fs;
use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::meter::Meter;
use crate::support::{Ran, command, run};

#[test]
fn a_slip_gets_its_near_miss() {
    let meter = Meter::start("ecs-modbus");
    let read = |pattern| format!("read ecs-modbus {pattern} {}", meter.link);
    for (line, near) in [
        ("check ecs-modbsu".into(), "ecs-modbus"),
        ("encode ecs-modbus baud_rat=1200".into(), "baud_rate"),
        ("encode ecs-modbus parity=odd --set modle=ecspm61".into(), "model"),
        ("encode ecs-modbus parity=odd --set byte_order=litle".into(), "little"),
        (read("frequency voltage_l1"), "voltage_l1_n"),
        (read("volatge_*"), "voltage_*"),
        (read("thd"), "*thd*"),
    ] {
        let ran = run(&line).exits(1).says(&format!("did you mean `{near}`?"));
        assert_eq!(ran.stdout, "");
    }
}

#[test]
fn bad_usage_has_status_2() {
    for line in [
        "",
        "decode kinds.yaml",
        "decode kinds.yaml --at holding:0",
        "encode kinds.yaml mode",
        "read kinds.yaml",
        "simulate kinds.yaml --tcp 5020",
        "simulate kinds.yaml --tcp 127.0.0.1:0 --baud 9600",
        "simulate kinds.yaml --tcp 127.0.0.1:0 --unit 256",
        "simulate kinds.yaml --tcp 127.0.0.1:0 --master 3",
    ] {
        assert_eq!(run(line).exits(2).stdout, "", "{line}");
    }
}

#[test]
fn colour_is_for_terminals_and_no_color_wins() {
    for line in ["check overlap.yaml", "check nothing"] {
        run(line).exits(1).hides("\x1b");
        let mut forced = command(line);
        Ran::from(forced.env("CLICOLOR_FORCE", "1").output().unwrap()).says("\x1b[");
        Ran::from(forced.env("NO_COLOR", "1").output().unwrap()).hides("\x1b");
    }
}

#[test]
fn a_closed_pipe_ends_a_poll_quietly() {
    let meter = Meter::start("my-meter.yaml");
    let mut poll = command(&format!("read my-meter.yaml --every 1ms {}", meter.link));
    let mut process = poll.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    BufReader::new(process.stdout.take().unwrap()).read_line(&mut String::new()).unwrap();
    assert_eq!(Ran::from(process.wait_with_output().unwrap()).ok().stderr, "");
}

#[test]
fn a_meters_text_is_no_formula_but_a_negative_number_stays_one() {
    run("decode kinds.yaml --format csv --at holding:30 3D312B310000").ok().prints(",'=1+1,");
    run("decode my-meter.yaml --format csv --at holding:0x5B3B FC18").ok().prints(",-1,");
}

#[test]
fn a_specs_text_cannot_drive_the_terminal() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("spec.yaml");
    for text in [r#""red\e[31m\x9B""#, "red\x1b[31m", "red\u{9b}31m"] {
        let row = format!("{{ at: 0, name: state, type: u16, access: rw, values: [{text}] }}");
        fs::write(&path, format!("format: 1\nname: x\nprotocol: modbus\npoints:\n  - {row}\n"))
            .unwrap();
        for arguments in ["check", "encode state=x", "decode --at holding:0 0000"] {
            let (name, rest) = arguments.split_once(' ').unwrap_or((arguments, ""));
            run(&format!("{name} '{}' {rest}", path.display())).hides("\x1b").hides("\u{9b}");
        }
    }
}

#[test]
fn completions_know_the_commands_and_their_options() {
    for shell in ["bash", "zsh", "fish"] {
        run(&format!("completions {shell}")).ok().prints("simulate").prints("rtu-over-tcp");
    }
}
