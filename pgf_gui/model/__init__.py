"""An open drawing with its selection and undo history, and the user's preferences. No widgets."""
