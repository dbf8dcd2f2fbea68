"""Labels as TeX and back, for TikZ and Ipe."""
