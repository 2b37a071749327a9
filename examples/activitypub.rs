//! An ActivityPub note, ported from Go: an embedded struct, a tagged enum with a catch-all variant,
//! and constant types. It writes the bytes that encoding/json writes.

use serde::{Deserialize, Serialize};
use usher_json::blank_node::Identifier;
use usher_json::{Const, Merge, Options, RawValue, ReadOptions, json, usher};

/// What Go 1.26 writes for the same structs.
const FROM_GO: &str = concat!(
    r#"{"@context":"https://www.w3.org/ns/activitystreams","type":"Note","id":"_:b0","#,
    r#""name":"Ferry \u0026 harbour","summary":null,"#,
    r#""url":{"type":"Link","href":"https://social.example/notes/1","mediaType":"text/html"},"#,
    r#""content":"\u003cp\u003eThe ferry is running again.\u003c/p\u003e","#,
    r#""tag":[{"type":"Link","href":"https://ferry.example/"},"#,
    r##"{"type":"Hashtag","name":"#harbour","href":"https://social.example/tags/harbour"},"##,
    r#"{"type":"Emoji","name":":ship:"}]}"#,
);

/// The fields that every kind of object embeds.
#[usher]
#[derive(Debug, Serialize, Deserialize)]
struct Object {
    #[usher(omitempty)]
    id: Identifier,
    name: String,
    #[usher(nullempty)]
    summary: String,
    #[usher(omitempty)]
    url: String,
}

#[usher]
#[derive(Debug, Serialize, Deserialize)]
struct Note {
    #[usher(value = "Note")]
    r#type: Const<String>,
    #[serde(flatten)]
    object: Object,
    /// Hides the `url` of `object`.
    url: Link,
    content: String,
    #[usher(omitempty)]
    sensitive: bool,
    #[usher(omitempty)]
    tag: Vec<Tag>,
}

#[usher]
#[derive(Debug, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
struct Link {
    #[usher(value = "Link")]
    r#type: Const<String>,
    href: String,
    #[usher(omitempty)]
    media_type: String,
}

#[usher]
#[derive(Debug, Serialize, Deserialize)]
#[serde(tag = "type")]
enum Tag {
    /// A `Link` has a `type` of its own, which is written once.
    Link(Link),
    Hashtag {
        name: String,
        href: String,
    },
    /// Any other type is passed on unchanged.
    #[usher(other)]
    Unknown(Box<RawValue>),
}

fn main() -> usher_json::Result<()> {
    let mut note: Note = usher_json::from_str_with_options(FROM_GO, &ReadOptions::go())?;
    assert!(matches!(note.tag[..], [Tag::Link(_), Tag::Hashtag { .. }, Tag::Unknown(_)]));
    note.object.url = "hidden".into();

    let context = json!({"@context": "https://www.w3.org/ns/activitystreams"});
    let document = usher_json::to_string_with_options(&Merge((context, &note)), &Options::go())?;
    assert_eq!(document, FROM_GO);
    println!("{document}");

    let article = document.replace(r#""Note""#, r#""Article""#);
    if let Err(error) = usher_json::from_str::<Note>(&article) {
        println!("\nAn article is not a note:\n{}", error.render(&article));
    }
    Ok(())
}
