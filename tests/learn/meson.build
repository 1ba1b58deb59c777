foreach part : ['listen', 'fit']
  if import('fs').exists(part / 'meson.build')
    subdir(part)
  endif
endforeach
