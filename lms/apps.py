from django.apps import AppConfig


class LmsConfig(AppConfig):
    name = "lms"

    def ready(self) -> None:
        from courses.assignments.rules import rules_changed
        from courses.coursework.rules.scores import scores_changed
        from lms.grades import outbox

        scores_changed.connect(outbox.on_scores_changed)
        rules_changed.connect(outbox.on_rules_changed)
