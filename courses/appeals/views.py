"""A student's page to appeal, and the staff's queue."""

from uuid import UUID

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache

from bank.access import signed_in
from bank.language import get_language
from bank.memos import figure
from bank.presentation.question import question
from courses.access import STAFF, membership, own_attempt
from courses.appeals import rules
from courses.appeals.forms import AppealForm, ReplyForm
from courses.coursework.rules import secrecy
from courses.coursework.rules.feedback import feedback
from courses.refusals import answer_refusal, reported_on
from courses.review.views import problem_shown
from solver.errors import Refused

_PAGE = 50


@never_cache
def appeals(request: HttpRequest, course_id: UUID) -> HttpResponse:
    member = membership(request, course_id)
    page = Paginator(rules.visible_to(member), _PAGE).get_page(request.GET.get("page"))
    context = {"member": member, "page": page, "rows": [rules.told(a, member) for a in page]}
    context["waiting"] = rules.visible_to(member, answered=False).count()
    return render(request, "courses/appeals/list.html", context)


@never_cache
def new(request: HttpRequest, attempt_id: UUID, part: str) -> HttpResponse:
    attempt = own_attempt(request, attempt_id)
    instance, locale = attempt.instance(), get_language()
    if part not in instance.template.spec.parts:
        raise Http404
    try:
        member = rules.require_appealable(attempt)
    except Refused as refusal:
        return answer_refusal(request, refusal, "attempt", attempt.id)
    form = AppealForm(request.POST or None)
    if form.is_valid():
        with reported_on(form):
            rules.make(attempt, part, form.cleaned_data["reason"], signed_in(request))
            messages.success(request, _("Your appeal is sent. The reply will show here."))
            return redirect("appeals", member.course_id)
    shown = question(instance, locale)
    prompt = next(each for each in shown.prompts if each.id == part)
    answer = attempt.answers.get(part, [""])[0]
    context = {
        "member": member,
        "tab": "appeals",
        "attempt": attempt,
        "question": shown,
        "figure": figure(instance, locale),
        "prompt": prompt,
        "answer": answer,
        "option": prompt.options.get(answer),
        "feedback": feedback(attempt, instance, secrecy.released_of(attempt))[part],
        "rows": [
            rules.told(each, member)
            for each in rules.visible_to(member).filter(attempt=attempt, part=part)
        ],
        "may_appeal": not rules.is_appealed(attempt, part, member),
        "form": form,
    }
    return render(request, "courses/appeals/new.html", context)


def reply(request: HttpRequest, appeal_id: UUID) -> HttpResponse:
    appeal = get_object_or_404(rules.stored(), id=appeal_id)
    member, attempt = membership(request, appeal.enrolment.course_id, STAFF), appeal.attempt
    problem = problem_shown(attempt, list(attempt.submissions.all()), {})
    worth = next(each["worth"] for each in problem["parts"] if each["prompt"].id == appeal.part)
    form, waiting = ReplyForm(worth, request.POST or None), rules.visible_to(member, answered=False)
    following = waiting.filter(created__gt=appeal.created).first()
    following = following or waiting.exclude(id=appeal.id).first()
    if form.is_valid():
        with reported_on(form):
            rules.answer(appeal, form.cleaned_data["comment"], form.credit(), signed_in(request))
            messages.success(
                request, _("The reply to %(name)s is sent.") % {"name": appeal.enrolment}
            )
            if following:
                return redirect("appeal", following.id)
            return redirect("appeals", member.course_id)
    for part in problem["parts"]:
        part["overdue"] = None  # that is decided on the page of the whole sitting
    context = {"member": member, "tab": "appeals", "problem": problem, "form": form}
    context |= {"row": rules.told(appeal, member), "following": following}
    return render(request, "courses/appeals/reply.html", context)
