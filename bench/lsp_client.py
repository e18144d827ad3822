"""A small LSP client over stdio, for driving any language server from a script."""

import json
import os
import queue
import subprocess
import threading
import time
from pathlib import Path
from urllib.parse import unquote, urlparse

LANGUAGE_IDS = {
    ".rhai": "rhai",
    ".behl": "behl",
    ".luau": "luau",
    ".lua": "luau",
    ".t": "turing",
    ".tu": "turing",
}


class ServerError(Exception):
    """The server answered with an error, stayed silent, or went away."""


def path_of(uri: str) -> Path:
    return Path(unquote(urlparse(uri).path))


def position_at(text: str, offset: int) -> dict:
    """The UTF-16 position of a character offset."""
    start = text.rfind("\n", 0, offset) + 1
    character = len(text[start:offset].encode("utf-16-le")) // 2
    return {"line": text.count("\n", 0, offset), "character": character}


class Client:
    def __init__(self, command: list[str], root: Path, timeout: float = 10.0):
        self.timeout = timeout
        self.diagnostics: dict[Path, list[dict]] = {}
        self._inbox: queue.Queue = queue.Queue()
        self._last_id = 0
        self._versions: dict[Path, int] = {}
        self.process = subprocess.Popen(
            command,
            cwd=root,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,
        )
        threading.Thread(target=self._read, daemon=True).start()
        try:
            self.request("initialize", {
                "processId": os.getpid(),
                "rootUri": root.as_uri(),
                "workspaceFolders": [{"uri": root.as_uri(), "name": root.name}],
                "capabilities": {
                    "textDocument": {
                        "publishDiagnostics": {},
                        "hover": {"contentFormat": ["markdown"]},
                    },
                    "workspace": {"workspaceEdit": {"documentChanges": True}},
                },
            })
        except ServerError:
            self.close()
            raise
        self.notify("initialized", {})

    def __enter__(self) -> "Client":
        return self

    def __exit__(self, *_) -> None:
        self.close()

    def close(self) -> None:
        self.process.kill()
        self.process.wait()

    def open(self, path: Path, text: str) -> None:
        self._versions[path] = 1
        language = LANGUAGE_IDS[path.suffix]
        document = {"uri": path.as_uri(), "languageId": language, "version": 1, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": document})

    def replace_text(self, path: Path, text: str) -> None:
        self._versions[path] += 1
        self.notify("textDocument/didChange", {
            "textDocument": {"uri": path.as_uri(), "version": self._versions[path]},
            "contentChanges": [{"text": text}]})

    def ask(self, method: str, path: Path, position: dict, **more):
        return self.request(f"textDocument/{method}",
                            {"textDocument": {"uri": path.as_uri()}, "position": position, **more})

    def notify(self, method: str, params) -> None:
        self._send({"method": method, "params": params})

    def request(self, method: str, params):
        self._last_id += 1
        self._send({"id": self._last_id, "method": method, "params": params})
        deadline = time.monotonic() + self.timeout
        while True:
            message = self._next(deadline)
            if "method" not in message and message.get("id") == self._last_id:
                if "error" in message:
                    raise ServerError(f"{method}: {message['error'].get('message')}")
                return message.get("result")

    def wait_until(self, holds) -> None:
        """Take messages until `holds()` is true."""
        deadline = time.monotonic() + self.timeout
        while not holds():
            self._next(deadline)

    def peak_memory_mib(self) -> float:
        status = Path(f"/proc/{self.process.pid}/status").read_text()
        return int(status.split("VmHWM:")[1].split()[0]) / 1024

    def _next(self, deadline: float) -> dict:
        try:
            message = self._inbox.get(timeout=max(0.0, deadline - time.monotonic()))
        except queue.Empty:
            raise ServerError(f"no answer in {self.timeout:g} s") from None
        if message is None:
            raise ServerError("the server went away")
        method = message.get("method")
        if method == "textDocument/publishDiagnostics":
            params = message["params"]
            self.diagnostics[path_of(params["uri"])] = params["diagnostics"]
        elif method and "id" in message:
            self._answer(message)
        return message

    def _answer(self, request: dict) -> None:
        result = None
        if request["method"] == "workspace/configuration":
            result = [{} for _ in request["params"]["items"]]
        self._send({"id": request["id"], "result": result})

    def _send(self, message: dict) -> None:
        body = json.dumps({"jsonrpc": "2.0", **message}).encode()
        try:
            self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
            self.process.stdin.flush()
        except BrokenPipeError:
            raise ServerError("the server went away") from None

    def _read(self) -> None:
        length = 0
        for line in self.process.stdout:
            if line.lower().startswith(b"content-length:"):
                length = int(line.split(b":")[1])
            elif not line.strip():
                self._inbox.put(json.loads(self.process.stdout.read(length)))
        self._inbox.put(None)
