//! Splits an HTTP head and a multipart body as they arrive from a socket. No part is held whole.
//! A thread plays the client.
//!
//! `cargo run --example upload`

use std::io::{self, BufRead, BufReader, ErrorKind, Read, Write};
use std::net::{TcpListener, TcpStream};

use const_kmp::{Finder, Matcher, Piece, kmp};

kmp! { const HEAD_END: Matcher<HeadEnd> = "\r\n\r\n"; }

const MAX_HEAD_LEN: usize = 16 * 1024;

/// One field of a form.
#[derive(Debug, Default)]
pub struct Part {
    /// Its header lines.
    pub head: Vec<u8>,
    /// The length of its content.
    pub len: u64,
}

/// Reads one `multipart/form-data` request.
pub fn receive(mut socket: impl BufRead) -> io::Result<Vec<Part>> {
    let mut head = Vec::new();
    HEAD_END.read_until(&mut socket.by_ref().take(MAX_HEAD_LEN as u64), &mut head)?;
    if !head.ends_with(HEAD_END.needle()) {
        return Err(invalid("the head is cut short, or too long"));
    }
    let head = String::from_utf8_lossy(&head);
    let boundary = boundary(&head).ok_or_else(|| invalid("the head names no boundary"))?;

    let mut splitter = Finder::new(&format!("\r\n--{boundary}")).into_owned().splitter();
    // The line break before the first boundary was the last of the head.
    splitter.feed("\r\n").for_each(drop);
    let (mut parts, mut head_end) = (Vec::<Part>::new(), None);
    loop {
        let chunk = socket.fill_buf()?;
        if chunk.is_empty() {
            return Err(invalid("the body ends before its last boundary"));
        }
        for piece in splitter.feed(chunk) {
            let Piece::Data(mut bytes) = piece else {
                parts.push(Part::default());
                head_end = Some(HEAD_END.stream());
                continue;
            };
            let Some(part) = parts.last_mut() else { continue };
            if let Some(stream) = &mut head_end {
                let end = stream.advance(bytes);
                let (head, content) = bytes.split_at(end.unwrap_or(bytes.len()));
                part.head.extend(head);
                if part.head.starts_with(b"--") {
                    parts.pop(); // Two more dashes mark the last boundary.
                    return Ok(parts);
                } else if part.head.len() > MAX_HEAD_LEN {
                    return Err(invalid("a part's head is too long"));
                }
                head_end.take_if(|_| end.is_some());
                bytes = content;
            }
            part.len += bytes.len() as u64; // A server would store the bytes here.
        }
        let taken = chunk.len();
        socket.consume(taken);
    }
}

fn boundary(head: &str) -> Option<&str> {
    let (_, rest) = kmp!("\r\ncontent-type:", ignore_ascii_case).split_once(head)?;
    let (_, rest) = kmp!("boundary=", ignore_ascii_case).split_once(rest.lines().next()?)?;
    Some(rest.split(';').next()?.trim().trim_matches('"'))
}

fn invalid(cause: &str) -> io::Error {
    io::Error::new(ErrorKind::InvalidData, cause)
}

/// What the client sends.
pub const REQUEST: &str = "POST /notes HTTP/1.1\r\n\
    Content-Type: multipart/form-data; boundary=cut\r\nContent-Length: 139\r\n\r\n\
    --cut\r\nContent-Disposition: form-data; name=\"title\"\r\n\r\nHello\r\n\
    --cut\r\nContent-Disposition: form-data; name=\"text\"\r\n\r\nnot a\r\n--cue\r\n\
    --cut--\r\n";

/// Sends [`REQUEST`] over a loopback socket, a few bytes at a time, and receives it.
pub fn exchange() -> io::Result<Vec<Part>> {
    let listener = TcpListener::bind("127.0.0.1:0")?;
    let mut client = TcpStream::connect(listener.local_addr()?)?;
    client.set_nodelay(true)?;
    std::thread::spawn(move || REQUEST.as_bytes().chunks(7).try_for_each(|c| client.write_all(c)));
    receive(BufReader::new(listener.accept()?.0))
}

fn main() -> io::Result<()> {
    for part in exchange()? {
        println!("{}: {} bytes", part.head.trim_ascii().escape_ascii(), part.len);
    }
    Ok(())
}
