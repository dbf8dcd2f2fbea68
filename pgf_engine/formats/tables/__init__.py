"""Edge lists, as text or CSV."""
