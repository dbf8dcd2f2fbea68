"""The views, a module each. `view_table` lists them, and `choice` picks the styler for one."""
