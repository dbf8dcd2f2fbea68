"""The main window, and the workspace that owns all windows."""
