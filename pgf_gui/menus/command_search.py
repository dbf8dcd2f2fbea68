"""The command that finds and runs any other."""

from pgf_gui.dialogs.messages import accepted
from pgf_gui.menus.registry import Registry

_SETTING = "recent-commands"
_MOST_RECENT = 8


def find_command(actions: Registry) -> None:
    from pgf_gui.dialogs.command_search import CommandSearch, commands_in

    settings, own = actions.preferences.settings, actions["Find Command"]
    recent = str(settings.value(_SETTING, "")).splitlines()
    actions.refresh()
    commands = [command for command in commands_in(actions.window.menuBar()) if command.action is not own]
    search = CommandSearch(actions.window, commands, recent)
    if accepted(search) and (command := search.current):
        recent = list(dict.fromkeys([command.full_name, *recent]))
        settings.setValue(_SETTING, "\n".join(recent[:_MOST_RECENT]))
        command.action.trigger()
