//! `usher fmt --keep-layout`, and `--exclude`.

use crate::{Folder, usher};

#[test]
fn only_indents_line_endings_and_trailing_blanks_change() {
    let tidy = "{\n\t\"a\" : [ 1,2 ],   // one\n\n\n\t\"b\": [{\n\t\t\"c\": 1\n\t}, {\n\t\t/* x\n\t\t * y */\n\t}],\n\t\"d\": [1,\n\t      2]\n}";
    assert_eq!(usher("fmt --keep-layout --from jsonc", tidy).printed(), tidy);
    let messy = tidy.replace("one\n\n", "one \r\n  \n").replace("\t\t\"c\": 1", " \"c\": 1\t");
    assert_eq!(usher("fmt --keep-layout --from jsonc", messy).printed(), tidy);
}

#[test]
fn editorconfig_sets_the_indent_and_the_line_ending() {
    let settings =
        "root = true\n[*.hjson]\nindent_style = space\nindent_size = 4\nend_of_line = crlf\n";
    let old = "a: {\n  b:\n    '''\n    x \n    '''\n}\n";
    let folder =
        Folder::with(&[(".editorconfig", settings), ("sub/a.hjson", old), ("b.json", "[\n 1\n]")]);
    folder
        .usher("fmt --keep-layout --check .")
        .assert_fails(1, "sub/a.hjson: error: not formatted");
    folder.usher("fmt --keep-layout --write .").printed();
    assert_eq!(
        folder.read("sub/a.hjson"),
        "a: {\r\n    b:\r\n        '''\r\n        x \r\n        '''\r\n}\r\n"
    );
    assert_eq!(folder.read("b.json"), "[\n 1\n]");
    folder.usher("fmt --keep-layout --check .").printed();
}

#[test]
fn excluded_files_and_folders_are_left_out() {
    let bad = ["vendor/x/a.json", "src/b.min.json", "src/data/c.json"].map(|name| (name, "{"));
    let folder = Folder::with(&bad);
    folder.write("src/good.json", "[]\n");
    let excluded = "--exclude vendor --exclude *.min.json --exclude src/data/**";
    for paths in [".", "src vendor", "./vendor/x/a.json src/b.min.json"] {
        folder.usher(&format!("check {excluded} {paths}")).printed();
        folder.usher(&format!("fmt --check {excluded} {paths}")).printed();
    }
    folder.usher("check --exclude vendor src").assert_fails(1, "b.min.json");
    folder.usher("check --exclude a{ .").assert_fails(2, "--exclude");
}
