from django import forms
from django.utils.translation import gettext_lazy as _

from courses.live.rules import MAX_MINUTES, MAX_NOTICE
from courses.schedule.forms import ChoosingForm


class MinutesForm(ChoosingForm):
    minutes = forms.IntegerField(label=_("Minutes"), min_value=1, max_value=MAX_MINUTES, initial=10)


class NoticeForm(forms.Form):
    text = forms.CharField(label=_("Notice to every open page"), max_length=MAX_NOTICE)
