"""The real thing: `torsor serve` in a process of its own."""

import json
import os
import re
import signal
import subprocess
import sys
import urllib.error
import urllib.request
from contextlib import suppress
from pathlib import Path

import psutil

from tests.support.needs import PATIENCE, eventually

ROOT = Path(__file__).parent.parent.parent
TORSOR = [sys.executable, str(ROOT / "manage.py")]
_CONSOLE = Path(__file__).with_name("console.py")
# These would lead it to the tests' settings, or an installed package to the checkout.
_NOT_INHERITED = ("DJANGO_SETTINGS_MODULE", "PYTHONPATH")


class Server:
    def __init__(self, home, command=TORSOR, **settings):
        self.home, self.command = home, command
        self.env = {k: v for k, v in os.environ.items() if k not in _NOT_INHERITED}
        self.env |= {"TORSOR_HOME": str(home / "data"), **settings}
        self.log = home / "serve.log"
        self.process = self.console = None

    def start(self, *flags):
        with self.log.open("w") as log:
            self.process = subprocess.Popen(
                [*self.command, "serve", "--port", "0", *(flags or ["--demo"])],
                env=self.env,
                cwd=self.home,
                stdout=log,
                stderr=log,
            )
        try:
            eventually(lambda: "Ctrl-C" in self.log.read_text() or not self.running, 3 * PATIENCE)
        except BaseException:
            self.stop()
            raise
        printed = self.log.read_text()
        assert self.running, printed
        self.url = re.search(r"http://127\.0\.0\.1:\d+", printed)[0]
        self.passwords = dict(re.findall(r"(\w+) +password: (\S+)", printed))
        self.tokens = {}
        return self

    @property
    def running(self):
        return self.process is not None and self.process.poll() is None

    def kill(self, containing):
        """SIGKILL for some of its own processes, which it should then start again."""
        victims = self.descendants(containing)
        assert victims
        for pid in victims:
            with suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)

    def stop(self, *_):
        self.process.send_signal(signal.SIGINT)
        if self.console:
            self.console.terminate()
            self.console.communicate()
            self.console = None
        self.process.wait(PATIENCE)

    __enter__, __exit__ = start, stop

    def run(self, *arguments):
        """The output of another command on the same installation."""
        done = subprocess.run(
            [*self.command, *arguments], env=self.env, cwd=self.home, capture_output=True, text=True
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    def python(self, code):
        """What the code prints. A running server keeps one shell, since each is slow to start."""
        shell = ["shell", "--no-imports", "--command"]
        if not self.running:
            return self.run(*shell, code).strip()
        if not self.console or self.console.poll() is not None:
            self.console = subprocess.Popen(
                [*self.command, *shell, _CONSOLE.read_text()],
                env=self.env,
                cwd=self.home,
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                text=True,
            )
        print(json.dumps(code), file=self.console.stdin, flush=True)
        printed, failure = json.loads(self.console.stdout.readline())
        assert not failure, failure
        return printed.strip()

    def request(self, path, body=None, user=None, **headers):
        """The status and the body, parsed if it is JSON."""
        if user:
            if user not in self.tokens:
                self.tokens[user] = self.run("token", user).strip()
            headers["Authorization"] = f"Token {self.tokens[user]}"
        data = json.dumps(body).encode() if isinstance(body, dict) else body
        headers = {"Content-Type": "application/json", **headers}
        try:
            response = urllib.request.urlopen(
                urllib.request.Request(self.url + path, data, headers)
            )
        except urllib.error.HTTPError as error:
            response = error
        with response:
            content = response.read()
            is_json = "json" in response.headers["Content-Type"]
            return response.status, json.loads(content) if is_json else content

    def api(self, path, body=None):
        status, reply = self.request(f"/api/v1/{path}", body, user="teacher")
        assert status in (200, 202), reply
        return reply

    def finished(self, job):
        def outcome():
            state = self.api(f"jobs/{job['id']}/")
            return state if state["status"] in ("done", "failed") else None

        return eventually(outcome)

    def idle(self):
        """Wait until it has no job left."""
        left = "from solver.models import Job;"
        left += "print(Job.objects.filter(status__in=['queued', 'running']).count())"
        eventually(lambda: self.python(left) == "0")
        self.api("problems/")

    def descendants(self, containing=""):
        """The ids of the server's own processes whose command line holds this text."""
        found = []
        for child in psutil.Process(self.process.pid).children(recursive=True):
            with suppress(psutil.Error):
                found += [child.pid] if containing in " ".join(child.cmdline()) else []
        return found
