"""The public functions. networkx is imported only when one is called, so that `pgf` starts quickly."""
