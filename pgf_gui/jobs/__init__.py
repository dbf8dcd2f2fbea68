"""Work that may take longer than a frame, on a thread."""
