"""GraphML, read and written by way of the model in `diagram`."""
