"""A student at an exam: what they do and when, and the requests that their page sends for it."""

import asyncio
import json
import random
import re
import time
from collections.abc import Coroutine, Iterator
from contextlib import suppress
from typing import Any

from benchmarks.site.browser import Browser, Failed
from benchmarks.site.client import PATIENCE

ARRIVAL = 60  # seconds within which a class comes in
PACE = 15  # mean seconds between one thing done and the next
PASSWORD = "a shaft in torsion"

_QUICKEST = 4
_MARKS_ONLY = {"X-Marks-Only": "1"}
_PULSE = re.compile(r'data-pulse="([^"]+)" data-again="(\d+)"')
_NEWS = re.compile(r'<script id="news"[^>]*>(.*?)</script>')
_FIELD = re.compile(r'<input type="text" name="(answer-\w+)" value="([^"]*)"')


async def until(moment: float) -> None:
    await asyncio.sleep(moment - time.monotonic())


class Student(Browser):
    """Times are those of `time.monotonic`. A seed gives the same behaviour in every release."""

    def __init__(self, url: str, name: str, seed: int) -> None:
        super().__init__(url)
        self.name, self.chance = name, random.Random(seed)
        self.keys: dict[str, dict[str, str]] = {}
        """By attempt, in the exam's order, and by part."""
        self.acknowledged: list[tuple[str, str, str]] = []
        self.answer_due: float | None = None
        self.shed = 0
        self.attempt, self.path, self.fields, self.previews_apart = "", "", {}, False
        self.pulse, self.again, self.next_poll = "", 0, 0.0

    async def sign_in(self) -> None:
        await self.visit("sign-in page", "/login/")
        form = {"username": self.name, "password": PASSWORD}
        path, _ = await self.visit("sign-in", "/login/", form, then="home")
        if path != "/":
            raise SystemExit(f"{self.name} could not sign in.")

    async def start(self, exam: str) -> str:
        return await self._show(
            *await self.visit("start", f"/assignments/{exam}/start/", {}, then="problem")
        )

    async def sit(self, course: str, exam: str, begin: float, end: float) -> None:
        """From the sign-in page on, with a second or two to read each page."""
        await until(begin)
        with suppress(Failed):
            await self.sign_in()
            await until(begin + 1)
            await self.visit("course", f"/courses/{course}/")
            await until(begin + 2)
            await self.visit("exam", f"/assignments/{exam}/")
            await until(begin + 4)
            await self.start(exam)
            await asyncio.gather(self.work(begin + 4, end), self.poll(end))

    async def resume(self, begin: float, end: float) -> None:
        """As if they had been at work for minutes already."""
        self.answer_due = None
        self.next_poll = begin + self.chance.uniform(0, self.again)
        await asyncio.gather(self.work(begin, end, since=20 * PACE), self.poll(end))

    async def work(self, begin: float, end: float, since: float = 0) -> None:
        """Three times in ten the next problem, and otherwise an answer."""
        for moment in self._moments(begin - since, end):
            if moment < begin:
                continue
            with suppress(Failed):
                if self.chance.random() < 0.3:
                    await until(moment)
                    await self.turn()
                else:
                    await self.answer(moment)

    async def turn(self) -> None:
        order = list(self.keys)
        following = order[(order.index(self.attempt) + 1) % len(order)]
        await self._show(*await self.visit("problem", f"/attempts/{following}/"))

    async def answer(self, due: float) -> None:
        """Typed in one burst, and submitted two seconds later, at `due`."""
        self.answer_due, (part, text) = due, self.think()
        async with asyncio.TaskGroup() as unawaited:
            if self.previews_apart:  # as in the first release; only the draft holds back the answer
                unawaited.create_task(_survived(self._preview(part, text, due - 2)))
                await _survived(self._draft(part, text, due - 2))
            else:
                await _survived(self._draft_with_preview(part, text, due - 2))
            await until(due)
            await _survived(self.submit(part, text, due))
            self.answer_due = None

    async def _draft_with_preview(self, part: str, text: str, typed: float) -> None:
        await until(typed + 0.4)
        form = {f"answer-{part}": text, f"typed-answer-{part}": _clock(-0.4), "locale": "en"}
        form |= {"now": _clock(), "previews": part}
        news = json.loads((await self.fetch("draft", f"{self.path}drafts/", form)).text)
        self.shed += news["previews"][part] is None
        self._heard(news.get("pulse"))

    async def _preview(self, part: str, text: str, typed: float) -> None:
        await until(typed + 0.3)
        form = {"part": part, "text": text, "locale": "en"}
        await self.fetch("preview", f"{self.path}preview/", form, _MARKS_ONLY)

    async def _draft(self, part: str, text: str, typed: float) -> None:
        await until(typed + 1)
        await self.fetch("draft", f"{self.path}drafts/", {f"answer-{part}": text, "locale": "en"})

    def think(self) -> tuple[str, str]:
        """A part and its answer. Three in ten are wrong, and so is one that would be a repeat."""
        part, key = self.chance.choice(sorted(self.keys[self.attempt].items()))
        wrong, factor = self.chance.random() < 0.3, self.chance.uniform(1.1, 9)
        if not wrong and self.fields[f"answer-{part}"] != key:
            return part, key
        number, _, unit = key.partition(" ")
        try:
            return part, f"{factor * (float(number) or 1):.5g} {unit}".strip()
        except ValueError:
            return part, f"{factor:.4f}*({key})"

    async def submit(self, part: str, text: str, due: float) -> None:
        self.fields[f"answer-{part}"] = text
        form = self.fields | {"part": part, "locale": "en"}
        form |= {} if self.previews_apart else {"now": _clock(), "previews": ""}
        reply = await self.fetch("answer", self.path, form, _MARKS_ONLY, due)
        self.acknowledged.append((self.attempt, part, text))
        if news := _NEWS.search(reply.text):
            self._heard(json.loads(news[1]).get("pulse"))

    async def poll(self, end: float) -> None:
        while self.pulse and (due := self.next_poll) < end:
            await until(due)
            if self.next_poll == due:  # or else a page or a reply has brought the news
                self.next_poll += self.again
                with suppress(Failed):
                    self._heard(json.loads((await self.fetch("poll", self.pulse)).text))

    def _heard(self, pulse: dict[str, Any] | None) -> None:
        if pulse:
            self.again = pulse["again"]
            self.next_poll = time.monotonic() + self.again

    def _moments(self, moment: float, end: float) -> Iterator[float]:
        while (
            moment := moment + _QUICKEST + self.chance.expovariate(1 / (PACE - _QUICKEST))
        ) < end:
            yield moment

    async def _show(self, path: str, page: str) -> str:
        """The page, once it has whatever a worker was still drawing."""
        self.attempt, self.fields = path.split("/")[2], dict(_FIELD.findall(page))
        self.path, self.previews_apart = path, "data-preview=" in page
        if not self.fields:
            raise SystemExit(f"{path} has nowhere to type an answer.")
        if pulse := _PULSE.search(page):
            self.pulse = pulse[1]
            self._heard({"again": int(pulse[2])})
        pause, last = 0.5, time.monotonic() + PATIENCE
        while "data-awaited" in page:
            if time.monotonic() > last:
                raise SystemExit(f"{path} never got its figure.")
            page = (await self.fetch("figure", f"{path}?awaited=1")).text
            await asyncio.sleep(pause if "data-awaited" in page else 0)
            pause = min(1.5 * pause, 8)
        return page


def _clock(offset: float = 0) -> str:
    return str(int(1000 * (time.time() + offset)))


async def _survived(request: Coroutine[Any, Any, object]) -> None:
    with suppress(Failed):
        await request
