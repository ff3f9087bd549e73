//! A client and a server that exchange typed messages over TCP on loopback.

use std::error::Error;
use std::net::{Ipv4Addr, SocketAddr};

use cbor_runtime::tokio::Codec;
use cbor_runtime::{Cbor, DecodeOptions};
use futures_util::{SinkExt, StreamExt};
use tokio::net::{TcpListener, TcpStream};
use tokio_util::codec::Framed;

#[derive(Cbor, Debug)]
#[cbor(array)]
enum Request {
    #[cbor(key = 0)]
    Add { amount: u32 },
    #[cbor(key = 1)]
    Reset,
}

#[derive(Cbor, Debug)]
struct Response {
    #[cbor(key = 1)]
    total: u64,
}

async fn serve(listener: TcpListener) -> Result<(), Box<dyn Error>> {
    let codec = Codec::<Request>::with_options(DecodeOptions::new().max_item_len(1024));
    let mut client = Framed::new(listener.accept().await?.0, codec);
    let mut total = 0u64;
    while let Some(request) = client.next().await {
        total = match request? {
            Request::Add { amount } => total.saturating_add(amount.into()),
            Request::Reset => 0,
        };
        client.send(Response { total }).await?;
    }
    Ok(())
}

async fn ask(address: SocketAddr) -> Result<(), Box<dyn Error>> {
    let mut server = Framed::new(TcpStream::connect(address).await?, Codec::<Response>::new());
    for request in [Request::Add { amount: 40 }, Request::Add { amount: 2 }, Request::Reset] {
        server.send(&request).await?;
        println!("{request:?} -> {:?}", server.next().await.ok_or("the server closed")??);
    }
    Ok(())
}

#[tokio::main(flavor = "current_thread")]
async fn main() -> Result<(), Box<dyn Error>> {
    let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).await?;
    let address = listener.local_addr()?;
    tokio::try_join!(serve(listener), ask(address)).map(drop)
}
