"""Paint a figure with Qt: on the canvas, and into PNG and PDF files."""
