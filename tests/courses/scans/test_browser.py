"""Thirty papers, from the printer to the gradebook."""

import csv
import json
from io import StringIO

import numpy as np
from playwright.sync_api import expect

from tests.support.needs import eventually
from tests.support.pages import PHONE, assert_usable, signed_in
from tests.support.scanner import copied, photographed, printed, saved, write

USER = "scanner"  # so that its course is not on the pages of other tests
PAPERS, DPI = 30, 100
_ACCOUNT = f"""
from tests.support.courses import account
user = account("{USER}", teaches=True)
user.set_password("a pile of papers")
user.save()
"""
_BOXES = """
import json
from courses.models import Printout
printouts = Printout.objects.filter(sitting__assignment="%s")
print(json.dumps({p.sitting.code: {a["label"]: a["box"] for a in p.areas} for p in printouts}))
"""


def test_scanned_papers_get_the_grades_of_the_same_answers_typed(browser, server):
    def api(path, body=None):
        status, reply = server.request(f"/api/v1/{path}", body, user=USER)
        assert status < 300, reply
        return reply

    def done(job):
        eventually(lambda: api(f"jobs/{job['id']}/")["status"] == "done")
        return f"jobs/{job['id']}/"

    server.python(_ACCOUNT)
    server.passwords[USER] = "a pile of papers"
    course = api("courses/", {"name": "Scanned"})["id"]
    for number in range(PAPERS):
        api(
            f"courses/{course}/enrolments/",
            {"external_id": f"s{number}", "last_name": f"N{number:02}"},
        )
    exam = api(f"courses/{course}/assignments/", {"title": "Final", "kind": "paper"})["id"]
    path = f"assignments/{exam}/"
    api(f"{path}items/", {"problem": "eccentric-bolt-row", "parts": ["M", "V_M"]})
    done(api(f"{path}publish/", {}))
    job = done(api(f"{path}papers/", {}))
    keys = list(csv.DictReader(StringIO(api(f"{job}files/keys.csv").decode("utf-8-sig"))))
    codes, boxes = [row["code"] for row in keys[::2]], json.loads(server.python(_BOXES % exam))

    # Each student is right, slips once and carries on, guesses the last part, or leaves the first.
    habits = [(1, 1), (2, 2), (1, 1.37), (None, 1), (1, 1)]
    pages = printed(api(f"{job}files/exams.pdf"), DPI, only=range(0, 2 * PAPERS, 2))
    written, right = {}, set()
    for index, row in enumerate(keys):
        answer, factor = (row["name"], row["question"]), habits[index // 2 % 5][index % 2]
        written[answer] = f"{factor * float(row['key']):.4g}" if factor else ""
        right |= {answer} if factor == 1 else set()
        write(pages[index // 2], boxes[row["code"]][row["question"]], written[answer])
    random = np.random.default_rng(3)
    order = random.permutation(PAPERS)
    files = {"copier.pdf": saved([copied(pages[n], random) for n in order[:26]], dpi=DPI)}
    files |= {f"{n}.jpg": saved([photographed(pages[n], random)], "JPEG") for n in order[26:]}

    page = signed_in(browser, server, USER)
    page.goto(f"/{path}scans/")
    sent = [
        {"name": n, "mimeType": "application/octet-stream", "buffer": b} for n, b in files.items()
    ]
    page.set_input_files("[name=files]", sent)
    page.click("text=Upload and sort")
    page.click("text=See where the pages went")
    papers = {p["sitting"]: p for p in api(f"{path}scanned-papers/")["results"]}
    found = [(s["state"], papers[s["sitting"]]["code"]) for s in api(f"{path}scans/")["results"]]
    assert found == [("placed", codes[n]) for n in order]
    assert_usable(page)

    for label in ("1a", "1b"):
        page.click(f"text=Mark {label}")
        for count in range(PAPERS):
            expect(page.get_by_text(f"{count} of {PAPERS} marked", exact=True)).to_be_visible()
            page.wait_for_load_state()
            answer = page.inner_text("h2 a"), label
            assert page.locator("#looks-blank").count() == (not written[answer])
            if count == 1 and label == "1a":
                page.set_viewport_size(PHONE)
                page.keyboard.press("ArrowDown")
                expect(page.locator("#by-hand img")).to_be_visible()
                assert_usable(page)
                page.keyboard.press("Escape")
            if answer not in right:
                page.keyboard.insert_text(written[answer])
            page.keyboard.press("Enter" if written[answer] else "Delete")
        expect(page.get_by_role("status")).to_contain_text(f"No answer to part {label} is left")

    def grades():
        return {
            s["id"]: s["score"] for s in api(f"{path}sittings/")["results"] if s["id"] in papers
        }

    scanned, names = grades(), {row["code"]: row["name"] for row in keys}
    for sitting, paper in papers.items():
        assert api(f"sittings/{sitting}/paper/", {"answers": {"1a": "", "1b": ""}})["score"] == 0
        answers = {label: written[names[paper["code"]], label] for label in ("1a", "1b")}
        api(f"sittings/{sitting}/paper/", {"answers": answers})
    assert scanned == grades()
    assert len(scanned) == PAPERS and len(set(scanned.values())) >= 3
