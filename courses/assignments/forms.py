"""The forms with which an instructor sets work."""

from typing import Any

from django import forms
from django.utils.html import format_html
from django.utils.translation import gettext_lazy as _

from bank.forms import RecipeForm
from bank.language import get_language
from bank.memos import example
from bank.presentation.question import question
from bank.template import Template
from bank.templatetags.typeset import inline
from courses.assignments.rules import MAX_ITEMS, RULES, regimes, rules_of
from courses.models import Assignment, Item

_SECTIONS = [
    (_("About"), ["title", "instructions"]),
    (_("Time and attempts"), ["opens", "due", "minutes", "late_until", "late_penalty", "tries"]),
    (_("What students see"), ["marks", "feedback", "solutions"]),
    (_("Near misses"), ["follow_through", "unexplained", "sign_slip", "unit_slip"]),
]


class RulesForm(forms.ModelForm[Assignment]):
    class Meta:
        model = Assignment
        fields = RULES
        widgets = {
            "instructions": forms.Textarea({"rows": 3}),
            **{
                name: forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M")
                for name in ("opens", "due", "late_until")
            },
        }
        help_texts = {
            "instructions": _(
                "Markdown, with maths between dollar signs: **bold**, $E = 210$ GPa."
            ),
            "due": _("Nobody works past it, unless they have extra time or late work is taken."),
            "tries": _("Empty means no limit. The last readable answer counts."),
            "feedback": _("Why an answer is wrong. It never shows before the marks."),
            "solutions": _("With no deadline it never closes, so release them here by hand."),
            "follow_through": _("For a part that is right given earlier wrong answers."),
            "unexplained": _("A wrong answer that no slip explains may have been invented."),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["unexplained"].required = "unexplained" in self.data  # left out, it is kept
        self.fields["title"].widget.attrs["autofocus"] = self.instance._state.adding
        for name in set(RULES).difference(rules_of(self.instance)):
            del self.fields[name]

    def sections(self) -> list[tuple[Any, list[forms.BoundField]]]:
        return [(title, [self[n] for n in names if n in self.fields]) for title, names in _SECTIONS]


class TopicForm(forms.Form):
    topic = forms.SlugField()
    count = forms.IntegerField(min_value=1, max_value=MAX_ITEMS)
    points = forms.FloatField(min_value=0.01, max_value=1000)


class FamilyForm(RecipeForm):
    points = forms.FloatField(min_value=0.01, max_value=1000)


class ItemForm(forms.Form):
    points = forms.FloatField(label=_("Points"), min_value=0.01, max_value=1000)
    tolerance = forms.FloatField(
        label=_("Tolerance (%)"),
        help_text=_("Empty keeps that of each part, usually one per cent."),
        required=False,
        min_value=0.001,
        max_value=50,
    )

    def __init__(self, item: Item, data: Any) -> None:
        template = None if item.varies else item.versions.get().template
        initial = {"points": item.points, "tolerance": item.rtol and round(item.rtol * 100, 6)}
        super().__init__(data, initial=initial)
        if template:
            self._add_choices(item, template)

    def _add_choices(self, item: Item, template: Template) -> None:
        prompts = question(example(template), get_language()).prompts
        asking = {template.key_steps.get(prompt.id): prompt for prompt in prompts}
        for step, options in regimes(template).items():
            prompt = asking.get(step)
            labels = [(o, prompt.options[o].plain() if prompt else o) for o in options]
            self.fields[f"regime-{step}"] = forms.ChoiceField(
                label=_("Hold the class to one regime"),
                help_text=prompt.ask.plain() if prompt else step,
                choices=[("", _("Any")), *labels],
                initial=item.regime.get(step),
                required=False,
            )
        self.fields["parts"] = forms.MultipleChoiceField(
            label=_("Parts to ask"),
            choices=[(p.id, format_html("<span>{}</span>", inline(p.ask))) for p in prompts],
            initial=item.parts or [prompt.id for prompt in prompts],
            widget=forms.CheckboxSelectMultiple,
        )

    def choices(self) -> dict[str, Any]:
        data = self.cleaned_data
        held = {name: value for name, value in data.items() if name.startswith("regime-") and value}
        return {
            "points": data["points"],
            "rtol": data["tolerance"] and data["tolerance"] / 100,
            "parts": data.get("parts", ()),
            "regime": {name.removeprefix("regime-"): option for name, option in held.items()},
        }
