//! The tokio-modbus adapter, against frames written out from the Modbus specification.

use std::time::Duration;

use meter_maps::master::{TokioModbus, TokioModbusError};
use meter_maps::{AsyncClient, AsyncTransport, ClientError, DateTime};
use tokio::io::{AsyncReadExt, AsyncWriteExt, DuplexStream};
use tokio_modbus::client::{Context, tcp};

use crate::panel;

type Client = AsyncClient<panel::Settings, TokioModbus>;

/// A peer that expects each request's PDU in turn, and answers with the reply's, unless empty.
fn peer(script: &'static [(&[u8], &[u8])]) -> Context {
    async fn serve(mut stream: DuplexStream, script: &[(&[u8], &[u8])]) -> std::io::Result<()> {
        for &(request, reply) in script {
            let mut frame = vec![0; 7 + request.len()];
            stream.read_exact(&mut frame).await?;
            assert_eq!(&frame[7..], request);
            frame[5] = reply.len() as u8 + 1;
            if !reply.is_empty() {
                stream.write_all(&[&frame[..7], reply].concat()).await?;
            }
        }
        std::future::pending().await
    }
    let (ours, theirs) = tokio::io::duplex(300);
    tokio::spawn(serve(theirs, script));
    tcp::attach(ours)
}

fn client(script: &'static [(&[u8], &[u8])]) -> Client {
    Client::new(Default::default(), TokioModbus::new(peer(script))).unwrap()
}

fn failure<T: std::fmt::Debug>(
    result: Result<T, ClientError<TokioModbusError>>,
) -> TokioModbusError {
    match result {
        Err(ClientError::Transport(error)) => error,
        other => panic!("not a transport's error: {other:?}"),
    }
}

const READ_STARTS: &[u8] = &[3, 0, 205, 0, 1];

#[tokio::test(start_paused = true)]
async fn every_space_is_read_and_written_from_a_spawned_task() {
    let mut client = client(&[
        (READ_STARTS, &[3, 2, 1, 2]),
        (&[4, 0, 0, 0, 2], &[4, 4, 0, 1, 0, 0]),
        (&[2, 0, 0, 0, 1], &[2, 1, 1]),
        (&[1, 0, 9, 0, 1], &[1, 1, 0]),
        (&[5, 0, 9, 0xFF, 0], &[5, 0, 9, 0xFF, 0]),
        (&[6, 1, 0xF4, 0, 7], &[6, 1, 0xF4, 0, 7]),
        (&[16, 2, 0xBC, 0, 3, 6, 14, 4, 17, 11, 35, 14], &[16, 2, 0xBC, 0, 3]),
    ]);
    let task = tokio::spawn(async move {
        assert_eq!(client.get(panel::STARTS).await.unwrap(), 258);
        assert_eq!(client.get(panel::UPTIME).await.unwrap().to_string(), "65536 s");
        assert!(client.get(panel::DIGITAL_INPUT_1).await.unwrap());
        assert!(!client.get(panel::RELAY_1).await.unwrap());
        client.write(panel::RELAY_1, true).await.unwrap();
        client.write(panel::STEP, 7).await.unwrap();
        client.write(panel::CLOCK, DateTime::new(2014, 4, 17, 11, 35, 14).unwrap()).await.unwrap();
    });
    task.await.unwrap();
}

#[tokio::test(start_paused = true)]
async fn an_exception_is_a_refusal_and_leaves_the_connection_usable() {
    let mut client = client(&[(READ_STARTS, &[0x83, 9]), (READ_STARTS, &[3, 2, 0, 1])]);
    let error = failure(client.get(panel::STARTS).await);
    assert_eq!(client.transport().refusal(&error), Some(9));
    assert_eq!(client.get(panel::STARTS).await.unwrap(), 1);
}

#[tokio::test(start_paused = true)]
async fn a_wrong_length_or_echo_is_an_error() {
    let long = client(&[(READ_STARTS, &[3, 4, 0, 1, 0, 2])]).get(panel::STARTS).await;
    assert!(matches!(failure(long), TokioModbusError::Mismatch));
    let other = client(&[(&[6, 1, 0xF4, 0, 7], &[6, 1, 0xF4, 0, 8])]).write(panel::STEP, 7).await;
    assert!(matches!(failure(other), TokioModbusError::Mismatch));
}

#[tokio::test(start_paused = true)]
async fn an_unanswered_request_bars_the_connection() {
    let mut client = client(&[(READ_STARTS, &[])]);
    assert!(matches!(failure(client.get(panel::STARTS).await), TokioModbusError::Timeout));
    assert!(matches!(failure(client.get(panel::STARTS).await), TokioModbusError::OutOfStep));

    client.transport().reconnect(peer(&[(READ_STARTS, &[3, 2, 0, 1]), (READ_STARTS, &[])]));
    assert_eq!(client.get(panel::STARTS).await.unwrap(), 1);
    let cancelled = tokio::time::timeout(Duration::from_millis(1), client.get(panel::STARTS)).await;
    assert!(cancelled.is_err() && !client.transport().is_in_step());
}
