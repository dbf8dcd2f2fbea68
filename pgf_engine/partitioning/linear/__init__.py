"""`contract` and `neighbors` in linear total time on a planar graph. docs/linear.md argues the bound."""
