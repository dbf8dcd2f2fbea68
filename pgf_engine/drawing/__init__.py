"""What the user made: vertices, routed edges and their looks. It may be invalid."""
