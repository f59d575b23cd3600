"""A real server with two quick threads and three slow ones, which the tests keep occupied."""

import http.client
import re
import resource
import socket
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from uuid import uuid4

import psutil
import pytest
import requests

from tests.faults.test_mishaps import SMALL
from tests.support.needs import eventually
from tests.support.server import Server

ATTEMPT = f"/attempts/{uuid4()}/"
HEAD = f"POST {ATTEMPT} HTTP/1.1\r\nHost: localhost\r\n"
UNSIGNED = 403  # the site's own reply to a form with no token, so the request did reach it


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    site = Server(tmp_path_factory.mktemp("web"), DJANGO_SETTINGS_MODULE="tests.torsor.web.gates")
    site.run("migrate")
    site.python(SMALL)
    site.start("--processes=1")
    eventually(lambda: len(site.descendants("gunicorn")) == 5)
    yield site
    site.stop()


class Gates:
    def __init__(self, server, pool):
        self.url, self.home, self.pool = server.url, server.home / "data", pool
        self.names = set()
        (self.home / "arrivals").write_text("")

    def send(self, method, path, gate="", **headers):
        self.names.add(gate)
        options = {"headers": {"X-Gate": gate, **headers}, "allow_redirects": False, "timeout": 60}
        return self.pool.submit(requests.request, method, self.url + path, **options)

    def arrived(self, count):
        eventually(lambda: len((self.home / "arrivals").read_text().split()) >= count)
        return (self.home / "arrivals").read_text().split()

    def open(self, *names):
        for name in filter(None, names):
            (self.home / name).touch()


@pytest.fixture
def gates(server):
    with ThreadPoolExecutor(30) as pool:
        made = Gates(server, pool)
        yield made
        made.open(*made.names)


def test_previews_go_first_and_answers_last(gates):
    for name in "one", "two":
        gates.send("POST", ATTEMPT, name)
    gates.arrived(2)
    poll = gates.send("GET", "/pulse/x/", Accept="text/html", **{"Accept-Language": "es"})
    draft = gates.send("POST", ATTEMPT + "drafts/")
    preview = gates.send("POST", ATTEMPT + "preview/").result()
    assert (preview.status_code, preview.json()["code"]) == (503, "busy") and not poll.done()
    page = poll.result()
    assert (page.status_code, page.headers["Retry-After"]) == (503, "3")
    assert 'lang="es"' in page.text and 'http-equiv="refresh"' in page.text and not draft.done()
    gates.open("one")
    assert (draft.result().status_code, draft.result().headers["X-Busy"]) == (UNSIGNED, "True")
    assert gates.send("POST", ATTEMPT + "drafts/").result().headers["X-Busy"] == "False"


def test_an_answer_overtakes_a_poll(gates):
    for name in "three", "four":
        gates.send("POST", ATTEMPT, name)
    gates.arrived(2)
    for method, path, name in ("GET", "/pulse/x/", "poll"), ("POST", ATTEMPT, "answer"):
        gates.send(method, path, name)
        time.sleep(0.3)
    gates.open("three")
    assert gates.arrived(3)[2] == "answer"


def test_pages_leave_a_thread_for_answers(gates):
    for _ in range(3):
        gates.send("GET", ATTEMPT, "page")
    gates.arrived(1)
    assert gates.send("POST", ATTEMPT).result().status_code == UNSIGNED
    assert gates.arrived(1) == ["page"]


def test_sign_ins_take_their_turns_and_leave_threads_for_the_rest(gates):
    sign_ins = [gates.send("POST", "/login/", "hashing") for _ in range(24)]
    gates.arrived(1)
    assert gates.send("GET", "/healthz").result().status_code == 200
    for _ in range(2):
        gates.send("GET", "/problems/", "heavy")
    assert gates.arrived(3) == ["hashing", "heavy", "heavy"]
    assert gates.send("POST", ATTEMPT).result().status_code == UNSIGNED
    gates.open("hashing")
    assert {each.result().status_code for each in sign_ins} == {UNSIGNED}


def connect(server, sent=""):
    client = socket.create_connection(("127.0.0.1", int(server.url.rpartition(":")[2])), 30)
    client.sendall(sent.encode())
    return client


def statuses(client):
    with client, client.makefile("rb") as replies:
        return [int(status) for status in re.findall(rb"HTTP/1.. (\d+)", replies.read())]


def test_half_sent_requests_hold_no_thread_and_pipelined_ones_are_served(server):
    whole = f"{HEAD}Content-Length: 2\r\n\r\nabGET /login/ HTTP/1.0\r\nHost: localhost\r\n\r\n"
    cuts = [0, 9, len(HEAD), whole.index("abGET"), whole.index("bGET")] * 3
    clients = [connect(server, whole[:cut]) for cut in cuts]
    for cut in cuts:
        connect(server, whole[:cut]).close()
    assert server.request(ATTEMPT, b"a")[0] == UNSIGNED
    for client, cut in zip(clients, cuts, strict=True):
        client.sendall(whole[cut:].encode())
        assert statuses(client) == [UNSIGNED, 200]


