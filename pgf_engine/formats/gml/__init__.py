"""GML, the Graph Modelling Language."""
