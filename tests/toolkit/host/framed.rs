//! The codec under `FramedRead`.

use std::io::{self, ErrorKind, Read, Write};
use std::net::TcpStream;
use std::pin::Pin;
use std::sync::mpsc;
use std::task::{Context, Poll, Waker};

use bytes::BytesMut;
use const_kmp::{Finder, Matcher, Pattern, kmp};
use tokio::io::{AsyncRead, ReadBuf};
use tokio::net::TcpListener;
use tokio_stream::{Stream, StreamExt};
use tokio_util::codec::{Decoder, FramedRead};

use crate::cases::for_each_text;
use crate::flaky::Flaky;
use crate::support::Naive;

impl AsyncRead for Flaky {
    fn poll_read(
        mut self: Pin<&mut Self>,
        _: &mut Context<'_>,
        buffer: &mut ReadBuf<'_>,
    ) -> Poll<io::Result<()>> {
        match self.read(buffer.initialize_unfilled()) {
            Err(error) if error.kind() == ErrorKind::WouldBlock => Poll::Pending,
            read => Poll::Ready(read.map(|len| buffer.advance(len))),
        }
    }
}

/// The frames of `text` from a socket that is often not ready or fails, and the codec after them.
pub fn frames_under_faults<C>(codec: C, text: &[u8]) -> (Vec<Vec<u8>>, C)
where
    C: Decoder<Item = BytesMut, Error = io::Error>,
{
    let socket = Flaky::new(text, 1 + text.len() / 5).blocking();
    let (mut framed, mut frames, mut failed) = (FramedRead::new(socket, codec), Vec::new(), false);
    loop {
        match Pin::new(&mut framed).poll_next(&mut Context::from_waker(Waker::noop())) {
            Poll::Pending => {}
            Poll::Ready(Some(Ok(frame))) => frames.push(frame.to_vec()),
            Poll::Ready(Some(Err(error))) => failed = crate::flaky::is_transient(&error),
            // `FramedRead` gives one `None` after an error.
            Poll::Ready(None) if failed => failed = false,
            Poll::Ready(None) => return (frames, framed.into_parts().codec),
        }
    }
}

#[test]
fn framed_read_gives_every_short_frame_under_faults() {
    fn check<P: Pattern>(naive: Naive<'_>, matcher: &Matcher<P>) {
        if naive.needle.is_empty() {
            return;
        }
        for_each_text(naive, |text| {
            let mut all = naive.split(text);
            all.truncate(all.len() - usize::from(all[all.len() - 1].is_empty()));
            for max in [0, 2, 50] {
                let (short, long): (Vec<&[u8]>, Vec<_>) = all.iter().partition(|f| f.len() <= max);
                let (frames, codec) =
                    frames_under_faults(matcher.codec(max).skip_long_frames(), text);
                assert_eq!(frames, short, "{max}, {}", naive.describe(text));
                assert_eq!(codec.skipped(), long.len() as u64, "{max}, {}", naive.describe(text));
            }
        });
    }
    for_each_matcher!(check);
}

#[test]
fn only_skipping_gets_framed_read_past_several_long_frames() -> io::Result<()> {
    let runtime = tokio::runtime::Builder::new_current_thread().build()?;
    let polls = |codec| {
        let mut frames = FramedRead::new(&b"toolong1\r\ntoolong2\r\nok\r\n"[..], codec);
        [(); 5].map(|()| runtime.block_on(frames.next()).map(Result::ok))
    };
    let codec = kmp!("\r\n").codec(4);
    assert_eq!(polls(codec.clone()), [Some(None), None, Some(None), None, None]);
    assert_eq!(polls(codec.skip_long_frames()), [Some(Some("ok".into())), None, None, None, None]);
    Ok(())
}

#[test]
fn frames_cross_a_socket() -> io::Result<()> {
    let codec = Finder::new(&String::from("\r\n.\r\n")).into_owned().codec(100_000);
    let runtime = tokio::runtime::Builder::new_current_thread().enable_io().build()?;
    let listener = runtime.block_on(TcpListener::bind("127.0.0.1:0"))?;
    let mut client = TcpStream::connect(listener.local_addr()?)?;
    let (go_on, wait) = mpsc::channel();

    let client = std::thread::spawn(move || {
        let (longest, too_long) = ("x".repeat(100_000), "y".repeat(100_001));
        // Each write waits for the answer to the last, so the cuts fall where they are written.
        for chunk in ["one\r\n.\r\ntwo\r\n", &format!(".\r\n{longest}\r\n.\r\n{too_long}")] {
            client.write_all(chunk.as_bytes())?;
            wait.recv().unwrap();
        }
        client.write_all(b"yyy\r\n.\r\n\r\n.\r\nlast\r\n.")
    });
    let server = runtime.spawn(async move {
        let mut frames = FramedRead::new(listener.accept().await?.0, codec);
        assert_eq!(frames.next().await.unwrap()?, "one");
        go_on.send(()).unwrap();
        assert_eq!(frames.next().await.unwrap()?, "two");
        assert_eq!(frames.next().await.unwrap()?.len(), 100_000);

        // The error comes while the frame is still open.
        assert_eq!(frames.next().await.unwrap().unwrap_err().kind(), ErrorKind::InvalidData);
        assert!(frames.next().await.is_none(), "`FramedRead` pauses after an error");
        go_on.send(()).unwrap();
        assert_eq!(frames.next().await.unwrap()?, "");
        assert_eq!(frames.next().await.unwrap()?, "last\r\n.");
        assert!(frames.next().await.is_none());
        io::Result::Ok(())
    });
    runtime.block_on(server)??;
    client.join().unwrap()
}
