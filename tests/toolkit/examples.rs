//! The programs in `examples/`, on input in memory.

use std::io::{BufReader, Cursor, ErrorKind};

use crate::flaky::Flaky;
use crate::programs::{modem, replace, upload, zip_end};

#[test]
fn modem_tells_the_replies_apart() {
    use modem::Reply::{Error, Ok, Ring};

    let port = b"AT\r\r\nOK\r\nOK\r\n\r\nNOT OK\r\n\r\nRING\r\n\r\nERR\r\nERROR\r\n\r\nOK\r";
    let mut replies = modem::Replies::default();
    assert!(port.iter().filter_map(|&byte| replies.on_byte(byte)).eq([Ok, Ok, Ring, Error]));
}

#[test]
fn replace_filters_its_input() {
    let (arguments, mut output) = (["cat".into(), "dog".into()], Vec::new());
    let count = replace::run(&arguments, Flaky::new(b"a cat, \xff cacat", 2), &mut output).unwrap();
    assert_eq!((count, &output[..]), (2, &b"a dog, \xff cadog"[..]));
    let error = replace::run(&arguments[..1], &b""[..], output).unwrap_err();
    assert_eq!(error.to_string(), "usage: replace NEEDLE WITH");
}

pub fn assert_parts_of_request(parts: &[upload::Part]) {
    let parts: Vec<_> = parts.iter().map(|part| (part.head.trim_ascii(), part.len)).collect();
    let title = &b"Content-Disposition: form-data; name=\"title\""[..];
    let text = &b"Content-Disposition: form-data; name=\"text\""[..];
    assert_eq!(parts, [(title, 5), (text, 12)]);
}

#[test]
fn upload_finds_the_parts_in_reads_of_any_size() {
    let (head, body) = upload::REQUEST.split_once("\r\n\r\n").unwrap();
    assert!(head.ends_with(&format!("Content-Length: {}", body.len())));
    for capacity in 1..=upload::REQUEST.len() {
        let socket = BufReader::with_capacity(capacity, upload::REQUEST.as_bytes());
        assert_parts_of_request(&upload::receive(socket).unwrap());
    }
    let quoted = upload::REQUEST.replace("boundary=cut", "BOUNDARY=\"cut\"; charset=utf-8");
    assert_parts_of_request(&upload::receive(quoted.as_bytes()).unwrap());
}

#[test]
fn upload_refuses_a_request_that_is_cut_short() {
    let request = upload::REQUEST.trim_end().as_bytes();
    for len in 0..request.len() {
        assert_eq!(upload::receive(&request[..len]).unwrap_err().kind(), ErrorKind::InvalidData);
    }
}

#[test]
fn zip_end_is_not_misled_by_a_comment() {
    for comment in [&b""[..], b"PK\x05\x06", b"PK\x05\x06, and more than a record's length after"] {
        let record = [&b"PK\x05\x06\0\0\0\0\x03\0\x03\0"[..], &[0; 8], &[comment.len() as u8, 0]];
        let file = [&vec![b'.'; 70_000], &record.concat(), comment].concat();
        assert_eq!(zip_end::end_record(Cursor::new(file)).unwrap(), (70_000, 3));
    }
    let error = zip_end::end_record(Cursor::new(b"PK\x05\x06")).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::InvalidData);
}
