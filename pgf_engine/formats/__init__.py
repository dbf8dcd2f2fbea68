"""Files in and out. `table` lists the formats, and `files` is the way to use them."""
