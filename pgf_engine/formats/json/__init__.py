"""The JSON formats: our own drawings, GEG, networkx's, rotation files and lists of colours."""
