"""The pages on which an instructor sets work."""

from collections import Counter
from typing import Any
from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.http import urlencode
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from bank import catalogue
from bank.access import signed_in, visible_problem
from bank.contexts import shown
from bank.language import get_language
from bank.topics import topic_name
from courses.access import INSTRUCTORS, STAFF, assignment_for, membership
from courses.assignments import rules as assignments
from courses.assignments.forms import FamilyForm, ItemForm, RulesForm, TopicForm
from courses.coursework.rules.reopening import WouldReopen
from courses.coursework.views.sittings import facts
from courses.models import Assignment, Enrolment, Item, Sitting
from courses.refusals import reported_on
from solver.errors import TorsorError


def new(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id, INSTRUCTORS)
    kind = request.GET.get("kind", Assignment.Kind.HOMEWORK)
    if kind not in assignments.DEFAULTS:
        raise Http404
    draft = Assignment(course=member.course, kind=kind, **assignments.DEFAULTS[kind])
    return _rules(request, draft, member, "courses/assignments/new.html")


def rules(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    found, member = assignment_for(request, assignment_id, INSTRUCTORS)
    return _rules(request, found, member, "courses/assignments/rules.html")


def _rules(request: HttpRequest, found: Assignment, member: Enrolment, page: str) -> HttpResponse:
    form, is_new = RulesForm(request.POST or None, instance=found), found._state.adding
    context: dict[str, Any] = {"assignment": found, "member": member, "form": form}
    if form.is_valid():
        with reported_on(form):
            try:
                assignments.save_assignment(found, signed_in(request), "reopen" in request.POST)
            except WouldReopen as question:
                return render(request, page, context | {"reopening": question})
            messages.success(request, _("Saved."))
            return redirect("assignment-browse" if is_new else "assignment", found.id)
    return render(request, page, context)


def assignment(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    found, member = assignment_for(request, assignment_id)
    if not member.is_staff:
        return redirect("sit", found.id)
    locale = get_language()
    bank = [
        catalogue.entry(v.template, locale) for v in catalogue.current_versions(signed_in(request))
    ]
    topics = Counter(topic for entry in bank for topic in entry.topics)
    items = [_described(item) for item in found.items.prefetch_related("versions__problem")]
    context = {
        "assignment": found,
        "member": member,
        "editable": member.is_instructor and not found.published,
        "has_work": assignments.has_work(found),
        "items": items,
        "public": any(row["public"] for row in items),
        "bank": sorted(bank, key=lambda entry: entry.title),
        "topics": sorted((topic_name(topic, locale), topic, n) for topic, n in topics.items()),
        "job": found.preparation,
        "generating": found.has_generated_items,
        **catalogue.families(locale),
    }
    return render(request, "courses/assignments/assignment.html", context)


def browse(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    """The bank, with a box on each problem. What is ticked stays so from filter to filter."""
    found, member = assignment_for(request, assignment_id, INSTRUCTORS)
    chosen = (request.POST or request.GET).getlist("problem")[: assignments.MAX_ITEMS + 1]
    if request.method == "POST":
        if "filter" not in request.POST:
            try:
                versions = [visible_problem(request, slug).version for slug in chosen]
                assignments.add_problems(found, versions)
                return redirect("assignment", found.id)
            except TorsorError as error:
                messages.error(request, str(error))
        filters = {name: request.POST.get(name, "")[:200] for name in ("q", "topic", "difficulty")}
        return redirect(f"{request.path}?{urlencode({**filters, 'problem': chosen}, doseq=True)}")
    taken = found.items.filter(topic="").values_list("versions__problem__slug", flat=True)
    context = catalogue.browse(signed_in(request), request.GET, get_language(), chosen)
    context |= {"assignment": found, "member": member, "tab": "assignment"}
    context |= {"chosen": chosen, "taken": set(taken)}
    return render(request, "courses/assignments/browse.html", context)


def preview(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    found, member = assignment_for(request, assignment_id, STAFF)
    page = Paginator(assignments.samples(found), 1).get_page(request.GET.get("page"))
    context = facts(Sitting(assignment=found))
    context |= {"assignment": found, "member": member, "tab": "assignment", "page": page}
    for item, instance in page:
        context |= shown(instance)
        points = instance.template.part_points(item.points)
        context["parts"] = [(prompt, points[prompt.id]) for prompt in context["question"].prompts]
    return render(request, "courses/assignments/preview.html", context)


def _described(item: Item) -> dict[str, Any]:
    versions, locale = item.versions.all(), get_language()
    return {
        "item": item,
        "title": item.title(locale),
        "pool": len(versions),
        "public": assignments.has_public_key(item),
        "edited": any(version.id != version.problem.current_id for version in versions),
        "entry": None if item.varies else catalogue.entry(versions[0].template, locale),
        "tolerance": item.rtol and item.rtol * 100,
    }


@require_POST
def change(request: HttpRequest, assignment_id: UUID) -> HttpResponse:
    """The buttons of the assignment's page."""
    found, _member = assignment_for(request, assignment_id, INSTRUCTORS)
    user = signed_in(request)
    try:
        match request.POST.get("action"):
            case "add":
                problem = visible_problem(request, request.POST.get("problem", ""))
                assignments.add_problem(found, problem.version)
            case "add-topic" if (form := TopicForm(request.POST)).is_valid():
                assignments.add_topic(found, **form.cleaned_data, actor=user)
            case "add-family" if (family := FamilyForm(request.POST)).is_valid():
                assignments.add_family(found, family.recipe, points=family.cleaned_data["points"])
            case "copy":
                assignments.use_private_copies(found, user)
                advice = _(
                    "The copies are yours. Their keys are still those of the originals, until you "
                    "change each problem under its Template tab."
                )
                messages.success(request, advice)
            case "publish":
                assignments.publish(found, user)
            case "withdraw":
                assignments.withdraw(found, user)
            case _:
                messages.error(request, _("Fill in every field, and try again."))
    except TorsorError as error:
        messages.error(request, str(error))
    return redirect("assignment", found.id)


def item(request: HttpRequest, assignment_id: UUID, item_id: int) -> HttpResponse:
    found, member = assignment_for(request, assignment_id, INSTRUCTORS)
    chosen = get_object_or_404(found.items, id=item_id)
    form, action = ItemForm(chosen, request.POST or None), request.POST.get("action")
    try:
        if action == "remove":
            assignments.remove_item(chosen)
        elif action == "update":
            assignments.use_current_version(chosen)
        elif action in ("up", "down"):
            assignments.move_item(chosen, -1 if action == "up" else 1)
        elif form.is_valid():
            assignments.change_item(chosen, **form.choices())
        else:
            context = {"assignment": found, "member": member, "form": form, "tab": "assignment"}
            return render(request, "courses/assignments/item.html", context | _described(chosen))
    except TorsorError as error:
        messages.error(request, str(error))
    return redirect("assignment", found.id)
