"""A seeded state machine: a student and an instructor act at random, by the pages and the API.

It keeps its own account of the times and of what the student did, and raises `Broken` with the
promise and the steps that led there.
"""

import random
import re
from datetime import datetime, timedelta
from itertools import zip_longest

from django.db import transaction

from courses.coursework.jobs import finish_expired
from courses.coursework.rules import timing
from courses.models import Assignment
from tests.support.desk import Desk, typed_in, words
from tests.support.promises import (
    KEYS_WAIT,
    LAST_COUNTS,
    MINUTE,
    NO_LOSS,
    SECRET,
    STEADY,
    TRUE_TIME,
    Broken,
    Times,
)

UNITS = {"sigma": "MPa", "delta": "mm"}
FACTORS = [1, 1, 1.03, 1.5, -1]
FORMULAS = {1: "N*L/(E*A)", 1.03: "N*L/(3*E*A)", 1.5: "2*N*L/(E*A)", -1: "-N*L/(E*A)"}
UNREADABLE = "unreadable"


class Machine:
    def __init__(self, cast, clock, problem, seed):
        self.chance, self.clock, self.steps = random.Random(seed), clock, [f"seed {seed}"]
        self.exam, due = seed % 2 == 0, clock.after(minutes=self.chance.choice([20, 60]))
        self.tries = self.chance.choice([None, 2, 4])
        self.marks = "withheld" if seed % 4 in (0, 3) else "at_once"
        times = {"minutes": 30} if self.exam else {"late_until": due + 40 * MINUTE}
        rules = {"kind": "exam"} if self.exam else {"late_penalty": 20}
        rules |= {"tries": self.tries, "marks": self.marks, "solutions": "withheld"}
        self.desk = Desk(cast, cast.set(problem, due=due, **times, **rules))
        self.other = Desk(cast, cast.set(problem)).start() if self.marks == "withheld" else None
        self.times = Times(due, **times)
        for name, group in (("student", "A"), ("classmate", "B")):
            cast.course.enrolments.filter(id=cast.members[name].id).update(section=group)
        self.times.group = "A"
        self.started, self.closed, self.handed_in = None, False, False
        # By part: the value that should stand, an unsent one with its text, tries used.
        self.standing, self.drafts, self.used = {}, {}, dict.fromkeys([*UNITS, "law"], 0)
        self.meant = {}  # the value of each text

    def run(self, length):
        self.start()
        weights = {self.answer: 6, self.draft: 5, self.repeat: 3, self.wait: 5, self.sweep: 1}
        weights |= {self.move_deadline: 1, self.extend: 2, self.extra_time: 1, self.hand_in: 0.5}
        weights |= {self.override: 1, self.regrade: 1, self.decide: 1}
        weights |= {self.move_group: 2, self.change_group: 1, self.add_minutes: self.exam}
        steps = self.chance.choices(list(weights), list(weights.values()), k=length)
        steps.insert(self.chance.randrange(3), self.probe)
        for step in [*steps, self.probe, self.run_out, self.draft, self.regrade]:
            self.on_page = self.chance.random() < 0.5
            self.steps.append(f"{self.clock.now:%X} {step.__name__}, on a page: {self.on_page}")
            self.clock.advance(milliseconds=7)  # no two requests come at one instant
            step()
            self.check()

    def hold(self, promise, kept):
        if not kept:
            raise Broken(promise, self.steps)

    @property
    def end(self):
        return self.times.end(self.started)

    @property
    def open(self):
        return not self.closed and self.clock.now <= self.end

    # The student

    def start(self):
        self.clock.advance(minutes=self.chance.choice([0, 17]))
        self.started, summary = self.clock.now, words(self.desk.summary())
        if self.exam:
            promised = f"Duration in minutes {(self.end - self.started) / MINUTE:g} "
            self.hold(TRUE_TIME, promised in summary)
        self.desk.start()

    def spell(self, part, value):
        """One of the ways to type it, and its locale."""
        locale = self.chance.choice(["en", "es"])
        if value == UNREADABLE:
            text = f"{self.chance.randrange(99)} +"
        elif part == "law":
            text = FORMULAS[value].replace("*", self.chance.choice(["*", " * "]))
        else:
            text = self.desk.value(part, value).replace(".", "," if locale == "es" else ".")
            text += self.chance.choice(["", " ", f" {UNITS[part]}"])
        self.meant[part, text.strip()] = value
        self.steps.append(f"    {part} = {text!r} in {locale}")
        return text, locale

    def send(self, route, part, value):
        """The text, if it was in time."""
        (text, locale), in_time = self.spell(part, value), self.open
        if self.on_page:
            path, unlocked = "drafts/" if route == "drafts" else "", {"right": part}
            reply = self.desk.post(path, locale, unlocked, **{part: text})
        else:
            reply = self.desk.send(route, locale, **{part: text})
        refused = reply.status_code == 409 or "assignment is over" in reply.text
        self.hold(TRUE_TIME, refused != in_time)
        if refused:
            self.settle()
            known = [self.standing.get(part), self.drafts.get(part, [None])[0]]
            kept = self.desk.attempt.overdue.get(part, {"text": ""})["text"].strip()
            self.hold(LAST_COUNTS, value in known or self.meant.get((part, kept)) == value)
        return text if in_time else None

    def pick(self):
        return self.chance.choice(list(self.used)), self.chance.choice([*FACTORS, UNREADABLE])

    def has_try(self, part):
        return not self.tries or self.used[part] < self.tries

    def answer(self):
        part, value = self.pick()
        if part in self.drafts and self.chance.random() < 0.3:
            value = self.drafts[part][0]
        if value == self.standing.get(part):
            self.repeat(part)
        elif self.send("submissions", part, value) and value != UNREADABLE and self.has_try(part):
            self.standing[part], self.used[part] = value, self.used[part] + 1
            self.drafts.pop(part, None)

    def repeat(self, part=None):
        if self.standing:
            part = part or self.chance.choice(list(self.standing))
            if not self.open:
                self.sweep()
            before = self.desk.attempt
            if self.send("submissions", part, self.standing[part]):
                self.drafts.pop(part, None)
            self.hold_no_loss(before)

    def draft(self):
        part, value = self.pick()
        if text := self.send("drafts", part, value):
            self.drafts[part] = value, text

    def hand_in(self):
        in_time = self.open
        if self.on_page:
            self.desk.page.post(f"/{self.desk.rules_path}finish/")
        else:
            self.desk.finish()
        self.handed_in |= in_time
        self.settle(uses_try=in_time)

    # The clock

    def wait(self):
        self.clock.advance(minutes=self.chance.choice([1, 5, 15, 30]))

    def run_out(self):
        self.clock.now = max(self.clock.now, self.end + timedelta(seconds=1))

    def sweep(self):
        finish_expired()
        if not self.open:
            self.settle()

    def settle(self, uses_try=False):
        """Drafts fill gaps, and in an exam replace answers. The rest must still be shown."""
        if self.closed:
            return
        self.closed = True
        for part, (value, _text) in list(self.drafts.items()):
            wanted = (self.exam or part not in self.standing) and self.has_try(part)
            if wanted and value not in (UNREADABLE, self.standing.get(part)):
                self.standing[part], self.used[part] = value, self.used[part] + uses_try
                del self.drafts[part]
        page = self.desk.seen().text
        for part, (value, text) in self.drafts.items():
            self.hold(LAST_COUNTS, value == self.standing.get(part) or text.strip() in page)

    # The instructor

    def hold_no_loss(self, before):
        after = self.desk.attempt
        self.hold(NO_LOSS, all(after.credits[p] >= c for p, c in before.credits.items()))
        self.hold(NO_LOSS, all(n == before.tries.get(p, 0) for p, n in after.tries.items()))

    def reopen(self):
        if self.clock.now < self.end:
            self.closed = self.handed_in = False

    def move_deadline(self):
        before, times, later = self.desk.attempt, self.times, self.chance.choice([10, 45]) * MINUTE
        times.due += later
        if self.exam:
            times.minutes += self.chance.choice([0, 20])
            rules = {"due": times.due, "minutes": times.minutes}
        else:
            times.late_until += later
            rules = {"due": times.due, "late_until": times.late_until}
        if self.on_page:
            assert self.desk.post_rules(**rules, reopen="").status_code == 302
        else:
            self.desk.change_rules(**rules)
        if not self.handed_in:
            self.reopen()
        self.hold_no_loss(before)

    def extend(self):
        before, times = self.desk.attempt, self.times
        times.own_due = max(times.usual, times.own_due or times.usual) + 15 * MINUTE
        times.own_minutes += self.chance.choice([0, 25]) * self.exam
        given = {"due": times.own_due, "extra_minutes": times.own_minutes}
        if self.on_page:
            fields = typed_in(given) | {"action": "extend", "reopen": ""}
            assert (
                self.desk.staff_page.post(f"/{self.desk.sitting_path}", fields).status_code == 302
            )
        else:
            self.desk.staff_api("put", f"{self.desk.sitting_path}extension/", given)
        self.reopen()
        self.hold_no_loss(before)

    def move_group(self):
        """A later deadline for the student's group or for the other."""
        before, times, group = self.desk.attempt, self.times, self.chance.choice("AAB")
        times.groups[group] = (
            times.groups.get(group, times.due) + self.chance.choice([10, 70]) * MINUTE
        )
        if self.on_page:
            fields = typed_in({f"due:{name}": due for name, due in times.groups.items()})
            self.desk.post_as_staff("dates/", fields | {"by-group": "", "reopen": ""})
        else:
            dates = {"groups": {name: {"due": due} for name, due in times.groups.items()}}
            self.desk.staff_api("put", f"{self.desk.rules_path}group-dates/", dates)
        if not self.handed_in:
            self.reopen()
        self.hold_no_loss(before)

    def change_group(self):
        """The student trades places with their classmate, and keeps the later of the deadlines."""
        before, times = self.desk.attempt, self.times
        former, had = times.group, times.usual
        times.group = "B" if former == "A" else "A"
        if had > max(times.usual, times.own_due or times.usual):
            times.own_due = had
        for name, group in (("student", times.group), ("classmate", former)):
            path = f"enrolments/{self.desk.cast.members[name].id}/"
            self.desk.staff_api("patch", path, {"section": group})
        if not self.handed_in:
            self.reopen()
        self.hold_no_loss(before)

    def add_minutes(self):
        before = self.desk.attempt
        if self.on_page:
            self.desk.post_as_staff("live/", {"minutes": 10, "all": "", "reopen": ""})
        else:
            given = {"minutes": 10, "enrolments": [self.desk.member.id]}
            self.desk.staff_api("post", f"{self.desk.rules_path}minutes/", given)
        if not self.handed_in:
            self.times.own_minutes += 10
            self.reopen()
        self.hold_no_loss(before)

    def extra_time(self):
        self.sweep()
        before, was_open = self.desk.attempt, self.open
        self.times.percent = min(self.times.percent + 50, 500)
        said = self.desk.set_extra_time(self.times.percent)
        if self.exam and not self.handed_in:
            self.reopen()
        self.hold(TRUE_TIME, ("is open again" in said) == (self.open and not was_open))
        self.hold_no_loss(before)

    def override(self):
        path = f"{self.desk.path}overrides/{self.pick()[0]}/"
        if self.chance.random() < 0.5:
            self.desk.staff_api("put", path, {"credit": 0.5, "comment": "Half"})
        else:
            self.desk.staff_api("delete", path)

    def decide(self):
        for part, mark in self.desk.staff_api("get", self.desk.path)["marks"].items():
            if (kept := mark["overdue"]) and not self.open:
                self.settle()
                value = self.meant[part, kept["text"].strip()]
                body = {"accept": value != UNREADABLE, "arrived": kept["arrived"]}
                self.desk.staff_api("put", f"{self.desk.path}overdue/{part}/", body)
                if body["accept"]:
                    self.standing[part] = value
                    self.drafts.pop(part, None)
        if not self.open:
            self.settle()

    def regrade(self):
        """One that changes nothing; then perhaps a real one, whose floors the next must keep."""
        before = self.desk.attempt.credits, self.desk.sitting.score
        self.desk.regrade()
        self.hold(STEADY, (self.desk.attempt.credits, self.desk.sitting.score) == before)
        if self.chance.random() < 0.5:
            attempt = self.desk.attempt
            self.desk.regrade({"never_lower": True}, rtol=self.chance.choice([0.01, 0.05]))
            self.hold_no_loss(attempt)

    # What must hold

    def check(self):
        attempt = self.desk.attempt
        stored = {p: self.meant[p, text.strip()] for p, (text, *_) in attempt.answers.items()}
        self.hold(LAST_COUNTS, stored == self.standing)
        self.hold(NO_LOSS, all(attempt.tries.get(p, 0) == n for p, n in self.used.items()))
        if self.open or any(self.clock.now <= due for due in self.times.groups.values()):
            closed = timing.closed_for_everyone(Assignment.objects.get(id=self.desk.assignment.id))
            self.hold(KEYS_WAIT, not closed)
        if not self.open:
            return  # to look would hand it in, and the sweeper should have its turn too
        shown = self.desk.api("get", self.desk.sitting_path)
        self.hold(TRUE_TIME, not shown["finished"])
        self.hold(TRUE_TIME, datetime.fromisoformat(shown["ends"]) == self.end)
        if self.exam and self.on_page:
            page = self.desk.summary().text
            pulse = self.desk.page.get(re.search(r'data-pulse="(.*?)"', page)[1]).json()
            left = int((self.end - self.clock.now).total_seconds() * 1000)
            self.hold(TRUE_TIME, f'data-remaining="{left}"' in page and pulse["remaining"] == left)

    def probe(self):
        """The same requests with right answers and with wrong ones, each then undone."""
        if self.marks == "withheld" and self.open:
            pairs = zip_longest(self.replies(1.001, "1"), self.replies(1.701, "7"))
            differences = [f"    {right} | {wrong}" for right, wrong in pairs if right != wrong]
            self.steps += differences[:3]
            self.hold(SECRET, not differences)

    @transaction.atomic
    def replies(self, factor, times):
        desk, other, found, texts = self.desk, self.other, [], []
        law = f"{times}*N*L/(A*E)"
        for each in (desk, other):
            number = each.value("sigma", factor)
            texts += [number, law]
            found += [
                each.send("drafts", law=f"({law})*(sqrt(2)*10^10 + 1 - sqrt(2)*10^10)"),
                each.post(sigma=number, law=law, fields={"right": list(self.used)}),
                each.send(sigma=f"{number} MPa"),
                each.summary(),
                each.api.send("get", each.sitting_path),
            ]
        found.append(desk.page.get(f"/courses/{desk.cast.course.id}/"))
        found += [desk.api.send("post", f"{desk.sitting_path}finish/"), desk.seen()]
        transaction.set_rollback(True)
        varying = "|".join([*map(re.escape, texts), r'csrfmiddlewaretoken" value="\w+'])
        said = "\n".join(f"{reply.status_code} {reply.text}" for reply in found)
        return re.split(r"[\n,]", re.sub(varying, "", said))
