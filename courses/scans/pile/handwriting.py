"""Suggests what a handwritten number says, with a PP-OCR recogniser on this machine's CPU."""

import os
from functools import cache
from importlib import import_module
from pathlib import Path

import numpy as np
import yaml
from PIL import Image, ImageOps

from solver.errors import TorsorError

HUB = "hf://"
_ALPHABET = set("0123456789.,-+eE×^/")
_HEIGHT, _LEAST_WIDTH = 48, 160


class Reader:
    def __init__(self, folder: Path) -> None:
        models = sorted(folder.glob("*.onnx"))
        models = [model for model in models if "rec" in model.name.lower()] or models
        if len(models) != 1:
            raise TorsorError("It must hold one recogniser, as an .onnx file.", place=str(folder))
        os.environ["ORT_DISABLE_TELEMETRY"] = "1"  # read when it is imported
        runtime = import_module("onnxruntime")
        runtime.disable_telemetry_events()
        options = runtime.SessionOptions()
        options.intra_op_num_threads, options.enable_cpu_mem_arena = 1, False
        self._model = runtime.InferenceSession(models[0], options, ["CPUExecutionProvider"])
        if listed := self._model.get_modelmeta().custom_metadata_map.get("character"):
            letters = listed.split("\n")
        else:
            settings = yaml.safe_load((folder / "inference.yml").read_text(encoding="utf-8"))
            letters = settings["PostProcess"]["character_dict"]
        # The model's first output is the gap between letters.
        self._letters = {0: ""} | {n: c for n, c in enumerate(letters, 1) if c in _ALPHABET}
        self.read(Image.new("L", (_HEIGHT, _HEIGHT)))  # another kind of model fails here, not later

    def read(self, writing: Image.Image) -> str:
        width = max(round(writing.width * _HEIGHT / writing.height), 1)
        line = ImageOps.autocontrast(writing).resize((width, _HEIGHT), Image.Resampling.BILINEAR)
        batch = np.zeros((1, 3, _HEIGHT, max(width, _LEAST_WIDTH)), np.float32)
        batch[..., :width] = np.asarray(line) / 127.5 - 1
        (chances,) = self._model.run(None, {self._model.get_inputs()[0].name: batch})[0]
        kept = np.array(list(self._letters))
        best = kept[chances[:, kept].argmax(1)]
        text = "".join(self._letters[n] for n in best[np.diff(best, prepend=0) != 0])
        return text if any(map(str.isdigit, text)) else ""


@cache
def load(source: str) -> Reader:
    """From a folder, or from `hf://owner/name`, which is fetched once and then kept."""
    try:
        return Reader(
            _fetched(source.removeprefix(HUB)) if source.startswith(HUB) else Path(source)
        )
    except ImportError:
        raise TorsorError("Install torsor[handwriting].") from None
    except Exception as error:  # neither library's errors have a narrower base
        raise TorsorError(str(error).partition("\n")[0][:300]) from None


def _fetched(repository: str) -> Path:
    os.environ["HF_HUB_DISABLE_TELEMETRY"] = "1"
    fetch = import_module("huggingface_hub").snapshot_download
    wanted = ["*.onnx", "inference.yml"]
    try:
        return Path(fetch(repository, allow_patterns=wanted, local_files_only=True))
    except FileNotFoundError:
        return Path(fetch(repository, allow_patterns=wanted))
