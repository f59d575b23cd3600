"""From typed text to an expression tree and a unit. Nothing here sees a key's value."""
