//! The extractor and the response, in a server on the loopback interface.

use axum::extract::DefaultBodyLimit;
use axum::routing::post;
use axum::{Extension, Router};
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::net::Ipv4Addr;
use usher_json::{OmitAlways, RawValue, ReadOptions, Value, json, usher};
use usher_json_axum::{Json, JsonRejection};

#[usher]
#[derive(Serialize, Deserialize, Default)]
#[serde(default)]
struct Order {
    #[usher(omitempty, string)]
    id: u64,
    #[usher(omitempty)]
    items: Vec<BTreeMap<String, u8>>,
    #[usher(omitempty)]
    raw: Option<Box<RawValue>>,
    password: OmitAlways<String>,
}

fn router() -> Router {
    let echo = || post(async |order: Json<Order>| order);
    let own = async |body: Result<Json<Order>, JsonRejection>| {
        body.err()
            .and_then(|rejection| Some(rejection.error()?.path().to_string()))
            .unwrap_or_default()
    };
    Router::new()
        .route("/", echo())
        .route("/small", echo().layer(DefaultBodyLimit::max(8)))
        .route("/lenient", echo().layer(Extension(ReadOptions::lenient())))
        .route("/own", post(own))
        .route("/optional", post(async |body: Option<Json<u8>>| Json(body.map(|it| *it))))
        .route(
            "/failing",
            post(async || Json(BTreeMap::from([("SECRET", BTreeMap::from([([1], 2)]))]))),
        )
}

/// A response's status, content type and body.
type Answer = (u16, String, String);

async fn send(route: &str, content_type: Option<&str>, body: impl Into<Vec<u8>>) -> Answer {
    let listener = tokio::net::TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await.unwrap();
    let url = format!("http://{}{route}", listener.local_addr().unwrap());
    tokio::spawn(axum::serve(listener, router()).into_future());
    let request =
        reqwest::Client::builder().no_proxy().build().unwrap().post(url).body(body.into());
    let request =
        content_type.into_iter().fold(request, |request, it| request.header("content-type", it));
    let response = request.send().await.unwrap();
    let content_type = response.headers()["content-type"].to_str().unwrap().to_owned();
    (response.status().as_u16(), content_type, response.text().await.unwrap())
}

async fn send_json(route: &str, body: impl Into<Vec<u8>>) -> Answer {
    send(route, Some("application/json"), body).await
}

#[track_caller]
fn problem((status, content_type, body): Answer, expected: u16) -> Value {
    assert_eq!((status, content_type.as_str()), (expected, "application/problem+json"), "{body}");
    assert!(!body.contains(['<', '>']) && !body.contains("SECRET"), "{body}");
    let problem: Value = body.parse().unwrap();
    assert_eq!(problem["status"], expected);
    problem
}

#[tokio::test]
async fn attributes_raw_values_and_secrets_keep_their_meaning() {
    let answer =
        send_json("/", r#"{"id":"9007199254740993","raw":[1.10],"password":"SECRET"}"#).await;
    assert_eq!(
        answer,
        (200, "application/json".into(), r#"{"id":"9007199254740993","raw":[1.10]}"#.into())
    );
    assert_eq!(send_json("/", "\u{feff}{}\r\n").await.2, "{}");
}

#[tokio::test]
async fn the_content_type_must_be_json() {
    for accepted in
        ["application/json; charset=utf-8", "Application/JSON", "application/activity+json"]
    {
        assert_eq!(send("/", Some(accepted), "{}").await.0, 200);
    }
    for refused in [None, Some("text/json"), Some("application/jsonl"), Some("")] {
        problem(send("/", refused, "{}").await, 415);
    }
    assert_eq!(send("/optional", None, "").await.2, "null");
    assert_eq!(send_json("/optional", "1").await.2, "1");
    problem(send("/optional", Some("text/plain"), "1").await, 415);
}

#[tokio::test]
async fn a_mistake_has_a_pointer_and_a_detail() {
    let expected = json!([{"pointer": "#/items/0/count", "detail": "invalid value: integer `300`, expected u8", "line": 1, "column": 22}]);
    assert_eq!(
        problem(send_json("/", r#"{"items":[{"count":300}]}"#).await, 422)["errors"],
        expected
    );
    for malformed in
        [&b""[..], b"{", b"{} 1", b"{\"id\":1,}", b"{\"items\":[{\"\xff\":1}]}", b"\xff\xfe{\0}\0"]
    {
        let problem = problem(send_json("/", malformed).await, 400);
        assert!(problem["errors"][0]["pointer"].as_str().unwrap().starts_with('#'));
    }
    problem(send_json("/", r#"{"password":["SECRET"]}"#).await, 422);
    assert_eq!(send_json("/own", r#"{"items":[1]}"#).await.2, "items[0]");
}

#[tokio::test]
async fn the_clients_text_stays_text() {
    let body = json!({"items": [{"a/b~ \"é%#<": "</script>\"}]}"}]}).to_string();
    let error = &problem(send_json("/", body).await, 422)["errors"][0];
    assert_eq!(error["pointer"], "#/items/0/a~1b~0%20%22%C3%A9%25%23%3C");
    assert!(error["detail"].as_str().unwrap().contains("</script>"));
}

#[tokio::test]
async fn a_body_that_is_too_large_or_too_deep_is_refused() {
    problem(send_json("/small", r#"{"id":"123"}"#).await, 413);
    problem(send_json("/", format!(r#"{{"raw":{}"#, "[".repeat(1 << 20))).await, 400);
}

#[tokio::test]
async fn options_come_from_the_extensions() {
    problem(send_json("/", "{/* none */}").await, 400);
    assert_eq!(send_json("/lenient", "{/* none */}").await.2, "{}");
}

#[tokio::test]
async fn a_response_that_cannot_be_serialized_is_a_500() {
    problem(send_json("/failing", "").await, 500);
}
