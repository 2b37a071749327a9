//! A struct that uses `Const`, `is_empty`, `string` and `hex`.

use serde::{Deserialize, Serialize};
use usher_json::Const;

pub const TEXT: &[u8] = concat!(
    r#"{"type":"Note","#,
    r#""id":"5c83da77af1dec6d7289834998ad7aafbd9e2191396d75ec3cc27f5a77226f36","#,
    r#""author":"0be1f4a29d7c6358e0a1b2c39f8e7d6c5b4a39281706f5e4d3c2b1a09e8d7c6b","#,
    r#""sequence":"9007199254740993","tags":["rust","json"],"#,
    r#""content":"The harbour opens at six, and the first ferry leaves soon after.","#,
    r#""signature":"1a2b3c4d5e6f708192a3b4c5d6e7f8090f1e2d3c4b5a69788796a5b4c3d2e1f0"#,
    r#"9d41c07be35a86f2d419e7b0c8635fa12e94d7083bc6a15f70e2d98c4b36a1f5"}"#,
)
.as_bytes();

usher_json::constant!(pub NoteType: &str = "Note");

#[derive(Serialize, Deserialize)]
pub struct Note {
    r#type: Const<NoteType>,
    #[serde(with = "usher_json::hex")]
    id: [u8; 32],
    #[serde(with = "usher_json::hex")]
    author: [u8; 32],
    #[serde(with = "usher_json::string")]
    sequence: u64,
    #[serde(default, skip_serializing_if = "usher_json::is_empty")]
    summary: String,
    #[serde(default, skip_serializing_if = "usher_json::is_empty")]
    tags: Vec<String>,
    content: String,
    #[serde(with = "usher_json::hex")]
    signature: [u8; 64],
}
