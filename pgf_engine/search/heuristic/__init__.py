"""The local search, which finds most embeddings and can refute nothing."""
