//! Colour and the progress bar, on a pseudo-terminal.

use crate::{Folder, USHER, usher};
use nix::pty::{Winsize, openpty};
use std::fs::File;
use std::io::{Read, Write};
use std::process::{Command, Stdio};
use std::time::Duration;

/// What appears on a terminal that `attach` gives to the program, whose input lasts for `wait`.
fn screen(arguments: &str, wait: Duration, attach: impl FnOnce(&mut Command, File)) -> String {
    let size = Winsize { ws_row: 24, ws_col: 80, ws_xpixel: 0, ws_ypixel: 0 };
    let (terminal, folder) = (openpty(&size, None).unwrap(), Folder::with(&[]));
    let mut command = folder.command(USHER, arguments);
    let mut end = File::from(terminal.slave);
    attach(&mut command, end.try_clone().unwrap());
    let mut child = command.spawn().unwrap();
    // It is more than a pipe holds, so the program is reading once this returns.
    let mut stdin = child.stdin.take().unwrap();
    stdin.write_all(format!("[1{}]", " ".repeat(200_000)).as_bytes()).unwrap();
    std::thread::sleep(wait);
    drop(stdin);
    assert!(child.wait().unwrap().success());
    end.write_all(b"\0").unwrap();
    let shown = std::io::BufReader::new(File::from(terminal.master)).bytes().map(Result::unwrap);
    String::from_utf8(shown.take_while(|&byte| byte != 0).collect()).unwrap()
}

#[test]
fn json_has_colour_on_a_terminal_unless_it_is_turned_off() {
    for (options, no_color, has_colour) in [
        ("", "", true),
        ("", "1", false),
        ("--color never", "", false),
        ("--color=always", "1", true),
    ] {
        let shown = screen(&format!("fmt -c {options}"), Duration::ZERO, |command, terminal| {
            command.stdout(terminal).env("NO_COLOR", no_color);
        });
        assert_eq!(shown, if has_colour { "[\x1b[36m1\x1b[0m]\r\n" } else { "[1]\r\n" });
    }
}

#[test]
fn colour_tells_keys_values_and_comments_apart_and_adds_nothing_else() {
    let text = "{\n  /* \"c\" **/\n  \"k\\\"\": [\"s:\", -1e+5, null], // \"\n  \"l\": {}\n}\n";
    let painted = usher("fmt --from jsonc --width 60 --color always", text).printed();
    let expected = "{\n  <2m/* \"c\" **/>\n  <1;34m\"k\\\"\">: [<32m\"s:\">, <36m-1e+5>, <35mnull>], <2m// \">\n  <1;34m\"l\">: {}\n}\n";
    assert_eq!(painted.replace("\x1b[0m", ">").replace("\x1b[", "<"), expected);
    assert_eq!(usher("get -r /0 --color always", "[\"1\"]").printed(), "1\n");
}

#[test]
fn a_slow_input_gets_a_bar_unless_a_pager_may_be_on_the_screen() {
    std::thread::scope(|scope| {
        for (arguments, is_piped, has_bar) in
            [("fmt", false, true), ("fmt", true, false), ("fmt --quiet", false, false)]
        {
            scope.spawn(move || {
                let shown = screen(arguments, Duration::from_secs(2), |command, terminal| {
                    command.stderr(terminal).stdout(if is_piped {
                        Stdio::piped()
                    } else {
                        Stdio::null()
                    });
                });
                assert_eq!(shown.contains("<stdin>"), has_bar, "{arguments}: {shown:?}");
            });
        }
    });
}
