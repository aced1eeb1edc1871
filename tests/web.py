"""HTTP to a running instrument, with the standard library's client."""

import http.client
import json
from contextlib import closing, contextmanager
from typing import NamedTuple

from running import PATIENCE_SECONDS


class Reply(NamedTuple):
    status: int
    headers: http.client.HTTPMessage
    text: str

    @property
    def json(self):
        return json.loads(self.text)


class Web:
    def __init__(self, instrument):
        self.port = int(instrument.logged(r"page on http://\S+:(\d+)/"))
        self.url = f"http://127.0.0.1:{self.port}/"

    @contextmanager
    def open(self, method, path, body=None, headers=None):
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE_SECONDS)) as connection:
            connection.request(method, path, body, headers or {})
            with connection.getresponse() as response:
                yield response

    def request(self, method, path, body=None, headers=None):
        with self.open(method, path, body, headers) as response:
            return Reply(response.status, response.headers, response.read().decode())

    def get(self, path, **headers):
        return self.request("GET", path, headers=headers)

    def post(self, path, body, **headers):
        """Sends a dictionary as JSON, and anything else as it is."""
        body = json.dumps(body) if isinstance(body, dict) else body
        return self.request("POST", path, body, {"Content-Type": "application/json"} | headers)

    def values(self):
        return {key: setting["value"] for key, setting in self.get("/api/settings").json["settings"].items()}

    def sensor(self, name):
        return self.get("/api/status").json["sensors"][name]["value"]


def events(stream):
    """The name, data and id of each server-sent event."""
    fields = {}
    for line in stream:
        if line.strip():
            name, value = line.decode().rstrip("\n").split(": ", 1)
            fields[name] = value
        else:
            yield fields["event"], json.loads(fields["data"]), fields.get("id")
            fields = {}
