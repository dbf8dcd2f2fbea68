"""The checker of certificates. It trusts nothing in one but the graph. `folder` is the entry point."""
