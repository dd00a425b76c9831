"""The edits that menus, keys, clicks and forms ask for."""
