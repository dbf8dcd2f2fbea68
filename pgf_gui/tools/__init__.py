"""One small class for each mouse tool, and one for each gesture that a tool can start."""
