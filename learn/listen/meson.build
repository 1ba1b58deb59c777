listen_sources = files()
