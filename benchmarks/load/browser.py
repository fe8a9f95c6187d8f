"""A browser with no page: one connection that is kept open, cookies, and a record of how long each call took.

It is small because it shares the machine with the server.
"""

import asyncio
import json
import re
import time
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

from benchmarks.load.site import HOST

_PATIENCE = 60  # seconds, for one try
_MOST_TRIES = 300
_SETUP = re.compile(rb'<script id="setup" type="application/json">(.*?)</script>', re.DOTALL)


class BrokenError(Exception):
    """The server said what it should not have."""


@dataclass
class Tally:
    seconds: dict[str, list[float]] = field(default_factory=lambda: defaultdict(list))
    received: Counter[str] = field(default_factory=Counter)  # bytes
    errors: Counter[str] = field(default_factory=Counter)  # tries that had to be made again
    under_way: int = 0

    def within(self, kind: str, percent: float) -> float:
        """Milliseconds."""
        taken = sorted(self.seconds[kind])
        return 1000 * taken[min(int(len(taken) * percent / 100), len(taken) - 1)]

    def line(self, kind: str) -> str:
        count = len(self.seconds[kind])
        if not count:
            return f"  {kind:<10} none"
        figures = ", ".join(f"{each}% in {self.within(kind, each):.1f}" for each in (50, 95, 99, 100))
        return f"  {kind:<10}{count:6} calls of {self.received[kind] / count / 1000:.1f} kB: {figures} ms"


@dataclass
class Reply:
    status: int
    location: str
    body: bytes

    def setup(self) -> Any:
        found = _SETUP.search(self.body)
        if found is None:
            raise BrokenError("a page has no setup")
        return json.loads(found[1])


class Browser:
    def __init__(self, port: int, name: str, language: str = "en") -> None:
        self.port, self.name, self.tally = port, name, Tally()
        self.poll_after = 1.0
        self.cookies = {"django_language": language}
        self._line: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    def close(self) -> None:
        if self._line:
            self._line[1].close()
        self._line = None

    async def sign_in(self, password: str) -> None:
        await self.page("/login/")
        if not await self.form("/login/", "sign-in", username=self.name, password=password):
            raise BrokenError(f"{self.name} could not sign in")

    async def page(self, path: str, kind: str = "page") -> Reply:
        return await self._until_answered(kind, "GET", path, "Accept: text/html\r\n", b"")

    async def fetch(self, path: str, kind: str) -> Reply:
        return await self._until_answered(kind, "GET", path, "Accept: */*\r\n", b"")

    async def form(self, path: str, kind: str = "form", **fields: str) -> str:
        """Where the browser is sent next."""
        body = urlencode(fields | {"csrfmiddlewaretoken": self.cookies["csrftoken"]}).encode()
        headers = "Accept: text/html\r\nContent-Type: application/x-www-form-urlencoded\r\n"
        return (await self._until_answered(kind, "POST", path, headers, body)).location

    async def call(self, path: str, kind: str, body: dict[str, Any], cheat: str = "") -> Any:
        headers = (
            f"Accept: */*\r\nContent-Type: application/json\r\nX-CSRFToken: {self.cookies['csrftoken']}\r\n"
        )
        headers += f"X-Cheat: {cheat}\r\n" if cheat else ""
        reply = await self._until_answered(kind, "POST", path, headers, json.dumps(body).encode())
        if reply.status != 200:
            raise BrokenError(f"{path} sent {self.name} to {reply.location}")
        return json.loads(reply.body)

    async def _until_answered(self, kind: str, method: str, path: str, headers: str, body: bytes) -> Reply:
        """As the pages do, it sends the same again until the server answers. The time includes every try."""
        cookies = "; ".join(f"{name}={value}" for name, value in self.cookies.items())
        request = (
            f"{method} {path} HTTP/1.1\r\nHost: {HOST}:{self.port}\r\nCookie: {cookies}\r\n"
            f"{headers}Content-Length: {len(body)}\r\n\r\n"
        ).encode() + body
        began = time.perf_counter()
        for _try in range(_MOST_TRIES):
            self.tally.under_way += 1
            try:
                async with asyncio.timeout(_PATIENCE):
                    reply = await self._exchange(request)
            except (OSError, asyncio.IncompleteReadError) as error:
                self.close()
                self.tally.errors["refused" if isinstance(error, ConnectionRefusedError) else "cut off"] += 1
            else:
                if reply.status < 400:
                    self.tally.seconds[kind].append(time.perf_counter() - began)
                    self.tally.received[kind] += len(reply.body)
                    return reply
                if reply.status < 500:
                    raise BrokenError(f"{path} answered {self.name} with {reply.status}")
                self.tally.errors[str(reply.status)] += 1
            finally:
                self.tally.under_way -= 1
            if time.perf_counter() - began > 2 * _PATIENCE:
                break
            await asyncio.sleep(0.2)
        raise BrokenError(f"{path} never answered {self.name}")

    async def _exchange(self, request: bytes) -> Reply:
        if self._line is None or self._line[0].at_eof():
            self.close()
            self._line = await asyncio.open_connection(HOST, self.port)
        reader, writer = self._line
        writer.write(request)
        first, *lines = (await reader.readuntil(b"\r\n\r\n")).decode("latin-1").split("\r\n")
        headers = {}
        for line in lines:
            name, _, value = line.partition(": ")
            headers[name] = value.strip()
            if name == "Set-Cookie":
                cookie, _, content = headers[name].partition(";")[0].partition("=")
                self.cookies[cookie] = content
        self.poll_after = float(headers.get("Poll-After", self.poll_after))
        body = await reader.readexactly(int(headers["Content-Length"]))
        return Reply(int(first.split()[1]), headers.get("Location", ""), body)
