"""The JSON of a job, with which every request for a worker is answered."""

from typing import Any

from django.urls import reverse
from rest_framework import serializers
from rest_framework.response import Response

from bank.language import get_language
from bank.phrases import localised
from solver.models import Job


class JobSerializer(serializers.ModelSerializer[Job]):
    progress = serializers.SerializerMethodField()
    variants = serializers.SerializerMethodField(help_text="Those of a batch, once it is done")
    files = serializers.SerializerMethodField(help_text="The path of each file, by its name")
    result = serializers.DictField(
        read_only=True,
        help_text="Of publishing: `problem`, `version` and `warnings`. Of printing and exporting: "
        "`notes`. Of a regrade's preview: how many `gain`, `lose` or stay the `same`, and the "
        "`students` who change, with their points `before` and `after`.",
    )

    class Meta:
        model = Job
        fields = ["id", "status", "progress", "done", "total", "error", "cancelled"]
        fields += ["variants", "files", "result"]
        read_only_fields = fields

    def to_representation(self, job: Job) -> dict[str, Any]:
        shown, locale = super().to_representation(job), get_language()
        shown["error"] = localised(job.error, locale)
        if warnings := job.result.get("warnings"):
            shown["result"]["warnings"] = [localised(warning, locale) for warning in warnings]
        return shown

    def get_progress(self, job: Job) -> float:
        return job.done / max(job.total, 1)

    def get_variants(self, job: Job) -> list[str]:
        if (job.kind, job.status) != ("variants", Job.Status.DONE):
            return []
        return list(map(str, job.variants.order_by("position").values_list("id", flat=True)))

    def get_files(self, job: Job) -> dict[str, str]:
        names = job.files.order_by("name").values_list("name", flat=True) if job.finished else ()
        return {name: reverse("api-job-file", args=[job.id, name]) for name in names}


def accepted(job: Job) -> Response:
    headers = {"Location": reverse("api-job", args=[job.id])}
    return Response(JobSerializer(job).data, status=202, headers=headers)
