"""Documents on disk: opening, saving, exporting and recovering them."""
