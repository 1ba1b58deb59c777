midi_sources = files('midi.c', 'midi_tuning.c')
