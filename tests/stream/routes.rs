//! Reading one text in every way that there is, and checking that they agree. The fuzz target
//! `stream` has these checks too.

use serde::de::{DeserializeOwned, IgnoredAny};
use std::fmt::Debug;
use std::io;
use usher_json::de::Read;
use usher_json::stream::{Tokens, line_chunks};
use usher_json::{
    Deserializer, Encoder, Error, ErrorKind, Feed, Options, ReadOptions, Result, Value,
};

/// Each value with its pointer, or else an error.
pub type Items<T> = Vec<Result<(String, T)>>;

/// A reader that gives at most `.1` bytes at a time.
pub struct Pieces<'a>(pub &'a [u8], pub usize);

impl io::Read for Pieces<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let most = buffer.len().min(self.1);
        self.0.read(&mut buffer[..most])
    }
}

/// All that can be seen of each item.
pub fn describe<T: Debug>(items: &[Result<T>]) -> Vec<String> {
    let describe = |item: &Result<T>| match item {
        Ok(value) => format!("{value:?}"),
        Err(error) => format!("{error} {:?} {} {}", error.kind(), error.offset(), error.pointer()),
    };
    items.iter().map(describe).collect()
}

pub fn selected<'de, T: DeserializeOwned>(
    de: Deserializer<impl Read<'de>>,
    pattern: &str,
) -> Items<T> {
    let mut select = de.select::<T>(pattern);
    std::iter::from_fn(|| Some(select.next()?.map(|value| (select.pointer(), value)))).collect()
}

pub fn fed<T: DeserializeOwned>(text: &[u8], mut feed: Feed, size: usize) -> Items<T> {
    let mut items = Vec::new();
    for piece in text.chunks(size).map(Some).chain([None]) {
        match piece {
            Some(piece) => feed.push(piece),
            None => feed.finish(),
        }
        while let Some(item) = feed.pull::<T>() {
            items.push(item.map(|value| (feed.pointer(), value)));
        }
    }
    items
}

/// What `select` gives from a reader, which a `Feed` and a slice must give too, however the text is cut.
#[track_caller]
pub fn select<T>(text: &[u8], pattern: &str, options: &ReadOptions, sizes: &[usize]) -> Items<T>
where
    T: DeserializeOwned + Debug,
{
    let read = |size| Deserializer::from_reader(Pieces(text, size)).with_options(options);
    let items = selected::<T>(read(usize::MAX), pattern);
    let expected = describe(&items);
    let case = || format!("{pattern:?} in {} with {options:?}", text.escape_ascii());
    for &size in sizes {
        let streamed = selected::<T>(read(size), pattern);
        assert_eq!(describe(&streamed), expected, "reads of {size}: {}", case());
        let fed = fed::<T>(text, Feed::new(pattern).with_options(options), size);
        assert_eq!(describe(&fed), expected, "pushes of {size}: {}", case());
    }
    if !is_utf16(text) {
        let sliced = selected::<T>(Deserializer::from_slice(text).with_options(options), pattern);
        // A reader does not look into a token that ends past the limit, where a slice may find a fault.
        let is_fatal = |item: &Result<_>| item.as_ref().is_err_and(|error| !error.is_data());
        let is_cut = has_kind(&items, ErrorKind::SizeLimit) && sliced.last().is_some_and(is_fatal);
        let (sliced, same) = (describe(&sliced), expected.len() - usize::from(is_cut));
        assert_eq!(sliced.len(), expected.len(), "a slice: {}", case());
        assert_eq!(sliced[..same], expected[..same], "a slice: {}", case());
    }
    items
}

/// Returns the items of `lines` from a reader. A slice and `line_chunks` must yield the same.
#[track_caller]
pub fn lines<T>(text: &[u8], options: &ReadOptions, sizes: &[usize]) -> Vec<Result<T>>
where
    T: DeserializeOwned + Debug,
{
    let read = |size| -> Vec<_> {
        Deserializer::from_reader(Pieces(text, size)).with_options(options).lines().collect()
    };
    let items = read(usize::MAX);
    for &size in sizes {
        assert_eq!(describe(&read(size)), describe(&items), "{size}: {}", text.escape_ascii());
    }
    for &size in sizes.iter().chain(&[16, usize::MAX]) {
        let chunked =
            Vec::from_iter(line_chunks(Pieces(text, 7), size).flat_map(|chunk| match chunk {
                Ok(chunk) => Vec::from_iter(chunk.lines_with_options::<T>(options)),
                Err(error) => vec![Err(error)],
            }));
        let case = format!("chunks of {size}: {}", text.escape_ascii());
        // A line that cannot be read to its end is in no chunk, so nothing finds it too long.
        let mut expected = describe(&items);
        if let [.., Err(long), Err(last)] = &items[..]
            && long.kind() == ErrorKind::SizeLimit
            && long.line() == last.line()
            && line_chunks(text, size).any(|chunk| chunk.is_err())
        {
            expected.remove(expected.len() - 2);
        }
        assert_eq!(describe(&chunked), expected, "{case}");
    }
    if !is_utf16(text) {
        let sliced =
            Vec::from_iter(Deserializer::from_slice(text).with_options(options).lines::<T>());
        assert_eq!(describe(&sliced), describe(&items), "a slice: {}", text.escape_ascii());
    }
    items
}

