"""kombu's filesystem transport, made safe: the stock one lets a half-written message be read."""

import json
import math
import os
import time
import uuid
from contextlib import suppress
from pathlib import Path
from queue import Empty
from typing import Any

from kombu.transport import filesystem


class Channel(filesystem.Channel):
    @property
    def control_folder(self) -> Path:
        folder: Path = self.transport_options["folder"]
        folder.mkdir(exist_ok=True)
        return folder

    @property
    def data_folder_in(self) -> Path:
        return self.control_folder

    def _put(self, queue: str, payload: Any, **options: Any) -> None:  # type: ignore[override]
        draft = self.control_folder / f"{time.time_ns()}_{uuid.uuid4()}.{queue}.draft"
        draft.write_text(json.dumps(payload))
        draft.rename(draft.with_suffix(".msg"))

    def _get(self, queue: str, timeout: float | None = None) -> Any:
        for path in sorted(self.control_folder.glob(f"*.{queue}.msg")):
            try:
                text = path.read_text()
                path.unlink()  # of two workers, only one succeeds
                return json.loads(text)
            except (FileNotFoundError, ValueError):  # taken, or cut short by a power failure
                continue
        raise Empty


class Transport(filesystem.Transport):
    Channel = Channel

    def drain_events(self, connection: Any, timeout: float | None = None, **_: Any) -> None:
        """kombu's round of its channels costs many times more than a look at the folder."""
        assert self.client
        folder = str(self.client.transport_options["folder"])
        end = time.monotonic() + (math.inf if timeout is None else timeout)
        with suppress(FileNotFoundError):  # a channel makes it again
            while not any(name.endswith(".msg") for name in os.listdir(folder)):  # noqa: PTH208
                if time.monotonic() >= end:
                    raise TimeoutError
                time.sleep(self.polling_interval)
        super().drain_events(connection, timeout)  # type: ignore[no-untyped-call]
