"""The compact codes of nauty and plantri: graph6, sparse6, digraph6 and planar_code."""

PLANAR_CODE_HEADER = b">>planar_code<<"