@pytest.mark.parametrize("expect", ["", "Expect: 100-continue\r\n"])
def test_an_answer_whose_body_comes_later_is_still_an_answer(server, gates, expect):
    name = uuid4().hex
    for _ in range(3):
        gates.send("POST", "/logout/", name)
    gates.arrived(3)
    client = connect(server, f"{HEAD}{expect}Connection: close\r\nContent-Length: 1\r\n\r\n")
    time.sleep(0.2)
    assert not expect or b" 100 " in client.recv(100)
    client.sendall(b"a")
    assert statuses(client)[-1] == UNSIGNED


def test_a_connection_is_kept_and_nonsense_is_refused(server):
    connection = http.client.HTTPConnection(server.url.removeprefix("http://"), timeout=30)
    connection.connect()
    first = connection.sock
    for method, path, status in ("POST", ATTEMPT, UNSIGNED), ("GET", "/healthz", 200):
        connection.request(method, path, b"unread" * 100)
        with connection.getresponse() as reply:
            assert reply.read() and (reply.status, connection.sock) == (status, first)
    connection.close()
    assert statuses(connect(server, "nonsense\r\n\r\n")) == [400]


def test_those_who_hang_up_give_their_threads_back(server, gates):
    for _ in range(4):
        connect(server, f"{HEAD}X-Gate: gone\r\n\r\n").close()
        connect(server, f"{HEAD}Content-Length: 500000\r\n\r\na").close()
    gates.open("gone")
    assert gates.arrived(4) == ["gone"] * 4
    assert [server.request(ATTEMPT, b"a" * size)[0] for size in (1, 200_000)] == [UNSIGNED] * 2


def test_the_longest_silent_make_room_for_an_answer(server):
    count, (soft, hard) = 4500, resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (max(soft, count + 500), hard))
    with ExitStack() as held:
        idle = [held.enter_context(connect(server)) for _ in range(count)]
        assert server.request(ATTEMPT, b"a")[0] == UNSIGNED
        idle[0].settimeout(1)
        assert idle[0].recv(1) == b""
        idle[-1].sendall(f"{HEAD}Connection: close\r\n\r\n".encode())
        assert statuses(idle[-1]) == [UNSIGNED]


def test_ctrl_c_serves_what_was_taken_in_and_leaves_nothing(server, gates):
    answers = [gates.send("POST", ATTEMPT, "last") for _ in range(4)]
    gates.arrived(2)
    time.sleep(0.5)
    processes = [psutil.Process(pid) for pid in server.descendants()]
    stopped = gates.pool.submit(server.stop)
    time.sleep(0.5)
    gates.open("last")
    assert [each.result().status_code for each in answers] == [UNSIGNED] * 4
    stopped.result()
    assert psutil.wait_procs(processes, 10)[1] == [] and "Traceback" not in server.log.read_text()
    server.start("--processes=1")


def test_bodies_and_lines_longer_than_the_front_holds(server):
    assert server.request("/login/?" + "a" * 60_000)[0] == 200
    assert server.request("/api/v1/courses/", b"a" * 2_000_000)[1]["code"] == "too_large"
    for pieces, status in (2, 401), (2000, 413):
        reply = requests.post(f"{server.url}/api/v1/courses/", iter([b"a" * 1000] * pieces))
        assert reply.status_code == status


def test_browsers_keep_only_the_current_assets(server):
    path = re.search(r"/static/@\w+/torsor/torsor.css", server.request("/login/")[1].decode())[0]
    current, older = (
        requests.get(server.url + each) for each in (path, path.replace("@", "@older"))
    )
    assert current.text == older.text and older.ok
    assert ["immutable" in each.headers["Cache-Control"] for each in (current, older)] == [1, 0]


def test_workers_and_slow_processes_give_way(server):
    def niceness(name):
        own = psutil.Process().nice()
        return sorted(psutil.Process(pid).nice() - own for pid in server.descendants(name))

    eventually(lambda: set(niceness("celery")) == {10})
    eventually(lambda: niceness("gunicorn") == [0, 0, 0, 0, 5])


@pytest.mark.parametrize("oldest", ["the front", "a quick one", "the slow one"])
def test_a_process_that_is_killed_is_replaced(server, gates, oldest):
    (master,) = (
        p for p in psutil.Process(server.process.pid).children() if "gunicorn" in p.cmdline()
    )
    victim = min(master.children(), key=lambda process: (process.create_time(), process.pid))
    victim.kill()
    eventually(lambda: not victim.is_running())
    name = uuid4().hex
    for method, path in [("POST", ATTEMPT)] * 2 + [("POST", "/logout/")] * 3:
        gates.send(method, path, name)
    assert gates.arrived(5) == [name] * 5
