"""What the guide promises students, and a second reckoning of their time."""

from datetime import timedelta

NO_LOSS = "more time, a later deadline or the same answer again never lowers a mark or uses a try"
LAST_COUNTS = "the last thing done in time counts, and nothing typed is dropped in silence"
TRUE_TIME = "the time shown is the time given"
SECRET = "until marks are released, replies are the same for right and wrong"
KEYS_WAIT = "keys are not released while any group can still work"
STEADY = "a regrade that changes nothing changes no mark"

MINUTE = timedelta(minutes=1)


class Broken(AssertionError):
    def __init__(self, promise, steps):
        super().__init__("\n".join([promise, *steps]))
        self.promise = promise


class Times:
    """The machine's own reckoning of when the work ends."""

    def __init__(self, due, late_until=None, minutes=None):
        self.due, self.late_until, self.minutes = due, late_until, minutes
        self.groups, self.group = {}, ""  # each group's deadline, and the student's group
        self.own_due, self.own_minutes, self.percent = None, 0, 0

    @property
    def usual(self):
        return self.groups.get(self.group, self.due)

    def end(self, start):
        due = max(self.usual, self.own_due or self.usual)
        if not self.minutes:
            return max(due, self.late_until)
        extra = MINUTE * (self.minutes * self.percent / 100 + self.own_minutes)
        return min(due, start + MINUTE * self.minutes) + extra