/// Checks `select` against a walk over each root `Value`, and against what skipping makes of the text.
pub fn check_select(text: &[u8], pattern: &str, options: &ReadOptions, sizes: &[usize]) {
    let items = select::<Value>(text, pattern, options, sizes);
    select::<Vec<u8>>(text, pattern, options, sizes);
    if is_utf16(text) || has_kind(&items, ErrorKind::SizeLimit) {
        return;
    }
    let case = format!("{pattern:?} in {} with {options:?}", text.escape_ascii());
    let roots = |options| Deserializer::from_slice(text).with_options(options);
    if let Some(Err(error)) = roots(options).into_iter::<IgnoredAny>().find(Result::is_err) {
        let found = items.iter().find_map(|item| item.as_ref().err());
        let found = found.unwrap_or_else(|| panic!("{error} was missed: {case}"));
        // Skipping decodes no number or surrogate, so it may get further.
        let is_late = |error: &Error| {
            matches!(error.kind(), ErrorKind::NumberOutOfRange | ErrorKind::Encoding)
        };
        let place = |error: &Error| (error.kind(), error.offset(), error.line(), error.column());
        // To compare keys it does decode them, where `select` first checks all of a key's grammar.
        let is_same_key = is_late(&error)
            && text.get(error.offset()..found.offset()).is_some_and(|between| {
                between.windows(2).all(|pair| pair[1] != b'"' || pair[0] == b'\\')
            });
        let is_same = is_late(found) || is_same_key || place(found) == place(&error);
        assert!(is_same, "{found}, not {error}: {case}");
    }
    // A `Value` keeps only one of two equal keys.
    let unique = options.clone().deny_duplicate_keys(true);
    if let Ok(roots) = roots(&unique).into_iter().collect::<Result<Vec<Value>>>() {
        let (segments, mut walked) = (Vec::from_iter(pattern.split('/').skip(1)), Vec::new());
        roots.iter().for_each(|root| walk(root, &segments, String::new(), &mut walked));
        assert_eq!(describe(&items), describe(&walked), "{case}");
    }
}

fn walk(value: &Value, segments: &[&str], pointer: String, out: &mut Items<Value>) {
    let Some((&segment, rest)) = segments.split_first() else {
        return out.push(Ok((pointer, value.clone())));
    };
    let children: Vec<(String, &Value)> = match value {
        Value::Array(array) => {
            array.iter().enumerate().map(|(i, it)| (i.to_string(), it)).collect()
        }
        Value::Object(map) => map.iter().map(|(key, it)| (escape(key), it)).collect(),
        _ => Vec::new(),
    };
    for (name, child) in children {
        if segment == "*" || segment.replace("~2", "*") == name {
            walk(child, rest, format!("{pointer}/{name}"), out);
        }
    }
}

/// `key` as a segment of a pointer.
pub fn escape(key: &str) -> String {
    key.replace('~', "~0").replace('/', "~1")
}

/// Checks `lines` against `from_slice` on each line.
pub fn check_lines(text: &[u8], options: &ReadOptions, sizes: &[usize]) {
    let items = lines::<Value>(text, options, sizes);
    if is_utf16(text) || has_kind(&items, ErrorKind::SizeLimit) {
        return;
    }
    // The input's own byte-order mark is no part of its first line.
    let unmarked = text.strip_prefix(b"\xef\xbb\xbf").unwrap_or(text);
    let expected = unmarked.split(|&byte| byte == b'\n').zip(1..).filter_map(|(line, number)| {
        // Files that were joined have a byte-order mark each, and the first may end in blanks.
        let blanks = line.iter().take_while(|byte| b" \t\r".contains(byte)).count();
        let line = line[blanks..].strip_suffix(b"\r").unwrap_or(&line[blanks..]);
        Deserializer::from_slice(line).with_options(options).end().err()?;
        Some(usher_json::from_slice_with_options::<Value>(line, options).map_err(|_| number))
    });
    let items = items.into_iter().map(|item| item.map_err(|error| error.line()));
    assert_eq!(Vec::from_iter(items), Vec::from_iter(expected), "{}", text.escape_ascii());
}

/// Checks `complete` against `validate`.
pub fn check_complete(text: &[u8]) {
    let (mut json, shown) = (Vec::new(), text.escape_ascii());
    match (usher_json::complete(&mut json, text), usher_json::validate(text)) {
        (Ok(()), Ok(())) => assert_eq!(json, text.strip_prefix(b"\xef\xbb\xbf").unwrap_or(text)),
        (Ok(()), Err(cut)) => assert!(cut.is_eof() && usher_json::is_valid(&json), "{shown}"),
        (Err(error), valid) => {
            assert!(valid.is_err() && json.is_empty(), "{shown}");
            assert!(!error.is_eof() || !text.iter().any(|byte| b"[{\"".contains(byte)), "{shown}");
        }
    }
}

