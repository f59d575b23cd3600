"""An installation that starts from what a release stored, seen only from the outside."""

import json
import signal
import sqlite3
import subprocess
from contextlib import closing
from zipfile import ZipFile

import psycopg

from tests.support.needs import eventually, program
from tests.support.server import Server

STORED_LMS = "https://lms.invalid"
LMS_ADDRESSES = {
    "lms_platform": ["issuer", "login_url", "token_url", "key_set_url"],
    "lms_context": ["columns_url", "roster_url"],
    "lms_column": ["url"],
}

VISIT = """
import json
from django.contrib.auth.models import User
from django.test import Client

visits = json.loads({visits!r})
browser = Client(SERVER_NAME="localhost")
browser.cookies["sessionid"] = visits["session"]
found = dict(pages={{page: browser.get(page).status_code for page in visits["pages"]}})
for name, paths in visits["paths"].items():
    token = dict(Authorization="Token " + visits["tokens"][name])
    client = Client(SERVER_NAME="localhost", headers=token)
    replies = {{path: client.get("/api/v1/" + path) for path in paths}}
    found[name] = {{path: [reply.status_code, reply.json()] for path, reply in replies.items()}}
found["rights"] = {{
    user.username: sorted(right.partition(".")[2] for right in user.get_all_permissions())
    for user in User.objects.all()
}}
print(json.dumps(found))
"""


class Installation(Server):
    """On PostgreSQL if it is given a database's URL, and otherwise on SQLite."""

    def __init__(self, home, url="", **options):
        super().__init__(home, TORSOR_DATABASE_URL=url, **options)
        self.database, self.data = url, home / "data"

    def unpack(self, archive):
        with ZipFile(archive) as files:
            files.extractall(self.data)
        if self.database:
            load = ["--no-psqlrc", "--set", "ON_ERROR_STOP=1", "--file", self.data / "dump.sql"]
            subprocess.run([program("psql"), *load, self.database], check=True, capture_output=True)

    def sql(self, statement):
        if self.database:
            connection = psycopg.connect(self.database, autocommit=True)
        else:
            connection = sqlite3.connect(self.data / "torsor.sqlite3", 30, isolation_level=None)
        with closing(connection):
            cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else None

    def visit(self, visits):
        """What the stored session and tokens are shown, and each account's rights."""
        return json.loads(self.python(VISIT.format(visits=json.dumps(visits))))

    def move_lms(self, url):
        for table, columns in LMS_ADDRESSES.items():
            changes = (f"{name} = REPLACE({name}, '{STORED_LMS}', '{url}')" for name in columns)
            self.sql(f"UPDATE {table} SET {', '.join(changes)}")

    def work(self, sweeping):
        """Run a worker until no job is left. Unless it sweeps, it knows only of the queue's."""
        env = self.env | ({} if sweeping else {"TORSOR_STALE_SECONDS": "2e9"})
        command = [*self.command, "worker", "--processes", "1"]
        worker = subprocess.Popen(command, env=env, cwd=self.home)
        left = "SELECT 1 FROM solver_job WHERE status IN ('queued', 'running')"
        try:
            eventually(lambda: worker.poll() is not None or not self.sql(left))
        finally:
            worker.send_signal(signal.SIGINT)
            worker.wait(60)
