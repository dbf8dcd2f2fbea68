"""GraphML, and the model of a yEd diagram that it shares with GML."""
