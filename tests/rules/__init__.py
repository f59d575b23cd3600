"""Who may open each route. `tests/torsor/test_access.py` walks them all as each of the cast.

Each module has `RULES`, from a route to those who get past its guard by GET, or by an empty POST
if it takes no GET. It may have `objects(world)`, which makes what its routes need and returns
their ids: by the name of the route's argument, or by the word before it in the path.
"""

EVERYONE = {"stranger", "student", "classmate", "assistant", "teacher", "colleague"}
SIGNED_IN = EVERYONE - {"stranger"}
INSTRUCTORS = {"teacher", "colleague"}
MEMBERS = SIGNED_IN - {"colleague"}
STAFF = {"teacher", "assistant"}
TEACHER = {"teacher"}
STUDENT = {"student"}
NOBODY = set()
