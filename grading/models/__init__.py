"""No models: only a name that the released first migration of this app imports."""
