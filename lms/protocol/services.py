"""The services of a course in the LMS: its class list (NRPS) and its gradebook (AGS)."""

import time
from collections.abc import Callable, Collection, Generator, Iterable, Sequence
from datetime import datetime
from typing import Any, NamedTuple, Self, cast

from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.grade import Grade
from pylti1p3.lineitem import LineItem
from pylti1p3.service_connector import ServiceConnector, TServiceConnectorResponse
from requests.structures import CaseInsensitiveDict
from requests.utils import parse_header_links

from lms.addresses import with_query
from lms.faults import Fault
from lms.models import URL_LENGTH, Context, Platform
from lms.protocol import http, keys
from lms.protocol.claims import Member

_AGS = "https://purl.imsglobal.org/spec/lti-ags/scope/"
SCORE = _AGS + "score"
_LINE_ITEM = "application/vnd.ims.lis.v2.lineitem+json"
GRADE_SCOPES = [SCORE, _AGS + "result.readonly", _AGS + "lineitem", _AGS + "lineitem.readonly"]
ROSTER_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
MAX_PAGES = 500
_CANVAS_SUBMISSION = "https://canvas.instructure.com/lti/submission"

# Each worker process keeps its own access tokens, with the time at which they run out.
_tokens: dict[str, tuple[str, float]] = {}


class Connector(ServiceConnector):
    def __init__(self, platform: Platform) -> None:
        super().__init__(keys.registration(platform), http.session(platform.origins))
        self.platform = platform

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._requests_session.close()

    def _scope_key(self, scopes: Iterable[str]) -> str:
        """The library's own is by issuer, which every hosted Canvas shares."""
        return " ".join([str(self.platform.id), self.platform.client_id, *sorted(scopes)])

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        token, expires = _tokens.get(scope_key, ("", 0))
        return token if time.time() < expires else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        _tokens[scope_key] = access_token, time.time() + float(expires_in) - 30

    def get_access_token(self, scopes: Sequence[str]) -> str:
        try:
            return super().get_access_token(scopes)
        except http.Rejection as error:  # it says nothing against the score that needed the token
            if error.status in (400, 401) and self._registration.get_auth_audience():
                # Canvas names an authorisation server, and may still want its token URL.
                self._registration.set_auth_audience("")
                return self.get_access_token(scopes)
            code = "unauthorised" if error.code == "refused" else error.code
            raise Fault(code, error.detail) from error

    def make_service_request(
        self, scopes: Sequence[str], url: str, **options: Any
    ) -> TServiceConnectorResponse:
        try:
            return super().make_service_request(scopes, url, **options)
        except http.Rejection as error:
            if error.status != 401:
                raise
        _tokens.pop(self._scope_key(scopes), None)
        return super().make_service_request(scopes, url, **options)

    def put(self, scopes: Sequence[str], url: str, body: object, kind: str) -> None:
        """The library can only get and post."""
        token = self.get_access_token(scopes)
        headers = {"Authorization": f"Bearer {token}", "Content-Type": kind, "Accept": kind}
        self._requests_session.put(url, json=body, headers=headers)

    def get_paginated_data(
        self, scopes: Sequence[str], url: str | None, *_: Any, **options: Any
    ) -> Generator[TServiceConnectorResponse]:
        for _page in range(MAX_PAGES):
            page = self.make_service_request(scopes, url or "", **options)
            yield page
            links = parse_header_links(CaseInsensitiveDict(page["headers"]).get("Link", ""))
            if not (url := next((to["url"] for to in links if to.get("rel") == "next"), None)):
                return
        raise Fault("unreadable", f"> {MAX_PAGES} pages")


def members(context: Context) -> list[Member]:
    """The whole list, or a Fault."""
    if not context.roster_url:
        raise Fault("no_roster")
    kind = "application/vnd.ims.lti-nrps.v2.membershipcontainer+json"
    with Connector(context.platform) as connector, http.reading():
        pages = connector.get_paginated_data([ROSTER_SCOPE], context.roster_url, accept=kind)
        return [Member.model_validate(m) for p in pages for m in cast(Any, p["body"])["members"]]


