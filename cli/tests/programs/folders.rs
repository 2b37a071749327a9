//! A folder in the place of a file.

use crate::Folder;

#[test]
fn a_folder_stands_for_its_files_that_git_does_not_ignore() {
    let taken = [".vscode/settings.json", "a.json", "b/c.hjson", "b/keep.min.json"];
    let left = [
        "node_modules/a.json",
        "b/x.min.json",
        "notes.txt",
        "b/d.jsonl",
        "a.stream",
        ".git/a.json",
    ];
    let folder = Folder::with(&[
        (".gitignore", "node_modules/\n*.min.json\n"),
        ("b/.gitignore", "!keep*\n"),
    ]);
    taken.iter().chain(&left).for_each(|name| folder.write(name, "[ ]"));

    let run = folder.usher("fmt --check .");
    assert_eq!(run.stderr, taken.map(|name| format!("{name}: error: not formatted\n")).concat());
    folder.usher("fmt --write b").printed();
    assert_eq!([folder.read("b/keep.min.json"), folder.read("a.json")], ["[]\n", "[ ]"]);
    folder.usher("fmt --write .").printed();
    left.iter().for_each(|name| assert_eq!(folder.read(name), "[ ]"));

    folder.write("node_modules/a.json", "x");
    folder.usher("check .").printed();
    folder.usher("check node_modules/a.json").assert_fails(1, "a.json:1:1");
    folder.write("b/c.hjson", "[");
    folder.usher("check .").assert_fails(1, "b/c.hjson:1:");
}

#[test]
fn a_folder_with_nothing_to_read_gets_a_warning() {
    Folder::with(&[("a.txt", "")])
        .usher("check .")
        .assert_fails(0, "warning: the folder has no file");
}
