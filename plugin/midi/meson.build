midi_sources = files('controllers.c', 'midi.c', 'parameters.c', 'sysex.c', 'tuning.c')
