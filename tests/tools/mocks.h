// Stand-ins for the system's tools, as the start of a script for shell().
#pragma once

// Defines `mock NAME SCRIPT`.
#define MOCKS                                                                                      \
  "mkdir -p ~/bin; PATH=$HOME/bin:$PATH;"                                                          \
  "mock() { printf '#!/bin/sh\\n%s\\n' \"$2\" >~/bin/$1; chmod +x ~/bin/$1; };"

// apt-get only prints its arguments. `have` is installed, and so is what provides `alias`.
#define MOCK_APT                                                                                   \
  MOCKS "mock sudo 'exec \"$@\"'; mock apt-get 'echo apt-get \"$@\"';"                             \
        "mock dpkg-query 'echo \"installed have\ninstalled x y, alias (= 1)\nconfig-files "        \
        "removed\"';"
