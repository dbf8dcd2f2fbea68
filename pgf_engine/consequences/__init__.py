"""What follows from the partition: few forests, low in-degree and list colouring, and the exact minima."""
