import re
from importlib import import_module

import pytest
from django.urls import URLResolver, get_resolver

from bank.template import builtin_files
from tests.rules import coursework
from torsor.manual import pages
from torsor.manual.topics import TOPICS, topic


def routes(patterns, prefix=""):
    for each in patterns:
        if isinstance(each, URLResolver):
            yield from routes(each.url_patterns, prefix + str(each.pattern))
        elif not prefix.startswith("api/v1/"):
            yield prefix + str(each.pattern), each


def exists(target):
    name, _, anchor = target.partition("#")
    return name in pages.titles() and (
        not anchor or f'id="{anchor}"' in pages.page(name, True).html
    )


def test_every_page_links_to_a_part_that_exists():
    found = routes(get_resolver().url_patterns)
    targets = {route: topic(each.name, each.callback) for route, each in found}
    assert [target for target in {*targets.values(), *TOPICS.values()} if not exists(target)] == []
    of_students = [target for route, target in targets.items() if route in coursework.RULES]
    assert {target.partition("#")[0] for target in of_students} <= pages.PUBLIC


def test_the_table_names_only_routes_and_features():
    names = {each.name for _, each in routes(get_resolver().url_patterns)}
    for key in TOPICS.keys() - names:
        import_module(key)


@pytest.mark.parametrize(
    ("module", "target"),
    [
        ("courses.insight.more", "gradebook#insight"),
        ("courses.exports.views", "exports"),
        ("courses.unheard_of.views", "guide"),
    ],
)
def test_a_new_route_gets_the_part_of_its_feature(module, target):
    assert topic("new", type("View", (), {"__module__": module})) == target


def test_a_page_of_the_site_leads_to_its_heading(client, db):
    link = re.search(r'rel="help" href="(.*?)#(.*?)"', client.get("/password/").text)
    assert f'<h2 id="{link[2]}">Forgotten passwords</h2>' in client.get(link[1]).text


def test_the_manual_s_own_links_and_images_are_served(client):
    html = "".join(pages.page(name, True).html for name in pages.titles())
    links = re.findall(r'<a href="(?!http)(.*?)"', html)
    targets = [re.sub("^/manual/|/", "", link) for link in links]
    assert len(targets) > 30
    assert [target for target in targets if not exists(target)] == []
    assert not re.search("<[^>]* style=", html)
    images = {client.get(path)["Content-Type"] for path in re.findall('<img src="(.*?)"', html)}
    assert "image/png" in images
    assert all(kind.startswith("image/") for kind in images)
    assert client.get("/manual/images/..").status_code in (400, 404)
    assert client.get("/manual/missing/").status_code == 404


def test_students_read_no_page_that_works_a_problem_of_the_bank(student, as_user):
    for name in pages.PUBLIC:
        text = as_user(student).get(f"/manual/{name}/").text
        assert [problem for problem in builtin_files() if problem in text] == []
        assert {*re.findall(r'href="/manual/([\w-]+)/', text)} <= pages.PUBLIC
