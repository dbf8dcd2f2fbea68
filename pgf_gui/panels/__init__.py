"""The side panels. They listen to the current document, and change it only through its edits."""
