"""The routes of every feature: its pages in `urlpatterns`, and its API in `api_routes`."""

from importlib import import_module
from pathlib import Path

# An exam's routes come first, because they are tried in order.
_NAMES = [
    "coursework",
    *sorted(path.parent.name for path in Path(__file__).parent.glob("*/urls.py")),
]
_FEATURES = [import_module(f"courses.{name}.urls") for name in dict.fromkeys(_NAMES)]

urlpatterns = [pattern for feature in _FEATURES for pattern in feature.urlpatterns]
api_routes = {
    route: view
    for feature in _FEATURES
    for route, view in getattr(feature, "api_routes", {}).items()
}
