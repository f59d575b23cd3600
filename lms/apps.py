from django.apps import AppConfig


class LmsConfig(AppConfig):
    name = "lms"

    def ready(self) -> None:
        from courses.assignments.rules import rules_changed
        from courses.coursework.rules.scores import scores_changed
        from courses.lifecycle.rules.signals import erasing
        from lms import places
        from lms.grades import outbox

        scores_changed.connect(outbox.on_scores_changed)
        rules_changed.connect(outbox.on_rules_changed)
        erasing.connect(places.on_erasing)
