"""Dialogs. Whatever text they show stays plain text."""
