"""The widget that shows a drawing, and what it needs to map, pick and decorate."""
