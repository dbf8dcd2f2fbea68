"""A yEd diagram, the model that GraphML and GML share, to and from a drawing."""
