from bank.models import Problem
from tests.support.api import Api
from tests.support.courses import run_jobs
from tests.support.templates import BAR


def test_a_template_is_previewed_and_not_published(cast):
    api = Api(cast.teacher)
    assert "<math" in api.done(api("post", "previews/", {"template": BAR})["id"])["result"]["html"]
    job = api("post", "previews/", {"template": BAR.replace("sigma*L/E", "sigma*X")})
    run_jobs()
    assert api("get", f"jobs/{job['id']}/")["error"].startswith("template:")
    assert not Problem.objects.filter(slug="bar").exists()
