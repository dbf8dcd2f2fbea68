"""The menus, a module each. Every command of the editor is an action in one of them."""
