"""The product's settings, in a data folder that is thrown away."""

import atexit
import os
import shutil
import tempfile

for name in [name for name in os.environ if name.startswith("TORSOR_")]:
    del os.environ[name]
os.environ["TORSOR_HOME"] = tempfile.mkdtemp(prefix="torsor-tests-")
atexit.register(shutil.rmtree, os.environ["TORSOR_HOME"], ignore_errors=True)

from torsor.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
