//! An ActivityPub note, with constant types, blank-node ids and a merged `@context`.

use serde::{Deserialize, Serialize};
use usher_json::blank_node::Identifier;
use usher_json::{Const, Merge, constant, json};

constant!(NoteType: &str = "Note");
constant!(MentionType: &str = "Mention");
constant!(HashtagType: &str = "Hashtag");

#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Note {
    r#type: Const<NoteType>,
    #[serde(default, skip_serializing_if = "usher_json::is_nothing")]
    id: Identifier,
    attributed_to: String,
    #[serde(default, with = "usher_json::nullempty")]
    summary: String,
    content: String,
    #[serde(default, skip_serializing_if = "usher_json::is_empty")]
    sensitive: bool,
    #[serde(default, skip_serializing_if = "usher_json::is_empty")]
    tag: Vec<Tag>,
}

/// Each variant reads only its own `type`.
#[derive(Debug, PartialEq, Serialize, Deserialize)]
#[serde(untagged)]
enum Tag {
    Mention { r#type: Const<MentionType>, href: String },
    Hashtag { r#type: Const<HashtagType>, href: String },
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let note = Note {
        r#type: Const::new(),
        id: "_:b0".parse()?,
        attributed_to: "https://social.example/ann".into(),
        summary: String::new(),
        content: "The ferry is running again. #harbour".into(),
        sensitive: false,
        tag: vec![Tag::Hashtag {
            r#type: Const::new(),
            href: "https://social.example/tags/harbour".into(),
        }],
    };

    let context = json!({"@context": "https://www.w3.org/ns/activitystreams"});
    let document = usher_json::to_string_pretty(&Merge((&context, &note)))?;
    println!("{document}");
    assert_eq!(usher_json::from_str::<Note>(&document)?, note);

    let article = document.replace(r#""Note""#, r#""Article""#);
    if let Err(error) = usher_json::from_str::<Note>(&article) {
        println!("\nAn article is not a note:\n{}", error.render(&article));
    }
    Ok(())
}
