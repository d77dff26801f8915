"""The WebSocket on which the runner serves its one kernel."""

import hmac
import json
import logging
import os
import threading
from collections.abc import Callable
from http import HTTPStatus

import msgspec
from websockets.http11 import Request, Response
from websockets.sync.server import ServerConnection, serve

from ..memory import format_size
from . import lifeline
from .protocol import Greeting, KernelMessage, Message

# Browsers and notebook files cope badly with more, and Node refuses three times as much.
MAX_MESSAGE_BYTES = 32 * 1024**2


class TooLargeError(Exception):
    pass


class Channel:
    """Printed text does not pass through here: the kernel reads it from the runner's stdout and stderr."""

    _connection: ServerConnection

    def __init__(self, greeting: Greeting) -> None:
        self._authorization = f"Bearer {greeting.secret}".encode()
        self._marker = greeting.marker.encode()
        # Copies, since users' code may redirect the originals.
        self._streams = [os.dup(1), os.dup(2)]
        self._event_lock = threading.RLock()

    def listen(self, receive: Callable[[KernelMessage], None]) -> None:
        """Tells the kernel the port, and calls `receive` on another thread from then on."""
        silent = logging.Logger(__name__)
        silent.disabled = True
        server = serve(
            lambda connection: self._read(connection, receive),
            host="127.0.0.1",
            port=0,
            process_request=self._refuse_strangers,
            compression=None,
            ping_interval=None,
            max_size=None,
            logger=silent,
        )
        threading.Thread(target=server.serve_forever, daemon=True).start()
        os.write(self._streams[0], b"%b%d\n" % (self._marker, server.socket.getsockname()[1]))

    def send(self, message: Message) -> None:
        self._connection.send(_encode(message), text=True)

    def send_event(self, event: Message) -> None:
        """Marks the event's place in stdout and stderr, so that the kernel can put all three in order."""
        encoded = _encode(event)
        with self._event_lock:
            for stream in self._streams:
                os.write(stream, self._marker)
            self._connection.send(encoded, text=True)

    def _refuse_strangers(self, connection: ServerConnection, request: Request) -> Response | None:
        given = "".join(request.headers.get_all("Authorization")).encode(errors="replace")
        # Browsers always send an origin, and no page has any business here.
        if "Origin" in request.headers or not hmac.compare_digest(given, self._authorization):
            return connection.respond(HTTPStatus.FORBIDDEN, "Forbidden\n")
        return None

    def _read(self, connection: ServerConnection, receive: Callable[[KernelMessage], None]) -> None:
        self._connection = connection
        decoder = msgspec.json.Decoder(KernelMessage)
        try:
            for text in connection:
                receive(decoder.decode(text))
        except msgspec.MsgspecError as error:
            os.write(self._streams[1], f"The runner got a message that is not valid: {error}\n".encode())
        finally:
            lifeline.end()


def _encode(message: Message) -> bytes:
    try:
        encoded = msgspec.json.encode(message)
    except UnicodeEncodeError:
        # Half a surrogate pair has no UTF-8 form, but it has a JSON escape.
        encoded = json.dumps(msgspec.to_builtins(message)).encode()
    if len(encoded) > MAX_MESSAGE_BYTES:
        size, limit = format_size(len(encoded)), format_size(MAX_MESSAGE_BYTES)
        raise TooLargeError(f"This output is not shown: it has {size}, and the limit is {limit}.")
    return encoded
