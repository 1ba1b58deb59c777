// Recognises files that libsndfile refuses without saying why, or reads only in part.
// Neither function moves the file's position, and neither finds anything in a pipe.
#pragma once

#include <stdbool.h>

// What the file is, such as "Ogg FLAC", if it is of a well-known unreadable kind. Otherwise NULL.
const char* audio_unreadable_format(int descriptor);

// Whether a second Ogg stream follows the first, as in a recording of a radio station.
bool audio_is_chained_ogg(int descriptor);
