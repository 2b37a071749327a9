//! What `--write` keeps of a file, and when it refuses.

use crate::{Folder, USHER};
use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
use std::os::unix::process::CommandExt;

const NOBODY: u32 = 65534;

fn set_mode(folder: &Folder, name: &str, mode: u32) {
    fs::set_permissions(folder.path(name), Permissions::from_mode(mode)).unwrap();
}

#[test]
fn it_follows_a_link_and_keeps_permissions_owner_and_attributes() {
    let folder = Folder::with(&[("real.json", "[ ]")]);
    let path = folder.path("real.json");
    set_mode(&folder, "real.json", 0o640);
    symlink("real.json", folder.path("link.json")).unwrap();
    // Only root may give a file away, and not every file system has attributes.
    drop((chown(&path, Some(NOBODY), Some(NOBODY)), xattr::set(&path, "user.note", b"kept")));
    let identity = || {
        let metadata = fs::metadata(&path).unwrap();
        (metadata.mode(), metadata.uid(), metadata.gid(), xattr::get(&path, "user.note").ok())
    };
    let before = identity();
    folder.usher("fmt --write link.json").printed();
    assert!(folder.path("link.json").is_symlink());
    assert_eq!((folder.read("real.json").as_str(), identity()), ("[]\n", before));
}

#[test]
fn it_refuses_a_read_only_file_and_one_with_a_hard_link() {
    let folder =
        Folder::with(&[("locked.json", "[ ]"), ("linked.json", "[ ]"), ("done.json", "[]\n")]);
    set_mode(&folder, "locked.json", 0o444);
    set_mode(&folder, "done.json", 0o444);
    fs::hard_link(folder.path("linked.json"), folder.path("twin")).unwrap();
    for command in ["fmt -w", "set -w /- 1"] {
        for (name, why) in [("locked.json", "read-only"), ("linked.json", "hard link")] {
            folder.usher(&format!("{command} {name}")).assert_fails(2, why);
            assert_eq!(folder.read(name), "[ ]");
        }
    }
    folder.usher("fmt -w done.json").printed();
    assert_eq!(folder.count(), 4);
}

#[test]
#[ignore = "only root can set this up"]
fn it_refuses_another_users_file() {
    let folder = Folder::with(&[("a.json", "[ ]")]);
    assert_eq!(fs::metadata(folder.path("a.json")).unwrap().uid(), 0, "run this test as root");
    set_mode(&folder, "", 0o777);
    // The other user may not be able to reach the build folder.
    let program = folder.path("usher");
    assert!(std::process::Command::new("cp").arg(USHER).arg(&program).status().unwrap().success());
    for (mode, why) in [(0o644, "you may not write to it"), (0o666, "its owner and group cannot")] {
        set_mode(&folder, "a.json", mode);
        let mut command = folder.command(program.to_str().unwrap(), "fmt -w a.json");
        let output = command.uid(NOBODY).gid(NOBODY).output().unwrap();
        assert!(String::from_utf8_lossy(&output.stderr).contains(why), "{output:?}");
        assert_eq!(
            (output.status.code(), folder.read("a.json"), folder.count()),
            (Some(2), "[ ]".into(), 2)
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn an_interruption_leaves_the_whole_file_and_no_other() {
    use nix::sys::signal::{Signal, kill};

    let text = format!("[{}0]", "0,".repeat(200_000));
    for signal in [Signal::SIGINT, Signal::SIGKILL] {
        let folder = Folder::with(&[("a.json", &text)]);
        let mut child = folder.start(USHER, "fmt --write --ascii a.json");
        let has_draft = |id: u32| {
            let open = fs::read_dir(format!("/proc/{id}/fd")).into_iter().flatten().flatten();
            let mut paths = open.filter_map(|entry| entry.path().read_link().ok());
            paths.any(|path| path.starts_with(folder.path("")) && !path.ends_with("a.json"))
        };
        while child.try_wait().unwrap().is_none() {
            if has_draft(child.id()) {
                kill(nix::unistd::Pid::from_raw(child.id() as i32), signal).unwrap();
                break;
            }
            std::thread::sleep(std::time::Duration::from_millis(1));
        }
        child.wait().unwrap();
        assert_eq!(folder.count(), 1);
        assert!(folder.read("a.json").replace([' ', '\n'], "") == text);
    }
}
