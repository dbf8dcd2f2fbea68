"""The pictures of the docs: a module for each page, and the studio that takes them."""
