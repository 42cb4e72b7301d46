"""Reading what users type, with errors that name the cause and the cure."""
