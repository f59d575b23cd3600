"""Runs inside `torsor shell`: a line of input is code, and a line of output says what came of it.

It imports nothing from the tests, since an installed package has none.
"""

import io
import json
import sys
import traceback
from contextlib import redirect_stdout

from django.db import connection

for line in sys.stdin:
    failure = ""
    with redirect_stdout(io.StringIO()) as printed:
        try:
            exec(json.loads(line), {})
        except Exception:
            failure = traceback.format_exc()
    connection.close()  # the next test may drop every connection, or the database
    print(json.dumps([printed.getvalue(), failure]), flush=True)
