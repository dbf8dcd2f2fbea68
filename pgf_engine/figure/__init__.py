"""How a drawing looks. The canvas and every picture format draw these same items."""
