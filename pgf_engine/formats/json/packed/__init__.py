"""Large JSON drawings, read into arrays and written from them with no Python object for each edge."""
