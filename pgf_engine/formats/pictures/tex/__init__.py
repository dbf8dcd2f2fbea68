"""What TikZ and Ipe share: labels as TeX and back, and annotations that were edited by hand."""
