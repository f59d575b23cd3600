"""Which part of the manual explains each page of the site."""

from collections.abc import Callable

from torsor.manual.pages import titles

TOPICS = {
    # By feature: the package or module that holds the view.
    "bank": "bank",
    "courses.appeals": "gradebook",
    "courses.assignments": "guide#set-work",
    "courses.authoring": "templates",
    "courses.coursework": "guide#what-students-see",
    "courses.hints": "practice",
    "courses.history": "guide#marks",
    "courses.insight": "gradebook#insight",
    "courses.lifecycle": "next-year#copying",
    "courses.people": "accounts#roles",
    "courses.regrading": "gradebook#regrading",
    "courses.review": "marking",
    "courses.starter": "bank#the-starter-course",
    "lms": "lti",
    "torsor.accounts": "accounts",
    "torsor.api": "api",
    # By the name of a route, which comes first.
    "home": "guide",
    "course": "guide",
    "problems": "guide#set-work",
    "attempt": "answers",
    "help": "answers",
    "example-solution": "templates#steps",
    "variant-solution": "templates#steps",
    "batches": "templates#parameters",
    "batch": "templates#parameters",
    "drafts": "tutorial",
    "export-problem": "exports",
    "papers": "paper#printing-for-a-class",
    "mark-papers": "paper#marking",
    "fill-in": "gradebook#exports",
    "course-new": "guide",
    "roster": "class-lists",
    "join": "accounts#joining-a-course",
    "link": "accounts#joining-a-course",
    "links": "accounts#joining-a-course",
    "password-forgotten": "accounts#forgotten-passwords",
    "password-reset": "accounts#forgotten-passwords",
    "course-delete": "next-year#archiving-and-deleting",
    "person-erase": "next-year#a-persons-data",
    "tokens": "api#tokens",
    "lms-platforms": "lti#registering-torsor",
    "lms-platform": "lti#registering-torsor",
    "lms-platform-new": "lti#by-hand",
    "course-lms": "lti#scores",
}


def topic(route: str | None, view: Callable[..., object]) -> str:
    """A feature that is not listed gets the page of its own name, or else the guide."""
    path = view.__module__.split(".")
    for key in (route, *(".".join(path[:end]) for end in range(len(path), 0, -1))):
        if key in TOPICS:
            return TOPICS[key]
    return next((name for name in path if name in titles()), "guide")