class Grading(NamedTuple):
    """A grade as the LMS has it."""

    score: float
    maximum: float


class Gradebook:
    def __init__(self, connector: Connector, context: Context) -> None:
        if SCORE not in context.scopes:
            raise Fault("no_scores")
        claim: Any = {"scope": context.scopes, "lineitems": context.columns_url}
        self.connector, self.scopes = connector, context.scopes
        self.service = AssignmentsGradesService(connector, claim)
        self.has_list = bool(context.columns_url) and self.service.can_read_lineitem()

    def find(self, is_ours: Callable[[str], bool]) -> list[str]:
        """The URLs of the line items whose resource id passes the test."""
        with http.reading():
            items = self.service.get_lineitems() if self.has_list else []
            return [_url(item["id"]) for item in items if is_ours(str(item.get("resourceId")))]

    def add(self, wanted: LineItem) -> str:
        if not (self.has_list and self.service.can_create_lineitem()):
            raise Fault("no_column")
        with http.reading():
            return _url(self.service.create_lineitem(wanted).get_id())

    def resize(self, column: str, former: Collection[float], maximum: float) -> None:
        """Only from a `former` maximum: any other is a scale that somebody chose in the LMS."""
        if not self.service.can_create_lineitem():
            return
        with http.reading():
            found = self.connector.make_service_request(self.scopes, column, accept=_LINE_ITEM)
            item = cast(Any, found["body"])
            if any(abs(item["scoreMaximum"] - each) < 1e-5 for each in former):
                self.connector.put(
                    self.scopes, column, item | {"scoreMaximum": maximum}, _LINE_ITEM
                )

    def results(self, column: str) -> dict[str, Grading]:
        """By the student's id, for those who have a grade."""
        if not self.service.can_read_grades():
            raise Fault("no_results")
        with http.reading():
            return {
                str(each["userId"]): Grading(float(score), float(each.get("resultMaximum") or 1))
                for each in self.service.get_grades(LineItem().set_id(column))
                if (score := each.get("resultScore")) is not None
            }

    def share(self, column: str, sub: str) -> float | None:
        """The student's grade as a share of the maximum, if there is one that may be read."""
        if not self.service.can_read_grades():
            return None
        own = with_query(column, {"user_id": sub})
        found = self.results(own).get(sub)  # a platform may ignore the filter
        return found.score / found.maximum if found else None

    def post(self, column: str, grade: Grade) -> None:
        with http.reading():
            self.service.put_grade(grade, LineItem().set_id(column))


def _url(given: str | None) -> str:
    if not given or len(given) > URL_LENGTH:
        raise ValueError("id")
    return given


def erased(sub: str, at: datetime) -> Grade:
    """With no score, it clears the grade."""
    grade = Grade().set_user_id(sub).set_timestamp(at.isoformat(timespec="microseconds"))
    return grade.set_activity_progress("Initialized").set_grading_progress("NotReady")


def graded(
    sub: str, score: float, maximum: float, *, at: datetime, submitted: datetime, first: bool
) -> Grade:
    """Always fully graded and with a score: anything else erases the grade in Moodle and Canvas.

    Canvas spends an attempt on each new submission, so only the `first` score is one.
    """
    submission = {"submittedAt": submitted.isoformat(timespec="milliseconds")}
    return (
        Grade()
        .set_user_id(sub)
        .set_score_given(score)
        .set_score_maximum(maximum)
        .set_timestamp(at.isoformat(timespec="microseconds"))
        .set_activity_progress("Completed")
        .set_grading_progress("FullyGraded")
        .set_extra_claims({"submission": submission, _CANVAS_SUBMISSION: {"new_submission": first}})
    )
