//! Listens on loopback, and serves the routes.

use super::routes::routes;
use super::state::Workbench;
use linkbridge_core::error::{Error, ErrorKind, Result};
use linkbridge_core::workers::STACK_BYTES;
use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;
use tokio::net::TcpListener as AsyncListener;
use tokio::runtime::Builder;

/// Port 0 takes any that is free.
pub(crate) fn listen(port: u16) -> Result<TcpListener> {
    TcpListener::bind((Ipv4Addr::LOCALHOST, port)).map_err(|cause| {
        Error::setting(format!("cannot listen on port {port}: {cause}"))
            .with_hint("choose another with --port")
    })
}

/// Runs until the process is stopped. `announce` gets the page's address.
pub(crate) fn serve(
    listener: TcpListener,
    workbench: Workbench,
    announce: impl FnOnce(&str),
) -> Result<()> {
    run(listener, Arc::new(workbench), announce).map_err(|cause| {
        Error::new(format!("the workbench stopped: {cause}")).with_kind(ErrorKind::Io)
    })
}

fn run(
    listener: TcpListener,
    workbench: Arc<Workbench>,
    announce: impl FnOnce(&str),
) -> io::Result<()> {
    let port = listener.local_addr()?.port();
    listener.set_nonblocking(true)?;
    // Sentences are parsed on the runtime's threads, so those need the parser's deep stack.
    let runtime = Builder::new_current_thread()
        .enable_all()
        .thread_stack_size(STACK_BYTES)
        .build()?;

    // The corpus is parsed while the user opens the page. An error comes up again when the page asks for it.
    let head_start = workbench.clone();
    runtime.spawn_blocking(move || drop(head_start.baseline()));

    announce(&format!("http://127.0.0.1:{port}/"));
    runtime.block_on(async {
        let listener = AsyncListener::from_std(listener)?;
        axum::serve(listener, routes(workbench, port)).await
    })
}
