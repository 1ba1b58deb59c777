fit_sources = files('audition.c')
