//! The programs, run as processes.

mod causes;
mod check;
mod comments;
mod convert;
mod edit;
mod fmt;
mod folders;
mod get;
mod hjson_cli;
mod keep_layout;
mod losses;
mod mask;
mod merge;
mod parallel;
mod peek;
mod process;
mod saved_files;
mod streams;
#[cfg(unix)]
mod terminal;
#[cfg(unix)]
mod write;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use tempfile::TempDir;

const USHER: &str = env!("CARGO_BIN_EXE_usher");
const HJSON_CLI: &str = env!("CARGO_BIN_EXE_hjson-cli");

/// What a process did.
#[derive(Debug)]
struct Run {
    status: i32,
    stdout: String,
    stderr: String,
}

impl Run {
    /// What a process that succeeded in silence printed.
    #[track_caller]
    fn printed(self) -> String {
        assert_eq!((self.status, self.stderr.as_str()), (0, ""));
        self.stdout
    }

    #[track_caller]
    fn assert_fails(&self, status: i32, message: &str) {
        assert!(self.status == status && self.stderr.contains(message), "{self:?}");
    }
}

/// A scratch folder that programs run in.
struct Folder(TempDir);

impl Folder {
    fn with(files: &[(&str, &str)]) -> Self {
        let folder = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    fn count(&self) -> usize {
        self.path("").read_dir().unwrap().count()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `arguments` are separated by spaces.
    fn command(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split(' ').filter(|argument| !argument.is_empty()));
        command.current_dir(&self.0).env("TERM", "xterm");
        command.env_remove("CLICOLOR_FORCE").env_remove("CLICOLOR").env_remove("NO_COLOR");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    fn start(&self, program: &str, arguments: &str) -> Child {
        self.command(program, arguments).spawn().unwrap()
    }

    fn run(&self, program: &str, arguments: &str, input: &[u8]) -> Run {
        let mut child = self.start(program, arguments);
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // A program may end without reading its input.
            scope.spawn(move || drop(stdin.write_all(input)));
            child.wait_with_output().unwrap()
        });
        let text = |bytes| String::from_utf8(bytes).unwrap();
        let status = output.status.code().unwrap();
        Run { status, stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    fn usher(&self, arguments: &str) -> Run {
        self.run(USHER, arguments, b"")
    }
}

fn usher(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    Folder::with(&[]).run(USHER, arguments, input.as_ref())
}

fn hjson_cli(arguments: &str, input: impl AsRef<[u8]>) -> Run {
    Folder::with(&[]).run(HJSON_CLI, arguments, input.as_ref())
}

fn gzip(text: impl AsRef<[u8]>) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    packer.write_all(text.as_ref()).unwrap();
    packer.finish().unwrap()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

/// Each row is the arguments, the input and the output.
#[track_caller]
fn assert_usher_prints(rows: &[(&str, &str, &str)]) {
    for &(arguments, input, expected) in rows {
        assert_eq!(usher(arguments, input).printed(), expected, "{arguments} < {input:?}");
    }
}
