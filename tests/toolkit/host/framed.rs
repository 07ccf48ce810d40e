//! The codec under `FramedRead`, over a loopback socket.

use std::io::{self, ErrorKind, Write};
use std::net::TcpStream;
use std::sync::mpsc;

use const_kmp::Finder;
use tokio::net::TcpListener;
use tokio_stream::StreamExt;
use tokio_util::codec::FramedRead;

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
