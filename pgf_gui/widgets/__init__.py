"""Small widgets, icons and themes that the rest of the editor shares."""
