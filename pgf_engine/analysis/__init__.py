"""What follows from a graph as it was given: its crossings, problems, embedding and partition."""
