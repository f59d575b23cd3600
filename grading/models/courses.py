def new_join_code() -> str:
    """That migration creates an empty table, so it never asks for one."""
    raise NotImplementedError
