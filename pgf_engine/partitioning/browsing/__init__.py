"""All valid forests of one drawing: how many there are, what they have in common, and a way through them."""
