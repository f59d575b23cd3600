"""A strict platform on loopback, with the ways of Moodle or of Canvas.

It notes in `offences` whatever a tool must never do, even where the real ones would let it pass.
"""

import json
import secrets
import threading
import time
from dataclasses import dataclass, field
from datetime import datetime
from functools import cache
from html import escape
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
DL = "https://purl.imsglobal.org/spec/lti-dl/claim/"
AGS = "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
NRPS = "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice"
TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
SCORE, RESULTS, COLUMNS = (
    f"https://purl.imsglobal.org/spec/lti-ags/scope/{name}"
    for name in ("score", "result.readonly", "lineitem")
)
MEMBERS = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
LIS = "http://purl.imsglobal.org/vocab/lis/v2/"
LEARNER, INSTRUCTOR = LIS + "membership#Learner", LIS + "membership#Instructor"
CANVAS = "https://canvas.instructure.com/lti/submission"


@cache
def private_key(kid):
    return rsa.generate_private_key(65537, 2048)


class Reply(Exception):
    def __init__(self, status, body="", reason=None, **headers):
        self.status, self.body, self.reason, self.headers = status, body, reason, headers


@dataclass
class Column:
    maximum: float = 100
    resource: str = ""
    published: bool = True
    allowed_attempts: int = 99
    grades: dict = field(default_factory=dict)
    overridden: dict = field(default_factory=dict)  # typed over in Moodle, whatever is sent later
    times: dict = field(default_factory=dict)
    attempts: dict = field(default_factory=dict)


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.body = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        self.route, self.query = (
            urlsplit(self.path).path,
            dict(parse_qsl(urlsplit(self.path).query)),
        )
        try:
            reply = Reply(200, self.server.platform.answer(self))
        except Reply as raised:
            reply = raised
        if reply.status is None:  # the connection drops
            return
        is_page = isinstance(reply.body, str)
        self.send_response(reply.status, reply.reason)
        self.send_header("Content-Type", "text/html" if is_page else "application/json")
        for name, value in reply.headers.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write((reply.body if is_page else json.dumps(reply.body)).encode())

    do_POST = do_PUT = do_GET

    def log_message(self, *_):
        pass


