"""QuaSEFE: a 1-planar and a planar graph drawn together, each without three mutually crossing edges."""
