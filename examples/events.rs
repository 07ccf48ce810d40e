//! Reads server-sent events as they arrive from a socket, whichever line ends the server writes.
//! A thread plays the server.
//!
//! `cargo run --example events`

use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::net::{TcpListener, TcpStream};

use const_kmp::any::Piece;
use const_kmp::{kmp, kmp_any};

const MAX_HEAD_LEN: u64 = 16 * 1024;
/// What a server that never ends an event can make us hold.
const MAX_EVENT_LEN: usize = 1024 * 1024;

/// One message of the server's.
#[derive(Debug, PartialEq, Eq)]
pub struct Event {
    /// Its field `event`, or else `message`.
    pub kind: String,
    /// Its `data` lines, joined.
    pub data: String,
    /// The last `id` that the server sent, in this event or before.
    pub id: String,
}

/// Calls `on_event` as soon as each event of a response's body is whole. One that the end of the
/// body cuts short is dropped.
pub fn receive(mut body: impl BufRead, mut on_event: impl FnMut(Event)) -> io::Result<()> {
    // The last byte of one line end and the first of the next. Any mix of CR, LF and CRLF makes an
    // empty line in one of these ways, and none waits for a further byte.
    let mut splitter = kmp_any!("\n\n" | "\n\r" | "\r\r").splitter();
    let (mut block, mut id, mut is_first) = (Vec::new(), String::new(), true);
    loop {
        let chunk = match body.fill_buf() {
            Ok([]) => return Ok(()),
            Err(error) if error.kind() == ErrorKind::Interrupted => continue,
            chunk => chunk?,
        };
        for piece in splitter.feed(chunk) {
            match piece {
                Piece::Data(bytes) if block.len() + bytes.len() > MAX_EVENT_LEN => {
                    return Err(io::Error::new(ErrorKind::InvalidData, "an event is too long"));
                }
                Piece::Data(bytes) => block.extend_from_slice(bytes),
                Piece::Match(..) => {
                    let text = String::from_utf8_lossy(&block);
                    let lines = text.strip_prefix('\u{FEFF}').filter(|_| is_first).unwrap_or(&text);
                    parse(lines, &mut id).into_iter().for_each(&mut on_event);
                    block.clear();
                    is_first = false;
                }
            }
        }
        let taken = chunk.len();
        body.consume(taken);
    }
}

/// The event of these lines, if any of them is `data`.
fn parse(lines: &str, id: &mut String) -> Option<Event> {
    let (mut kind, mut data) = ("", Vec::new());
    for line in kmp_any!('\r' | '\n').split(lines) {
        match kmp_any!(":" | ": ").split_once(line).unwrap_or((line, "")) {
            ("event", value) => kind = value,
            ("data", value) => data.push(value),
            ("id", value) if !value.contains('\0') => value.clone_into(id),
            _ => {} // A comment, or a field that we have no use for.
        }
    }
    let kind = if kind.is_empty() { "message" } else { kind };
    (!data.is_empty()).then(|| Event { kind: kind.into(), data: data.join("\n"), id: id.clone() })
}

/// What the server sends.
const RESPONSE: &str = "HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\n\r\n\
    : keep alive\n\n\
    id: 1\ndata: Hello\n\n\
    event: verse\r\ndata: two\r\ndata: lines\r\n\r\n\
    id: 2\rdata: Bye\r\r";

/// Sends a response over a loopback socket, a few bytes at a time, and receives its events.
pub fn exchange(on_event: impl FnMut(Event)) -> io::Result<()> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let mut socket = BufReader::new(TcpStream::connect(listener.local_addr()?)?);
    let (mut server, _) = listener.accept()?;
    server.set_nodelay(true)?;
    std::thread::spawn(move || RESPONSE.as_bytes().chunks(7).try_for_each(|c| server.write_all(c)));
    kmp!("\r\n\r\n").read_until(&mut socket.by_ref().take(MAX_HEAD_LEN), &mut Vec::new())?;
    receive(socket, on_event)
}

fn main() -> io::Result<()> {
    exchange(|Event { kind, data, id }| println!("{id} {kind}: {data:?}"))
}