/// Checks that `Tokens` copies a text as `compact` and `indent` do, and that its tokens, written by
/// an `Encoder`, are the same values.
pub fn check_tokens(text: &[u8], size: usize) {
    if is_utf16(text) {
        return;
    }
    let options = ReadOptions::new().max_depth(10_000);
    let tokens = || Deserializer::from_reader(Pieces(text, size)).with_options(&options).tokens();
    for indent in [None, Some("\t")] {
        let (mut tokens, mut copy, mut expected) = (tokens().one_value(), Vec::new(), Vec::new());
        let copied = (|| {
            while tokens.next_root()? {
                tokens.copy(indent, &mut copy)?;
            }
            Ok(copy)
        })();
        let whole = match indent {
            None => usher_json::compact(&mut expected, text),
            Some(indent) => usher_json::indent(&mut expected, text, "", indent),
        };
        let shown = |json: Vec<u8>| String::from_utf8(json.trim_ascii_end().to_vec()).unwrap();
        let (copied, whole) = (copied.map(shown), whole.map(|()| shown(expected)));
        assert_eq!(describe(&[copied]), describe(&[whole]), "{size}: {}", text.escape_ascii());
    }
    let encoded = encode_tokens(tokens().one_value());
    let from_slice = Deserializer::from_slice(text).with_options(&options).tokens().one_value();
    // Of two faults in one string, a reader may meet the later one first.
    let sliced = encode_tokens(from_slice).map_err(|error| error.pointer());
    assert_eq!(encoded.as_ref().map_err(Error::pointer), sliced.as_ref().map_err(String::clone));
    match usher_json::from_slice::<Value>(text) {
        Ok(value) => assert_eq!(usher_json::from_slice::<Value>(&encoded.unwrap()).unwrap(), value),
        Err(_) => assert!(encoded.is_err() || usher_json::validate(text).is_ok()),
    }
}

fn encode_tokens<'de>(mut tokens: Tokens<impl Read<'de>>) -> Result<Vec<u8>> {
    let mut encoder = Encoder::new(Vec::new(), &Options::new());
    while let Some(token) = tokens.next_token()? {
        encoder.token(token).expect("the grammar has been checked");
    }
    Ok(encoder.finish().expect("every container has ended"))
}

fn has_kind<T>(items: &[Result<T>], kind: ErrorKind) -> bool {
    items.iter().any(|item| item.as_ref().is_err_and(|error| error.kind() == kind))
}

/// A slice is never read as UTF-16.
fn is_utf16(text: &[u8]) -> bool {
    matches!(text, [0xfe..=0xff | 0, ..] | [_, 0, ..])
}

/// Checks that every reader finds in `text` what `from_str` does, or fails as it does. `pattern` is
/// taken as a JSON Pointer, with the first child for each `*`. Returns whether there was a value.
pub fn check_readers_agree(text: &[u8], pattern: &str) -> bool {
    let Ok(text) = str::from_utf8(text) else { return false };
    let pointer = pattern.replace('*', "0").replace("~2", "*");
    let at = usher_json::from_str_at::<Value>(text, &pointer);
    let document = usher_json::Document::parse(text.as_bytes());
    let root = match usher_json::from_str::<Value>(text) {
        Ok(root) => root,
        // A skipped value is checked for its syntax, and not for whether a `Value` can hold it.
        Err(error) => {
            let is_about_a_value =
                [ErrorKind::NumberOutOfRange, ErrorKind::Encoding].contains(&error.kind());
            assert!(document.is_err() && (at.is_err() || is_about_a_value), "{text:?}: {at:?}");
            return false;
        }
    };
    let expected = root.pointer(&pointer).cloned();
    assert_eq!(at.unwrap(), expected, "{pointer} in {text:?}");
    let document = document.unwrap();
    let node = document
        .root()
        .pointer(&pointer)
        .map(|node| serde::Deserialize::deserialize(node).unwrap());
    assert_eq!(node, expected, "{pointer} in {text:?}");
    assert_eq!(usher_json::edit::Editor::json(text).unwrap().get(&pointer).unwrap(), expected);
    let Some(expected) = expected else { return false };

    // These may yield each duplicate. Of a text that is cut short, they yield nothing else.
    let pattern = pointer.replace('*', "~2");
    let values = |text: &[u8]| {
        let items = select::<Value>(text, &pattern, &ReadOptions::new(), &[7]);
        Vec::from_iter(items.into_iter().filter_map(|item| Some(item.ok()?.1)))
    };
    let all = values(text.as_bytes());
    assert_eq!(all.last(), Some(&expected), "{pattern} in {text:?}");
    for end in (1..text.len()).step_by(1 + text.len() / 8).filter(|_| !pattern.is_empty()) {
        assert!(
            all.starts_with(&values(&text.as_bytes()[..end])),
            "{pattern} in {text:?} to {end}"
        );
    }
    true
}
