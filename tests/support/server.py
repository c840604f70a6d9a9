"""A server of the test's own, on a free port of loopback."""
import http.client
import json
import os
import subprocess
import time
import urllib.parse
from pathlib import Path

from support.command import PATIENCE, run, words

EVENTS = {"Accept": "application/x-ndjson"}
BOUNDARY = "anlcp-test-boundary"


def hard_order():
    """An order that no search proves, so that it runs to its time limit."""
    return run("gen", "--m", 120, "--length", 10000, "--v1", 0.02, "--v2", 0.3, "--demand", 30,
               text=False).stdout


def form(parts):
    """The body and headers of a multipart form, from (part, file name, content) triples."""
    body = b"".join(
        f'--{BOUNDARY}\r\nContent-Disposition: form-data; name="{part}"; filename="{name}"\r\n\r\n'
        .encode() + content + b"\r\n" for part, name, content in parts)
    return (body + f"--{BOUNDARY}--\r\n".encode(),
            {"Content-Type": f"multipart/form-data; boundary={BOUNDARY}"})


def wait_for(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        if time.monotonic() > deadline:
            raise TimeoutError("the condition never held")
        time.sleep(0.02)
    return value


class Server:
    """To be closed."""

    def __init__(self, *arguments, token=None):
        environment = {name: value for name, value in os.environ.items() if name != "ANLCP_TOKEN"}
        self.process = subprocess.Popen(
            words(["serve", "--port", 0, *arguments]), stdout=subprocess.PIPE, text=True,
            env={**environment, **({"ANLCP_TOKEN": token} if token else {})})
        self.url = self.process.stdout.readline().strip()
        self.port = urllib.parse.urlsplit(self.url).port

    def close(self):
        """Fails unless the server ends cleanly, which under ASan means with no leak."""
        self.process.terminate()
        self.process.communicate(timeout=PATIENCE)
        assert self.process.returncode == 0, f"the server ended with {self.process.returncode}"

    def workers(self):
        pid = self.process.pid
        return list(map(int, Path(f"/proc/{pid}/task/{pid}/children").read_text().split()))

    def send(self, route, body=b"", headers=None, method="POST"):
        """The connection, with the request sent. A route with no leading / is under the API."""
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)
        connection.request(method, route if route[0] == "/" else f"/api/v1/{route}", body,
                           headers or {})
        return connection

    def ask(self, *request, **named):
        return finish(self.send(*request, **named))

    def get(self, route, headers=None):
        return self.ask(route, None, headers, method="GET")


def finish(connection):
    """The response, with its `body`, and its `json` if it is that."""
    try:
        response = connection.getresponse()
        response.body = response.read()
    finally:
        connection.close()
    is_json = response.headers["Content-Type"] == "application/json" and response.body
    response.json = json.loads(response.body) if is_json else None
    return response
