"""The direct stiffness method and beam stresses, for a whole batch of variants at once."""
