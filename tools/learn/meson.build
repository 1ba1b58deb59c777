learn_tool_sources = files('account.c', 'files.c', 'main.c', 'options.c', 'recordings.c', 'save.c')
