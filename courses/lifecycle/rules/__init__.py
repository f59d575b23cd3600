"""Each of these works from `holdings`, so none has a list of tables or fields."""
