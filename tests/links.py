"""A field link on loopback, which a test can cut, slow down and make lossy."""

import contextlib
import queue
import random
import socket
import threading
import time

from products import udp_socket

PACKET_BYTES = 1400
HEADER_BYTES = 48
BUFFER_SECONDS = 1


class Link:
    """Carries one instrument's stream and its control port. Use it in a `with`.

    All that goes toward the host shares one queue, as in a modem. When that is full, datagrams are lost and TCP waits.
    """

    def __init__(self, bits_per_second=None):
        self.bits_per_second = bits_per_second
        self.stream_to = None  # the receiver's port, or None while the stream is cut
        self.loss = 0  # the share of datagrams that are lost
        self.overflows = 0
        self.replied_bytes = 0
        self.datagrams = []  # each that the instrument sent
        self.rewrite = lambda request: request
        self._control_to = None
        self._connections = []
        self._random = random.Random(1)
        self._queue = queue.Queue()
        self._free_at = 0
        self._lock = threading.Lock()
        self._closing = False
        self._udp = udp_socket()
        self._tcp = socket.create_server(("127.0.0.1", 0))
        self.settings = {"stream.destination": f"127.0.0.1:{self._udp.getsockname()[1]}"}
        self.fetch = ["--fetch", f"127.0.0.1:{self._tcp.getsockname()[1]}"]

    def __enter__(self):
        for server in self._udp, self._tcp:
            server.settimeout(0.1)
        self._threads = [self._start(job) for job in (self._relay, self._accept, self._deliver)]
        return self

    def __exit__(self, *_):
        self._closing = True
        self.control_to(None)
        for thread in self._threads:
            thread.join()
        self._udp.close()
        self._tcp.close()

    def control_to(self, port):
        """Drops every connection. Later ones go to this port, or are closed at once if it is None."""
        with self._lock:
            self._control_to, dropped, self._connections = port, self._connections, []
        self._shut(dropped)

    @staticmethod
    def _shut(connections):
        for connection in connections:
            with contextlib.suppress(OSError):
                connection.shutdown(socket.SHUT_RDWR)

    @staticmethod
    def _start(job, *arguments):
        thread = threading.Thread(target=job, args=arguments, daemon=True)
        thread.start()
        return thread

    def _offer(self, size, send):
        """Queues a packet, and tells whether there was room."""
        with self._lock:
            now, rate = time.monotonic(), self.bits_per_second
            if self._free_at - now > BUFFER_SECONDS:
                return False
            self._free_at = max(now, self._free_at) + (8 * (size + HEADER_BYTES) / rate if rate else 0)
            self._queue.put((self._free_at, send))
            return True

    def _deliver(self):
        while not self._closing:
            with contextlib.suppress(queue.Empty, OSError):
                due, send = self._queue.get(timeout=0.1)
                time.sleep(max(0, due - time.monotonic()))
                send()

    def _relay(self):
        while not self._closing:
            with contextlib.suppress(TimeoutError):
                self._pass_on(self._udp.recv(9000))

    def _pass_on(self, datagram):
        self.datagrams.append(datagram)
        if (port := self.stream_to) and self._random.random() >= self.loss:
            self.overflows += not self._offer(len(datagram), lambda: self._udp.sendto(datagram, ("127.0.0.1", port)))

    def _accept(self):
        while not self._closing:
            with contextlib.suppress(TimeoutError):
                self._start(self._serve, self._tcp.accept()[0])

    def _serve(self, host):
        with host, socket.socket() as instrument, contextlib.suppress(OSError):
            with self._lock:
                port = self._control_to
                self._connections += [host, instrument]
            if port:
                instrument.connect(("127.0.0.1", port))
                host.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
                self._start(self._pass_requests, host, instrument)
                try:
                    while packet := instrument.recv(PACKET_BYTES):
                        while not self._offer(len(packet), lambda packet=packet: host.sendall(packet)):
                            time.sleep(0.01)
                        self.replied_bytes += len(packet)
                finally:
                    self._shut([host])

    def _pass_requests(self, host, instrument):
        with contextlib.suppress(OSError), host.makefile("rb") as requests:
            for request in requests:
                instrument.sendall(self.rewrite(request))
        self._shut([instrument])