class Platform:
    def __init__(self, kind="moodle", client_id="torsor-1"):
        self.kind, self.client_id, self.kid = kind, client_id, "first"
        self.server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self.server.platform = self
        self.url = (
            f"http://localhost:{self.server.server_port}"  # Torsor's 127.0.0.1 is another site
        )
        self.issuer = "https://canvas.invalid" if kind == "canvas" else self.url
        self.audience = self.url + "/token"
        self.scopes = [SCORE, RESULTS, COLUMNS, MEMBERS]
        self.people = {"teacher": [INSTRUCTOR], "ana": [LEARNER], "ben": [LEARNER]}
        self.suspended, self.columns, self.links = set(), {}, {}
        self.non_editing, self.numbers, self.configured = set(), {}, {}
        self.context = {"id": "42", "title": "Mechanics of solids"}
        # Moodle's 99 is "the server's zone", and Canvas fills the variable in.
        self.custom = {"time_zone": "99" if kind == "moodle" else "Etc/UTC"}
        self.result_queries, self.may_erase = [], False
        self.tool_url, self.tool_keys = "http://testserver", None
        self.tokens, self.token_life, self.assertions = {}, 3600, set()
        self.calls, self.scores, self.offences = [], [], []
        self.before = self.after = lambda request: None  # either may raise a Reply

    def __enter__(self):
        private_key(self.kid)  # before threads race to make it
        threading.Thread(target=self.server.serve_forever, args=[0.01], daemon=True).start()
        return self

    def __exit__(self, *_):
        self.server.shutdown()
        self.server.server_close()
        assert self.offences == []

    @property
    def registration(self):
        return {
            "name": self.kind.title(),
            "issuer": self.issuer,
            "client_id": self.client_id,
            "login_url": self.url + "/auth",
            "token_url": self.url + "/token",
            "key_set_url": self.url + "/keys",
            "deployments": "7:abc",
            "active": True,
        }

    def require(self, condition, offence, status=400):
        if not condition:
            self.offences.append(offence)
            raise Reply(status, {"error": offence})

    def add_column(self, **details):
        self.columns[len(self.columns) + 1] = Column(**details)
        return len(self.columns)

    def column_url(self, number):
        return f"{self.url}/columns/{number}" + ("?type_id=3" if self.kind == "moodle" else "")

    def add_link(self, assignment, **column):
        """An activity with a column, as deep linking leaves it."""
        name = f"link-{len(self.links) + 1}"
        self.links[name] = {"assignment": str(assignment)}, self.add_column(**column)
        return name

    def login_parameters(self, sub, link):
        hints = {"login_hint": sub, "lti_message_hint": json.dumps({"link": link, "odd": "a+b &é"})}
        return {"iss": self.issuer, "client_id": self.client_id, **hints}

    def claims(self, asked):
        """What the token that answers this authentication request holds."""
        fixed = {"scope": "openid", "response_type": "id_token", "response_mode": "form_post"}
        fixed |= {"prompt": "none", "client_id": self.client_id}
        fixed |= {"redirect_uri": self.tool_url + "/lti/launch/"}
        self.require(fixed.items() <= asked.items(), "a wrong authentication request")
        sub, link = asked["login_hint"], json.loads(asked["lti_message_hint"])["link"]
        hint = self.login_parameters(sub, link)["lti_message_hint"]
        self.require(asked["lti_message_hint"] == hint, "a changed hint")
        custom, column = self.links.get(link, ({}, None))
        claims = {
            "iss": self.issuer,
            "aud": self.client_id,
            "sub": sub,
            "nonce": asked["nonce"],
            "iat": int(time.time()),
            "exp": int(time.time()) + 60,
            **self.names(sub),
            LTI + "version": "1.3.0",
            LTI + "deployment_id": "7:abc",
            LTI + "roles": self.people[sub],
            LTI + "context": self.context,
            LTI + "lis": {"person_sourcedid": self.numbers.get(sub, "")},
            LTI + "message_type": "LtiResourceLinkRequest",
            LTI + "resource_link": {"id": link, "title": None},
            LTI + "custom": self.custom | custom,
            AGS: {"scope": self.scopes, "lineitems": self.url + "/columns"},
            NRPS: {"context_memberships_url": self.url + "/members"},
        }
        if column:
            claims[AGS]["lineitem"] = self.column_url(column)
        if link == "picker":
            del claims[LTI + "resource_link"]
            claims[LTI + "message_type"] = "LtiDeepLinkingRequest"
            claims[DL + "deep_linking_settings"] = {
                "deep_link_return_url": self.url + "/chosen?course=42&x=1",
                "accept_types": ["ltiResourceLink"],
                "accept_presentation_document_targets": ["iframe"],
                "data": '{"opaque": "é"}',
            }
        return claims

    def names(self, sub):
        return {"given_name": sub.title(), "family_name": "Ruiz", "email": f"{sub}@example.edu"}

    def sign(self, claims):
        return jwt.encode(claims, private_key(self.kid), "RS256", {"kid": self.kid})

    def from_tool(self, token, audience):
        kid = jwt.get_unverified_header(token).get("kid")
        keys = self.tool_keys or jwt.PyJWKClient(self.tool_url + "/lti/jwks/").fetch_data()
        key = jwt.PyJWKSet.from_dict(keys)[kid]
        return jwt.decode(token, key, ["RS256"], audience=audience, issuer=self.client_id)

    def answer(self, request):
        self.calls.append(request.route)
        agent = request.headers.get("User-Agent", "")
        self.require(agent.startswith(("Torsor", "Mozilla")), "no User-Agent", 403)
        self.before(request)
        name, *rest = request.route.strip("/").split("/")
        if not (page := getattr(self, f"serve_{name}", None)):
            raise Reply(404)
        body = page(request, *rest)
        self.after(request)
        return body

    def serve_course(self, request):
        query = urlencode(self.login_parameters(request.query["as"], request.query["link"]))
        source = escape(f"{self.tool_url}/lti/login/?{query}")
        return f'<iframe src="{source}" style="width:100%;height:95vh;border:0"></iframe>'

    def serve_auth(self, request):
        fields = {
            "state": request.query["state"],
            "id_token": self.sign(self.claims(request.query)),
        }
        inputs = "".join(f'<input name="{k}" value="{escape(v)}">' for k, v in fields.items())
        form = f'<form method="post" action="{request.query["redirect_uri"]}">{inputs}</form>'
        return form + "<script>document.forms[0].submit()</script>"

    def serve_keys(self, request):
        key = jwt.algorithms.RSAAlgorithm.to_jwk(private_key(self.kid).public_key(), as_dict=True)
        return {"keys": [key | {"kid": self.kid}]}

    def serve_chosen(self, request):
        self.accept_choice(dict(parse_qsl(request.body))["JWT"])
        return "<h1>Activity saved</h1>"

    def accept_choice(self, token):
        claims = self.from_tool(token, self.issuer)
        assert claims[LTI + "message_type"] == "LtiDeepLinkingResponse"
        assert (claims[LTI + "deployment_id"], claims[DL + "data"]) == ("7:abc", '{"opaque": "é"}')
        (item,) = claims[DL + "content_items"]
        line = item.get("lineItem")
        column = line and self.add_column(maximum=line["scoreMaximum"], resource=line["resourceId"])
        self.links["chosen"] = item["custom"], column
        return item

    def serve_configuration(self, request):
        family = {"product_family_code": self.kind}
        return {
            "issuer": self.issuer,
            "authorization_endpoint": self.url + "/auth",
            "token_endpoint": self.url + "/token",
            "jwks_uri": self.url + "/keys",
            "registration_endpoint": self.url + "/register",
            "https://purl.imsglobal.org/spec/lti-platform-configuration": family,
            **({"authorization_server": "canvas.invalid"} if self.kind == "canvas" else {}),
        } | self.configured

    def serve_register(self, request):
        if request.headers["Authorization"] != "Bearer let-me-in":
            raise Reply(401, {"error": "bad registration token"})
        self.registered = tool = json.loads(request.body)
        deployment = {"deployment_id": "7:abc"} if self.kind == "moodle" else {}
        return tool | {"client_id": self.client_id, TOOL: tool[TOOL] | deployment}

    def serve_token(self, request):
        form = dict(parse_qsl(request.body))
        try:
            claims = self.from_tool(form["client_assertion"], self.audience)
        except (jwt.PyJWTError, KeyError):
            raise Reply(400, {"error": "invalid_client"}) from None
        self.require(claims["sub"] == self.client_id, "a wrong subject")
        self.require(claims["jti"] not in self.assertions, "a repeated jti")
        self.require(claims["exp"] - claims["iat"] <= 300, "a long-lived assertion")
        self.assertions.add(claims["jti"])
        asked, token = set(form["scope"].split()), secrets.token_hex()
        self.tokens[token] = granted = asked & set(self.scopes)
        if not granted or (self.kind == "canvas" and granted != asked):
            raise Reply(400, {"error": "invalid_scope"})
        return {"access_token": token, "expires_in": self.token_life, "scope": " ".join(granted)}

    def authorise(self, request, scope):
        if scope not in self.tokens.get(request.headers["Authorization"].split()[1], ()):
            raise Reply(401, {"error": "invalid token"})

    def paged(self, request, rows, wrap=lambda rows: rows):
        """Two a page, with a cursor whose case matters."""
        start = int(request.query.get("Cursor", "At0").removeprefix("At"))
        query = urlencode(request.query | {"Cursor": f"At{start + 2}"})
        links = [f'<{self.url}{request.path}>; rel="current"'] if self.kind == "canvas" else []
        if rows[start + 2 :]:
            links.append(f'<{self.url}{request.route}?{query}>; rel="next"')
            links.append(f'<{self.url}{request.route}>; rel="first"')
        raise Reply(
            200, wrap(rows[start : start + 2]), **({"Link": ",".join(links)} if links else {})
        )

    def short_roles(self, sub):
        """Moodle lists a teacher who cannot edit as a Learner."""
        roles = [LEARNER] if sub in self.non_editing else self.people[sub]
        return [role.partition("#")[2] for role in roles]

    def serve_members(self, request):
        self.authorise(request, MEMBERS)
        moodle = self.kind == "moodle"
        rows = [
            {
                "user_id": sub,
                "roles": self.short_roles(sub) if moodle else roles,
                "status": "Inactive" if sub in self.suspended else "Active",
                "lis_person_sourcedid": self.numbers.get(sub, ""),
                **self.names(sub),
            }
            for sub, roles in self.people.items()
        ]
        self.paged(request, rows, lambda page: {"members": page})

    def serve_columns(self, request, number=None, service=None):
        if number is None:
            self.authorise(request, COLUMNS)
            if request.command == "POST":
                item = json.loads(request.body)
                added = self.add_column(maximum=item["scoreMaximum"], resource=item["resourceId"])
                return item | {"id": self.column_url(added)}
            columns = self.columns.items()
            self.paged(
                request, [{"id": self.column_url(n), "resourceId": c.resource} for n, c in columns]
            )
        self.require(self.kind != "moodle" or request.query.get("type_id") == "3", "no type_id")
        if not (column := self.columns.get(int(number))):
            raise Reply(404, {"error": "no such line item"})
        if service == "scores":
            return self.take_score(request, column)
        if service is None:
            self.authorise(request, COLUMNS)
            if request.command == "PUT":
                item = json.loads(request.body)
                self.require(item["label"] == "Theirs", "the label was lost")
                column.maximum = item["scoreMaximum"]
            return {
                "id": self.column_url(number),
                "label": "Theirs",
                "scoreMaximum": column.maximum,
            }
        self.authorise(request, RESULTS)
        self.result_queries.append(only := request.query.get("user_id"))
        grades = (column.grades | column.overridden).items()
        graded = {sub: {"resultScore": g, "resultMaximum": column.maximum} for sub, g in grades}
        results = [
            {"userId": sub, **graded.get(sub, {})}
            for sub in reversed(self.people)
            if only in (None, sub) and (sub in graded or self.kind == "moodle")
        ]
        return self.paged(request, results)

    def take_score(self, request, column):
        self.authorise(request, SCORE)
        kind = request.headers["Content-Type"]
        self.require(kind == "application/vnd.ims.lis.v1.score+json", "a wrong type", 415)
        score, canvas = json.loads(request.body), self.kind == "canvas"
        sub, at = score["userId"], datetime.fromisoformat(score["timestamp"])
        self.require(at.tzinfo and "." in score["timestamp"], "a vague timestamp")
        erases = score["gradingProgress"] != "FullyGraded" or score.get("scoreGiven") is None
        self.require(self.may_erase or not erases, "a score that erases the grade")
        self.require(erases or score["activityProgress"] == "Completed", "a progress ping")
        self.require(erases or score.get("scoreMaximum", 0) > 0, "no maximum", 422)
        if LEARNER not in self.people.get(sub, []) or sub in self.suspended:
            if canvas:
                raise Reply(422, {"error": "not a student"})
            raise Reply(400, [], reason="The user is not a student")
        if canvas and not column.published:
            raise Reply(422, {"error": "the assignment is unpublished"})
        last, at = column.times.get(sub, 0), at.timestamp()
        self.require(
            at >= last if canvas else int(at) > int(last), "too soon", 400 if canvas else 409
        )
        if erases:
            column.times[sub] = at
            column.grades.pop(sub, None)
            return {}
        if canvas and score.get(CANVAS, {}).get("new_submission", True):
            if column.attempts.get(sub, 0) >= column.allowed_attempts:
                raise Reply(422, {"error": "no attempts left"})
            column.attempts[sub] = column.attempts.get(sub, 0) + 1
        column.times[sub] = at
        column.grades[sub] = round(score["scoreGiven"] / score["scoreMaximum"] * column.maximum, 5)
        self.scores.append(score)
        return {}
